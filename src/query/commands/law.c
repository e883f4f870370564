// equiv --law
#include "imp/syntax/print.h"
#include "query/commands/equiv.h"
#include "query/reply.h"
#include "reason/laws/instances.h"

enum { USUAL_CASES = 40, MOST_CASES = 5000, MOST_CLAIMS_LISTED = 200 };

static const char *const MEANINGS[] = {[SCHEMATIC_COMMAND] = "command",
                                       [SCHEMATIC_CONDITION] = "condition",
                                       [SCHEMATIC_EXPRESSION] = "expression"};

typedef struct Question {
    Request *request;
    Law law;
    CommandTexts commands;
    Refutation refutation;
    bool is_proved;
} Question;

static size_t count_names(const Law *law, Schematic meaning) {
    size_t count = 0;
    for (size_t i = 0; i < law->names.count; i++)
        count += law->meanings[i] == meaning;
    return count;
}

static void open_json(const Question *question, Agreement verdict) {
    const Law *law = &question->law;
    Text *out = reply_text(question->request);
    equiv_open_json(question->request, law->pair, verdict);
    json_open(out, "names");
    for (size_t i = 0; i < law->names.count; i++)
        json_add_text(out, law->names.spellings[i], MEANINGS[law->meanings[i]]);
    json_close(out);
}

// ---- A true law ---------------------------------------------------------------------------------

// "every condition b and all commands c0, c1"
static void add_names(Formula *line, const Law *law) {
    const char *joint = "";
    for (Schematic meaning = 0; meaning <= SCHEMATIC_EXPRESSION; meaning++) {
        size_t count = count_names(law, meaning);
        if (count == 0)
            continue;
        formula_prose(line, count == 1 ? "%severy %s" : "%sall %ss", joint, MEANINGS[meaning]);
        joint = " ";
        for (size_t i = 0; i < law->names.count; i++) {
            if (law->meanings[i] == meaning) {
                formula_prose(line, "%s" NAMED("%s"), joint, law->names.spellings[i]);
                joint = ", ";
            }
        }
        joint = " and ";
    }
}

static void say_true_law(const Question *question, const Bisimulation *proof) {
    Request *request = question->request;
    const Law *law = &question->law;
    Formula line = {0};
    formula_prose(&line, "equivalent: the law holds for ");
    add_names(&line, law);
    if (law->pair->restricted) {
        formula_prose(&line, ", as to the final value of ");
        add_pair_variables(&line, law->pair, NULL);
    }
    say(request, &line);
    request->document.apart = true;
    formula_prose(&line,
                  "Conditions%s are total here: each has a value in every state, and changes "
                  "nothing.",
                  count_names(law, SCHEMATIC_EXPRESSION) > 0 ? " and expressions" : "");
    if (law->pair->partial && law->pair->variables.count > 0)
        formula_prose(&line, " Every variable is taken to be set.");
    if (count_names(law, SCHEMATIC_COMMAND) > 0)
        formula_prose(&line, proof->needs_silence
                                 ? " A command need not end, but this law needs that it does not "
                                   "go wrong or print."
                                 : " A command need not end.");
    say_paragraph(request, &line);
    say_what_is_left_out(request, law->pair);
}

static void write_claims(Text *out, const Bisimulation *proof, Formula *scratch) {
    json_open_list(out, "claims");
    for (const Claim *claim = proof->first; claim; claim = claim->next) {
        json_open_list(out, NULL);
        for (size_t side = 0; side < SIDES; side++) {
            formula_clear(scratch);
            write_rest(proof->automata, scratch, claim->rests[side]);
            json_add_formula(out, NULL, scratch);
        }
        json_close_list(out);
    }
    json_close_list(out);
}

static void write_true_law(const Question *question, const Bisimulation *proof, Formula *scratch) {
    Text *out = reply_text(question->request);
    open_json(question, AGREE);
    json_add_text(out, "proof", "automata");
    json_add_literal(out, "needs_silence", proof->needs_silence ? "true" : "false");
    if (proof->last->number <= MOST_CLAIMS_LISTED)
        write_claims(out, proof, scratch);
    json_close_line(out);
}

