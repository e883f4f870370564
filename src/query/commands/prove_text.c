// The answer of `prove` as text, LaTeX or HTML.
#include "query/commands/prove.h"
#include "query/commands/verdict.h"
#include "query/reply.h"
#include "reason/logic/query.h"
#include "reason/witness.h"
#include "render/listing.h"
#include "render/outcome.h"
#include "render/tree.h"
#include "support/advice.h"

enum { INPUT_SHOWN = 40 };

// The text of --explain is a program, so all else in it is a comment.
static Formula *begin_line(ProofWriter *writer) {
    bool is_comment =
        explains(writer) && writer->base->request->document.style.format == FORMAT_TEXT;
    formula_add(&writer->base->line, ROLE_PROSE, is_comment ? "// " : "");
    return &writer->base->line;
}

static void say_sentence(ProofWriter *writer, const char *sentence) {
    formula_add(begin_line(writer), ROLE_PROSE, sentence);
    end_line(writer->base);
}

static void say_advice(ProofWriter *writer, const char *before, const char *option,
                       const char *after) {
    formula_prose(begin_line(writer), "%s %s%s", before, option_in_advice(option), after);
    end_line(writer->base);
}

void say_logical_variables(TermWriter *writer, const Triple *triple) {
    size_t count = 0;
    for (size_t i = 0; i < triple->any.count; i++)
        if (triple->variables[i].kind == VARIABLE_LOGICAL)
            formula_prose(&writer->line, "%s" NAMED("%s"),
                          count++ > 0 ? ", " : "Only the assertions mention ",
                          triple->variables[i].name);
    if (count == 0)
        return;
    formula_prose(&writer->line, ", so %s for any value.",
                  count == 1 ? "it stands" : "each stands");
    end_line(writer);
}

static void say_condition(ProofWriter *writer, const ProofStep *step, size_t number) {
    bool is_text = writer->base->request->document.style.format == FORMAT_TEXT;
    Formula *line = begin_line(writer);
    formula_prose(line, "%zu. That ", number);
    name_step(writer, line, step);
    formula_add(line, ROLE_PROSE, step_has_terms(step) ? ":" : ".");
    end_line(writer->base);
    if (!step_has_terms(step))
        return;
    formula_add(begin_line(writer), ROLE_CODE, is_text ? "     " : "    ");
    write_step(writer, line, step);
    if (is_text) {
        end_line(writer->base);
        return;
    }
    document_join_next_block(&writer->base->request->document);
    render_listing(&writer->base->request->document, line);
    formula_clear(line);
}

static void say_argument(ProofWriter *writer) {
    Document *document = &writer->base->request->document;
    bool is_text = document->style.format == FORMAT_TEXT;
    if (!is_text)
        say_heading(writer->base, "The decorated program");
    write_decorated(writer, &writer->base->line);
    render_listing(document, &writer->base->line);
    formula_clear(&writer->base->line);
    if (is_text)
        say_sentence(writer, "The verification conditions, each of which is proved:");
    else
        say_heading(writer->base, "The verification conditions");
    each_condition(writer, say_condition);
    if (is_text)
        return;
    say_heading(writer->base, "The derivation");
    if (!derive_triple(writer)) {
        say_sentence(writer,
                     "None is drawn for a long program, or one with a jump, a guard that has an "
                     "effect, a loop in a procedure, or a quantifier that cannot be taken out.");
        return;
    }
    render_tree_controls(document);
    render_tree(document, &writer->derivation);
}

static void say_loops(ProofWriter *writer) {
    const Verification *v = &writer->verification;
    for (size_t at = LOCATION_START + 1; at < v->outline->graph->count; at++) {
        if (!outline_has_loop_at(v->outline, at))
            continue;
        Formula *line = begin_line(writer);
        formula_prose(line, "Loop %zu has the invariant ", v->outline->places[at].loop->loop);
        write_condition_at(writer, line, at, NULL);
        if (v->verdict == VALID && v->descents) {
            formula_prose(line, ", and the %s ", v->descents[at].variant ? "variant" : "rank");
            write_descent(writer, line, at);
        }
        formula_add(line, ROLE_PROSE, ".");
        end_line(writer->base);
    }
}

static void say_valid(ProofWriter *writer) {
    const Verification *v = &writer->verification;
    const Triple *triple = &v->triple;
    const ImpProgram *program = triple->executor.program;
    Formula *line = &writer->base->line;
    formula_prose(line, "from every state%s%s, the program ",
                  triple->pre.condition ? " in the precondition" : "",
                  program->base.reads ? ", on every input" : "");
    if (triple->post.condition)
        formula_prose(line, triple->total ? "ends in the postcondition"
                                          : "is " MATH("⊥") " or ends in the postcondition");
    else
        formula_prose(line, triple->total ? "ends, and with no error" : "has no error");
    end_line(writer->base);
    if (proved_impossible(triple->executor.prover,
                          term_and(triple->executor.prover, triple->facts,
                                   v->outline->conditions[LOCATION_START])))
        say_sentence(writer, "But no state meets the precondition.");
    if (!triple->post.condition && !triple->total && !(program->features & FEATURE_CHECKS))
        say_advice(writer, "There is no postcondition: give one with", "--post",
                   ", or as a last annotation.");
    if (program_assumes(program))
        say_sentence(writer, "Runs that fail an `assume` are left out.");
    for (size_t k = 0; k < program->base.loop_count && !triple->total; k++)
        if (program->loops[k]->variant) {
            say_advice(writer, "Variants are checked only with", "--total", ".");
            break;
        }
    if (explains(writer))
        say_argument(writer);
    else
        say_loops(writer);
}

