#include "imp/certificate.h"

#include <inttypes.h>
#include <string.h>

#include "imp/syntax/print.h"

enum { INDENT = 2, DEEPEST_INDENT = 60, LINE_WIDTH = 80, LONGEST_PLAIN_NUMERAL = 200 };

typedef struct Writer {
    Text *out;
    const ImpProgram *program;
} Writer;

static void write_string(Text *out, const char *bytes, size_t length) {
    text_append(out, "\"");
    for (size_t i = 0; i < length; i++)
        text_append_repeated(out, bytes[i], bytes[i] == '"' ? 2 : 1);
    text_append(out, "\"");
}

// A long one is marked: see `decimal` in proofs/Certificate.v.
static void write_number(Text *out, Int n) {
    Text numeral = {0};
    text_append_int(&numeral, n);
    const char *digits = text_string(&numeral);
    if (numeral.length > LONGEST_PLAIN_NUMERAL) {
        bool negative = *digits == '-';
        text_append(out, negative ? "- decimal " : "decimal ");
        digits += negative;
    }
    text_append(out, digits);
    out->failed |= numeral.failed;
    text_free(&numeral);
}

// ---- Phrases, in the notation of proofs/Concrete.v ----------------------------------------------

static void write_numeral(const void *unused, Formula *out, const Expr *numeral, bool is_operand) {
    (void)unused;
    (void)is_operand;
    Text text = {0};
    write_number(&text, numeral->number);
    formula_add(out, ROLE_NUMBER, text_string(&text));
    out->text.failed |= text.failed;
    text_free(&text);
}

// The command's guard, or all of it if it has no commands inside.
static void write_phrase(const Writer *w, const Com *com) {
    Formula formula = {0};
    AtomWriter numerals = {.write = write_numeral};
    if (com->first)
        imp_print_expr_in(&formula, w->program, com->expr, SIGNS_COQ, numerals);
    else
        imp_print_com_in(&formula, w->program, com, SIGNS_COQ, numerals);
    text_take_formula(w->out, &formula);
}

static void start_line(const Writer *w, size_t indent, const char *text) {
    text_append(w->out, "\n");
    text_append_repeated(w->out, ' ', indent < DEEPEST_INDENT ? indent : DEEPEST_INDENT);
    text_append(w->out, text);
}

static void write_block(const Writer *w, const Com *com, size_t indent);

static void write_if(const Writer *w, const Com *com, size_t indent) {
    size_t open = 0;
    for (; com->kind == COM_IF; com = com->second) {
        start_line(w, indent, open++ == 0 ? "if " : "else if ");
        write_phrase(w, com);
        text_append(w->out, " then");
        write_block(w, com->first, indent + INDENT);
    }
    start_line(w, indent, "else");
    write_block(w, com, indent + INDENT);
    start_line(w, indent, "end");
    while (open-- > 1)
        text_append(w->out, " end");
}

static void write_com(const Writer *w, const Com *com, size_t indent) {
    switch (com->kind) {
    case COM_SKIP:
    case COM_BOTTOM:
    case COM_ASSIGN:
    case COM_DECLARE:
        start_line(w, indent, "");
        write_phrase(w, com);
        break;
    case COM_SEQUENCE:
        start_line(w, indent, "(");
        write_block(w, com, indent + INDENT);
        start_line(w, indent, ")");
        break;
    case COM_IF:
        write_if(w, com, indent);
        break;
    case COM_WHILE:
        start_line(w, indent, "while ");
        write_phrase(w, com);
        text_append(w->out, " do");
        write_block(w, com->first, indent + INDENT);
        start_line(w, indent, "end");
        break;
    case COM_REPEAT:
        start_line(w, indent, "repeat");
        write_block(w, com->first, indent + INDENT);
        start_line(w, indent, "until ");
        write_phrase(w, com);
        break;
    case COM_DERIVED:
        write_com(w, com->first, indent);
        break;
    case COM_BREAK: // proofs/ has none of these, and each is one of the program's features.
    case COM_CONTINUE:
    case COM_RETURN:
    case COM_STORE:
    case COM_LOCAL:
    case COM_PRINT:
    case COM_READ:
    case COM_CHECK:
    case COM_ABORT:
    case COM_CALL:
    case COM_PROCEDURE:
    case COM_SCHEMATIC:
        impossible_kind();
    }
}