static void prove_law(TermWriter *writer, void *context) {
    Question *question = context;
    Request *request = question->request;
    Bisimulation proof =
        compare_automata(writer->executor.prover, &question->law, &question->commands);
    question->is_proved = proof.is_proof;
    if (!proof.is_proof) {
        if (!(question->refutation.spelt_out = spell_out_difference(&proof)))
            prover_give_up(writer->executor.prover, LIMIT_MEMORY);
    } else if (wants_json(request)) {
        write_true_law(question, &proof, &writer->line);
    } else {
        say_true_law(question, &proof);
        bool in_full = option_given(&request->options, OPTION_EXPLAIN);
        draw_bisimulation(writer, &proof, in_full ? MOST_CASES : USUAL_CASES);
    }
}

// ---- A false law --------------------------------------------------------------------------------

static void say_false_law(const Question *question, const Instance *instance) {
    static const char *const labels[][SIDES] = {{"first: ", "second: "}, {"first   ", "second  "}};
    Request *request = question->request;
    const Law *law = &question->law;
    Formula line = {0};
    say_prose(request, "different: the law fails for this instance");
    for (size_t i = 0; i < law->names.count; i++) {
        formula_prose(&line, "  " NAMED("%s") " is ", law->names.spellings[i]);
        formula_add(&line, ROLE_CODE, text_string(&instance->phrases[i]));
        say(request, &line);
    }
    say_prose(request, "The two sides are then");
    for (size_t side = 0; side < SIDES; side++) {
        formula_prose(&line, "  %s", labels[request->document.style.format == FORMAT_TEXT][side]);
        imp_print_program(&line, instance->pair.sides[side].program, BRACKETS_NEEDED);
        say(request, &line);
    }
    formula_prose(&line, "They differ");
    equiv_say_witness(request, &instance->pair, &instance->trial, &line);
}

static void write_false_law(const Question *question, const Instance *instance) {
    const Law *law = &question->law;
    Text *out = reply_text(question->request);
    open_json(question, DISAGREE);
    json_open(out, "instance");
    for (size_t i = 0; i < law->names.count; i++)
        json_add_text(out, law->names.spellings[i], text_string(&instance->phrases[i]));
    json_close(out);
    equiv_add_trial(question->request, &instance->pair, &instance->trial);
    json_close_line(out);
}

// ---- Neither ------------------------------------------------------------------------------------

static void report_unknown(const Question *question, Limit limit) {
    Request *request = question->request;
    Text *out = reply_text(request);
    if (wants_json(request)) {
        open_json(question, INCONCLUSIVE);
        json_add_literal(out, "depth", "null");
        json_add_reason(out, limit);
        json_close_line(out);
        return;
    }
    say_prose(request, "unknown: no instance was found that refutes the law, and no proof");
    if (limit == LIMIT_NONE)
        say_prose(request, "Only laws of named commands and conditions alone are always decided. "
                           "Try `equiv` on an instance.");
    else
        say_stopped(request, limit);
}

static Status decide_law(Question *question) {
    Request *request = question->request;
    double started = clock_seconds();
    Limit limit = law_has_automata(&question->law)
                      ? with_writer(request, request->program, prove_law, question)
                      : LIMIT_NONE;
    if (limit == LIMIT_MEMORY)
        return report_out_of_memory(request);
    if (question->is_proved) {
        say_argument_is_cut(request, limit);
        return STATUS_SUCCESS;
    }
    Refutation *refutation = &question->refutation;
    Limits limits = limits_since(&request->limits, started);
    refute_law(refutation, &limits);
    if (refutation->limit == LIMIT_MEMORY)
        return report_out_of_memory(request);
    if (!refutation->instance) {
        report_unknown(question, limit != LIMIT_NONE ? limit : refutation->limit);
        return STATUS_UNKNOWN;
    }
    (wants_json(request) ? write_false_law : say_false_law)(question, refutation->instance);
    return STATUS_NEGATIVE;
}

Status answer_law(Request *request, const Pair *pair) {
    Question question = {.request = request};
    question.refutation =
        (Refutation){&question.law, .dialect = options_dialect(&request->options)};
    question.refutation.dialect.bodies = BODIES_DEFAULT; // as the printer writes them
    Status status = STATUS_SUCCESS;
    if (!law_init(&question.law, pair)) {
        status = report_out_of_memory(request);
    } else if (question.law.clash) {
        status = refuse(request,
                        "'%s' has two meanings in this law; a name is a variable, or stands for a "
                        "command, a condition or an expression, and is the same on both sides",
                        question.law.clash);
    } else {
        document_begin(&request->document, "Law", request->program->source->name);
        status = decide_law(&question);
        document_end(&request->document);
    }
    refutation_free(&question.refutation);
    command_texts_free(&question.commands);
    law_free(&question.law);
    return status;
}