static void add_launch(Formula *line, const State *start, const InputStream *input) {
    add_from_start(line, start);
    InputStream shown = input ? *input : (InputStream){0};
    shown.count = shown.count < INPUT_SHOWN ? shown.count : INPUT_SHOWN;
    add_input(line, &shown);
    if (input && input->count > shown.count)
        formula_prose(line, ",… (%s gives all %zu numbers)", option_in_advice("--json"),
                      input->count);
}

static void say_flaw(ProofWriter *writer) {
    const Flaw *flaw = &writer->verification.flaw;
    Formula *line = &writer->base->line;
    if (line_of_flaw(writer) > 0)
        formula_prose(line, "in line %zu, ", line_of_flaw(writer));
    formula_prose(line,
                  flaw->point ? "it does not follow that " : "it could not be decided whether ");
    name_step(writer, line, &flaw->step);
    end_line(writer->base);
    if (step_has_terms(&flaw->step)) {
        formula_add(line, ROLE_CODE, "  ");
        write_step(writer, line, &flaw->step);
        end_line(writer->base);
    }
    if (!flaw->point)
        return;
    if (step_has_terms(&flaw->step)) {
        formula_prose(line, writer->state.count > 0 ? "  is false at " : "  is false");
        if (writer->state.count > 0)
            formula_add_start(line, &writer->state);
        add_input(line, &writer->input);
    } else {
        formula_prose(line, "  A run that begins at ");
        name_place(writer, line, flaw->step.from);
        add_from_start(line, &writer->state);
        formula_prose(line, " shows it.");
    }
    end_line(writer->base);
}

static void say_invalid(ProofWriter *writer) {
    const Verification *v = &writer->verification;
    const Outcome *outcome = &v->witness.outcome;
    Formula *line = &writer->base->line;
    if (outcome->kind == OUTCOME_ERROR)
        formula_prose(line, "the program goes wrong in line %zu",
                      line_of(writer->base->request->program, outcome->span));
    else
        formula_prose(line, outcome->kind == OUTCOME_BOTTOM
                                ? "the program does not end"
                                : "the program ends outside the postcondition");
    add_launch(line, &v->witness.start, v->witness.input);
    end_line(writer->base);
    say_run(writer->base->request, "", writer->base->request->program, outcome);
    if (v->witness.post_has_no_value)
        say_prose(
            writer->base->request,
            "The postcondition has no value there, and so does not hold: it divides by zero%s "
            "or takes a function outside its domain, as (-1)! does.",
            v->triple.executor.program->total_states ? "," : ", reads an unset variable,");
    say_logical_variables(writer->base, &v->triple);
    if (!v->flaw.point)
        return;
    formula_prose(line, "So the outline cannot follow either: ");
    say_flaw(writer);
}

static void say_unknown(ProofWriter *writer) {
    const Verification *v = &writer->verification;
    Formula *line = &writer->base->line;
    if (v->flaw.step.from != 0) {
        say_flaw(writer);
    } else if (v->is_partly_correct) {
        say_sentence(writer,
                     "the program ends in the postcondition if it ends, but no variant was found");
        say_loops(writer);
    } else {
        say_sentence(writer, "neither a proof nor a counterexample was found");
    }
    if (v->limit != LIMIT_NONE)
        say_stopped(writer->base->request, v->limit);
    if (v->flaw.step.from != 0 || writer->base->request->program->loop_count == 0)
        return;
    formula_prose(line, v->is_partly_correct
                            ? "You can give one: `while b variant e do c`."
                            : "You can give an invariant: `while b invariant I do c`.");
    end_line(writer->base);
}

void say_verification(ProofWriter *writer) {
    if (writer->verification.flaw.point)
        read_flaw(writer);
    formula_prose(begin_line(writer), "%s: ", validity_name(writer->verification.verdict));
    switch (writer->verification.verdict) {
    case VALID:
        say_valid(writer);
        break;
    case INVALID:
        say_invalid(writer);
        break;
    case BAD_ANNOTATION:
        say_flaw(writer);
        say_sentence(writer,
                     "That is a fault of the proof: no run was found that breaks the triple.");
        break;
    case VALIDITY_UNKNOWN:
        say_unknown(writer);
        break;
    }
}