static void write_block(const Writer *w, const Com *com, size_t indent) {
    for (; com->kind == COM_SEQUENCE; com = com->second) {
        write_com(w, com->first, indent);
        text_append(w->out, ";");
    }
    write_com(w, com, indent);
}

// ---- States and the claim -----------------------------------------------------------------------

static void write_bindings(Text *out, const State *state, const char *separator) {
    text_append(out, "[");
    for (size_t i = 0; i < state->count; i++) {
        const Binding *binding = &state->bindings[i];
        text_append(out, i > 0 ? separator : "");
        text_append(out, "(");
        write_string(out, binding->name, strlen(binding->name));
        text_append(out, ", ");
        write_number(out, binding->number);
        text_append(out, ")");
    }
    text_append(out, "]");
}

// On the current line, which is about half full, or else a line for each variable.
static void write_state(Text *out, const State *state) {
    size_t before = out->length;
    text_append(out, " ");
    write_bindings(out, state, "; ");
    if (out->length - before > LINE_WIDTH / 2) {
        text_truncate(out, before);
        text_append(out, "\n  ");
        write_bindings(out, state, ";\n   ");
    }
}

// Coq's states are partial, so a total one lists the variables that start at 0. So do the
// temporaries of derived forms, which to Coq are variables like any other.
static void write_start(Text *out, const ImpProgram *program, const State *start) {
    State whole = {0};
    bool built = true;
    for (size_t slot = 0; built && slot < program->slot_count; slot++) {
        const Variable *variable = &program->variables[slot];
        if (variable->kind == VARIABLE_TEMPORARY ||
            (variable->kind == VARIABLE_GLOBAL && program->total_states))
            built = state_set(&whole, variable->name, int_small(0));
    }
    if (built && state_set_all(&whole, start))
        write_state(out, &whole);
    else
        out->failed = true;
    state_free(&whole);
}

static void write_claim(Text *out, const ImpProgram *program, const Outcome *outcome) {
    if (outcome->kind == OUTCOME_VALUE) {
        text_append(out, "(Value");
        write_state(out, &outcome->state);
        text_append(out, ")");
    } else if (outcome->kind == OUTCOME_BOTTOM) {
        text_append(out, "Undefined");
    } else if (outcome->error == ERROR_DIVISION_BY_ZERO) {
        text_append(out, "(Failure DivisionByZero)");
    } else {
        Span name = outcome->span;
        text_append(out, "(Failure (UndefinedVariable ");
        write_string(out, program->base.source->text + name.start, name.end - name.start);
        text_append(out, "))");
    }
}

bool imp_can_certify(const Outcome *outcome) {
    switch (outcome->kind) {
    case OUTCOME_VALUE:
        return true;
    case OUTCOME_ERROR:
        return outcome->error == ERROR_DIVISION_BY_ZERO ||
               outcome->error == ERROR_UNDEFINED_VARIABLE;
    case OUTCOME_BOTTOM:
        return outcome->proof == PROOF_CYCLE || outcome->proof == PROOF_EXPLICIT;
    case OUTCOME_UNKNOWN:
        break;
    }
    return false;
}

void imp_write_certificate(Text *out, const ImpProgram *program, const State *start,
                           const Outcome *outcome) {
    text_append(out, "(* A result of Kleene's, for Coq to confirm: make verify FILE=this-file.v\n"
                     "   or, where Kleene is installed: share/kleene/proofs/verify this-file.v *)\n"
                     "From Kleene Require Import Certificate.\n\n"
                     "Definition program : com := <{");
    write_block(&(Writer){out, program}, program->body, INDENT);
    text_append(out, "\n}>.\n\nDefinition start : state :=");
    write_start(out, program, start);
    text_append(out, ".\n\nTheorem certified : denotes program start ");
    write_claim(out, program, outcome);
    text_format(out, ".\nProof. evaluate with fuel %" PRIu64 ". Qed.\n", outcome->iterations);
}
