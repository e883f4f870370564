#include "imp/symbolic/print.h"

#include <ctype.h>
#include <string.h>

#include "algebra/print.h"
#include "imp/explain/notation.h"
#include "imp/syntax/print.h"

// ---- Terms --------------------------------------------------------------------------------------

typedef struct Printing {
    const Path *path;
    Term *term; // or NULL, for that of `value`
    Int value;
    ImpType type;
    Notation notation;
    Formula text;
} Printing;

// in1, or in_1 if a variable is named like that.
static size_t underscores_of_input(const ImpProgram *program) {
    size_t wanted = 0;
    for (Slot slot = 0; slot < program->base.variables.count; slot++) {
        const char *name = program->variables[slot].name;
        if (strncmp(name, "in", 2) != 0)
            continue;
        size_t count = strspn(name + 2, "_");
        if (count >= wanted && isdigit((unsigned char)name[2 + count]))
            wanted = count + 1;
    }
    return wanted;
}

void add_input_name(Formula *out, const ImpProgram *program, size_t number) {
    formula_add(out, ROLE_NAME, "in");
    for (size_t count = underscores_of_input(program); count > 0; count--)
        formula_add(out, ROLE_NAME, "_");
    formula_format(out, ROLE_NAME, "%zu", number);
}

static const char *const *symbol_names(Prover *prover, const Path *path) {
    const Names *globals = &path->program->base.variables;
    const char **names = (const char **)prover_allocate(
        prover, symbol_of_input(path, path->inputs) + 1, sizeof *names);
    for (Slot slot = 0; slot < globals->count; slot++)
        names[slot] = globals->spellings[slot];
    size_t underscores = underscores_of_input(path->program);
    char *stem = prover_allocate(prover, underscores + sizeof "in", 1);
    memcpy(stem, "in", sizeof "in");
    memset(stem + 2, '_', underscores);
    for (size_t place = 0; place < path->inputs; place++)
        names[symbol_of_input(path, place)] = numbered_name(prover, stem, place + 1);
    return names;
}

static void print_term(Prover *prover, void *context) {
    Printing *printing = context;
    if (!printing->term)
        printing->term = term_of_value(printing->path, printing->value);
    Term *term = printing->term;
    if (printing->type.is_truth)
        term = term_not(prover, term_equal(prover, term, term_small(prover, 0)));
    term_print(prover, &printing->text, term, symbol_names(prover, printing->path),
               printing->notation);
}

// False if there is no text, and then `out` has what stands for it.
static bool print(Printing *printing, Formula *out) {
    Limit limit = prover_attempt(printing->path->prover, print_term, printing);
    if (limit == LIMIT_NONE)
        return true;
    out->text.failed |= limit == LIMIT_MEMORY;
    add_math(out, "…");
    return false;
}

static bool piece_is(const Piece *piece, const char *text) {
    return piece->length == strlen(text) && memcmp(piece->bytes, text, piece->length) == 0;
}

static bool names_a_global(const ImpProgram *program, const Piece *piece) {
    for (Slot slot = 0; piece->role == ROLE_NAME && slot < program->base.variables.count; slot++)
        if (piece_is(piece, program->variables[slot].name))
            return true;
    return false;
}

// The algebra's x is the working's σ(x), and its signs are those of the equations.
static void add_piece(Formula *out, const ImpProgram *program, const Piece *piece) {
    bool is_lookup = names_a_global(program, piece);
    add_math(out, !is_lookup ? "" : program->is_lis ? "σ " : "σ(");
    if (piece_is(piece, " / ") || piece_is(piece, " % "))
        add_operator(out, program, piece_is(piece, " / ") ? EXPR_DIVIDE : EXPR_REMAINDER);
    else if (piece_is(piece, " - "))
        add_operator(out, program, EXPR_SUBTRACT);
    else if (piece_is(piece, "true") || piece_is(piece, "false"))
        formula_add_bytes(out, is_lookup ? ROLE_NAME : ROLE_KEYWORD, piece->bytes, piece->length);
    else
        formula_add_bytes(out, piece->role, piece->bytes, piece->length);
    add_math(out, is_lookup && !program->is_lis ? ")" : "");
}

// A raised name has lost its role, so such an exponent is lowered again: 2^(σ(n) + 1).
static void add_exponent(Formula *out, const ImpProgram *program, const Piece *exponent) {
    static const char signs[] = " +-/%!(),|[]^";
    add_math(out, "^(");
    for (size_t at = 0; at < exponent->length;) {
        Piece word = {ROLE_NAME, false, exponent->bytes + at, 0};
        while (at + word.length < exponent->length && !strchr(signs, word.bytes[word.length]))
            word.length++;
        word.length += word.length == 0;
        word.role = names_a_global(program, &word) ? ROLE_NAME : ROLE_MATH;
        add_piece(out, program, &word);
        at += word.length;
    }
    add_math(out, ")");
}

