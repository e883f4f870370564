#include "query/assumption.h"

#include <string.h>

#include "imp/language.h"
#include "imp/syntax/tree.h"
#include "query/arguments.h"
#include "query/reply.h"
#include "support/advice.h"
#include "support/suggestion.h"

// A misspelt name would assume nothing.
static Status check_names(Request *request, const Program *condition, const Names *variables) {
    for (size_t i = 0; i < condition->variables.count; i++) {
        const char *name = condition->variables.spellings[i];
        Slot slot = 0;
        if (*name == '\0' || names_find(variables, name, &slot))
            continue;
        Suggestion suggestion = suggestion_for_argument(name);
        for (size_t j = 0; j < variables->count; j++)
            suggestion_consider(&suggestion, variables->spellings[j]);
        Text message = {0};
        text_format(&message, "%s names '%s', which %s", option_in_advice("--assume"), name,
                    request->second ? "neither program mentions" : "the program does not mention");
        suggestion_append(&message, &suggestion, "");
        return refuse_with(request, "usage", &message);
    }
    return STATUS_SUCCESS;
}

// It is read as IMP beside LIS too, so that x = 0 compares.
Status condition_read(Request *request, const char *text, const char *option, bool is_assertion,
                      Assumption *given) {
    *given = (Assumption){0};
    if (!text)
        return STATUS_SUCCESS;
    given->source = load_source(request, (Operand){.word = text, .is_text = true}, option);
    if (!given->source)
        return STATUS_WRONG_CALL;
    Diagnostics diagnostics = {0};
    bool unfinished = false;
    Dialect dialect = options_dialect(&request->options);
    dialect.unset = imp_program(request->program)->total_states ? UNSET_ZERO : UNSET_ERROR;
    dialect.is_assertion = is_assertion;
    given->condition =
        imp_language.parse_expression(given->source, dialect, &diagnostics, &unfinished);
    report_syntax(request, given->source, &diagnostics);
    diagnostics_free(&diagnostics);
    if (!given->condition)
        return STATUS_WRONG_CALL;
    if (imp_program(given->condition)->features & (FEATURE_INPUT | FEATURE_ARRAYS))
        return refuse(request, "%s takes a condition with no input and no array in it", option);
    return STATUS_SUCCESS;
}

Status assumption_read(Request *request, const Names *variables, Assumption *assumption) {
    Status status = condition_read(request, request->options.texts[OPTION_ASSUME],
                                   option_in_advice("--assume"), false, assumption);
    if (status != STATUS_SUCCESS || !assumption->condition)
        return status;
    if (!expr_is_boolean(imp_program(assumption->condition)->expression))
        return refuse(request, "%s takes a condition, as in %s", option_in_advice("--assume"),
                      option_in_advice("--assume 'x >= 0'"));
    return check_names(request, assumption->condition, variables);
}

void assumption_free(Assumption *assumption) {
    unload_program(assumption->condition);
    source_free(assumption->source);
}

bool assumption_admits(const Program *condition, const State *start, const Limits *limits) {
    Evaluator *evaluator = condition ? imp_language.prepare(condition, &(Interpretation){0}) : NULL;
    if (!evaluator)
        return true;
    Outcome outcome = {0};
    imp_language.evaluate(evaluator, 0, start, limits, NULL, &outcome);
    bool holds =
        outcome.kind == OUTCOME_VALUE && strcmp(text_string(&outcome.value.text), "true") == 0;
    outcome_free(&outcome);
    imp_language.free_evaluator(evaluator);
    return holds;
}

void add_assumption(Formula *line, const Request *request) {
    if (!option_given(&request->options, OPTION_ASSUME))
        return;
    formula_add(line, ROLE_PROSE, " in which ");
    formula_add(line, ROLE_CODE, request->options.texts[OPTION_ASSUME]);
}

void json_add_assumption(Text *out, const Request *request) {
    if (option_given(&request->options, OPTION_ASSUME))
        json_add_text(out, "assume", request->options.texts[OPTION_ASSUME]);
}
