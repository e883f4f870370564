#include "query/conditions.h"

#include <string.h>

#include "imp/language.h"
#include "imp/syntax/tree.h"
#include "query/arguments.h"
#include "query/reply.h"
#include "reason/witness.h"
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

// It was read alone, so a variable that it takes for an integer may be a truth variable.
static Status check_types(Request *request, const char *option, const ImpProgram *assertion,
                          const ImpProgram *program) {
    for (size_t i = 0; i < assertion->slot_count; i++) {
        const Variable *own = &assertion->variables[i];
        Slot slot = 0;
        if (own->kind == VARIABLE_BOUND || own->kind == VARIABLE_TEMPORARY ||
            !names_find(&program->base.variables, own->name, &slot))
            continue;
        if (own->type.is_truth && !program->variables[slot].type.is_truth)
            return refuse(request,
                          "%s takes '%s' for a truth value, but the program has an integer there",
                          option, own->name);
    }
    return STATUS_SUCCESS;
}

// It is read as IMP beside LIS too, so that x = 0 compares.
static Status read_condition(Request *request, OptionId id, const Names *variables, Source **source,
                             Program **condition) {
    const char *text = request->options.texts[id];
    if (!text)
        return STATUS_SUCCESS;
    const char *option = option_in_advice(option_table[id].name);
    *source = load_source(request, (Operand){.word = text, .is_text = true}, option);
    if (!*source)
        return STATUS_WRONG_CALL;
    Diagnostics diagnostics = {0};
    bool unfinished = false;
    Dialect dialect = options_dialect(&request->options);
    dialect.unset = imp_program(request->program)->total_states ? UNSET_ZERO : UNSET_ERROR;
    dialect.is_assertion = id != OPTION_ASSUME;
    *condition = imp_language.parse_expression(*source, dialect, &diagnostics, &unfinished);
    report_syntax(request, *source, &diagnostics);
    diagnostics_free(&diagnostics);
    if (!*condition)
        return STATUS_WRONG_CALL;
    const ImpProgram *read = imp_program(*condition);
    if (read->features & (FEATURE_INPUT | FEATURE_ARRAYS))
        return refuse(request, "%s takes a condition with no input and no array in it", option);
    if (dialect.is_assertion)
        return check_types(request, option, read, imp_program(request->program));
    if (!expr_is_boolean(read->expression))
        return refuse(request, "%s takes a condition, as in %s", option,
                      option_in_advice("--assume 'x >= 0'"));
    Status status = check_types(request, option, read, imp_program(request->program));
    if (status == STATUS_SUCCESS && request->second)
        status = check_types(request, option, read, imp_program(request->second));
    return status == STATUS_SUCCESS ? check_names(request, *condition, variables) : status;
}

// Its features leave the annotations out.
static bool has_arrays(const ImpProgram *program) {
    for (size_t i = 0; i < program->slot_count; i++)
        if (program->variables[i].type.dimensions > 0)
            return true;
    return false;
}

Status conditions_read(Request *request, const Names *variables, Conditions *given) {
    static const OptionId ids[] = {OPTION_ASSUME, OPTION_PRE, OPTION_POST};
    Program **conditions[] = {&given->assume, &given->pre, &given->post};
    if (request->command->options & OPTION(POST) &&
        imp_program(request->program)->skips_annotations)
        return refuse(request, "a proof needs the annotations of %s, and one cannot be read",
                      request->program->source->name);
    if (request->command->options & OPTION(POST) && has_arrays(imp_program(request->program)))
        return refuse(request, "%s cannot yet reason about arrays, which an annotation of %s has",
                      request->command->name, request->program->source->name);
    Status status = STATUS_SUCCESS;
    for (size_t i = 0; i < sizeof ids / sizeof *ids && status == STATUS_SUCCESS; i++)
        status = read_condition(request, ids[i], variables, &given->sources[i], conditions[i]);
    return status;
}

void conditions_free(Conditions *given) {
    unload_program(given->assume);
    unload_program(given->pre);
    unload_program(given->post);
    for (size_t i = 0; i < sizeof given->sources / sizeof *given->sources; i++)
        source_free(given->sources[i]);
}

// The condition was read alone, so `b != c` compares integers. A truth variable takes those too.
static bool copy_as_integers(State *copy, const State *start) {
    bool copied = true;
    for (const Binding *b = start->bindings; copied && b && b < start->bindings + start->count; b++)
        copied = b->text && *b->text == '[' ? state_set_text(copy, b->name, b->text)
                                            : state_set_copy(copy, b->name, witness_number(b));
    return copied;
}

bool assumption_admits(const Program *condition, const State *start, const Limits *limits,
                       Limit *limit) {
    Evaluator *evaluator = condition ? imp_language.prepare(condition, &(Interpretation){0}) : NULL;
    if (!evaluator)
        return true;
    Outcome outcome = {0};
    State integers = {0};
    imp_language.evaluate(evaluator, 0, copy_as_integers(&integers, start) ? &integers : start,
                          limits, NULL, &outcome);
    state_free(&integers);
    if (limit && outcome.kind == OUTCOME_UNKNOWN)
        *limit = outcome.limit;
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