static bool is_numeral(const Piece *piece) {
    for (size_t i = 0; i < piece->length; i++)
        if (piece->bytes[i] < '0' || piece->bytes[i] > '9')
            return false;
    return true;
}

static bool is_simple(const Term *term) {
    return term->kind == TERM_NUMBER ? int_sign(term->number) >= 0
                                     : term->kind == TERM_SYMBOL || term->kind == TERM_CHOICE;
}

typedef enum Place { PLACE_ALONE, PLACE_BEFORE_SLASH, PLACE_OPERAND } Place;

static void add_mathematics(Formula *out, Printing printing, Place place) {
    const ImpProgram *program = printing.path->program;
    if (print(&printing, out)) {
        bool bracketed = place != PLACE_ALONE && !is_simple(printing.term) &&
                         (place == PLACE_OPERAND || printing.term->kind != TERM_NUMBER);
        add_math(out, bracketed ? "(" : "");
        Piece piece;
        for (size_t at = 0; formula_next_piece(&printing.text, &at, &piece);)
            (piece.role == ROLE_SUPERSCRIPT && !is_numeral(&piece) ? add_exponent : add_piece)(
                out, program, &piece);
        add_math(out, bracketed ? ")" : "");
    }
    formula_free(&printing.text);
}

void add_symbolic_value(Formula *out, const Path *path, Int value, ImpType type, bool is_operand) {
    add_mathematics(out, (Printing){path, .value = value, .type = type},
                    is_operand ? PLACE_OPERAND : PLACE_ALONE);
}

void add_symbolic_term(Formula *out, const Path *path, Term *term) {
    add_mathematics(out, (Printing){path, term, .notation = NOTATION_MATH}, PLACE_ALONE);
}

void add_term_as_program(Formula *out, const Path *path, Term *term, ImpType type) {
    Printing printing = {path, term, .type = type,
                         .notation = path->program->is_lis ? NOTATION_LIS : NOTATION_IMP};
    if (print(&printing, out))
        formula_append(out, &printing.text);
    formula_free(&printing.text);
}

// ---- States -------------------------------------------------------------------------------------

// Whether the slot is in the state, under its name, and differs from σ there.
static bool is_updated(const Run *run, const Int *values, size_t count, Slot slot) {
    const ImpProgram *program = run->program;
    if (!int_is_set(values[slot]))
        return false;
    for (size_t inner = slot + 1; inner < count; inner++)
        if (inner >= program->base.variables.count && int_is_set(values[inner]) &&
            strcmp(program->variables[inner].name, program->variables[slot].name) == 0)
            return false;
    return slot >= program->base.variables.count ||
           !int_equal(values[slot], value_of_term(run->path->prover->symbols[slot]));
}

void add_symbolic_state(Formula *out, const Run *run, const Snapshot *snapshot) {
    const ImpProgram *program = run->program;
    size_t globals = program->base.variables.count;
    const Int *values = snapshot ? snapshot->values : run->values;
    size_t count = snapshot ? snapshot->count : globals;
    Formula state = {.limit = out->limit};
    add_math(&state, "σ");
    for (size_t i = 0; i < count; i++) {
        Slot slot = i < globals ? run->order[i] : (Slot)i;
        if (!is_updated(run, values, count, slot))
            continue;
        Formula value = {.limit = out->limit,
                         .marking = snapshot && snapshot->is_update && snapshot->updated == slot};
        add_mathematics(
            &value,
            (Printing){run->path, .value = values[slot], .type = program->variables[slot].type},
            writes_slashes(program) ? PLACE_BEFORE_SLASH : PLACE_ALONE);
        update_too(&state, program, slot, &value);
    }
    formula_append(out, &state);
    formula_free(&state);
}

void add_symbolic_result(Formula *out, const Run *run) {
    const ImpProgram *program = run->program;
    bool has_value = program->has_result && int_is_set(run->values[program->result]);
    bool is_pair = has_value && (program->is_lis || !program->expression);
    add_math(out, is_pair ? "(" : "");
    if (has_value)
        add_symbolic_value(out, run->path, run->values[program->result], type_of_result(program),
                           false);
    add_math(out, is_pair ? ", " : "");
    if (!has_value || is_pair)
        add_symbolic_state(out, run, NULL);
    add_math(out, is_pair ? ")" : "");
}
