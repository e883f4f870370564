#include "tsets/working/legend.h"

#include <inttypes.h>

#include "tsets/forms.h"
#include "tsets/print.h"

// A function may lead to any number of others. Those beyond this many are shown as <fun>.
enum { FUNCTIONS_A_MENTION = 16 };

static void math(Formula *out, const char *piece) {
    formula_resume(out);
    formula_add(out, ROLE_MATH, piece);
}

static void add_numbered(Formula *out, const char *letter, uint32_t number) {
    formula_add(out, ROLE_MATH, letter);
    formula_format(out, ROLE_SUBSCRIPT, "%" PRIu32, number);
}

void tsets_add_meaning(Formula *out, const TsetsProgram *program, const TsetsExpr *expr) {
    math(out, "ℰ⟦");
    tsets_print_abridged(out, program, expr);
    math(out, "⟧");
}

void tsets_add_gamma(Formula *out, const TsetsProgram *program, size_t loop) {
    formula_add(out, ROLE_MATH, "Γ");
    if (program->base.loop_count > 1)
        formula_format(out, ROLE_SUBSCRIPT, "%zu", loop);
}

// ---- Definitions --------------------------------------------------------------------------------

static Formula new_formula(const Legend *legend) {
    return (Formula){.limit = legend->derivation ? legend->derivation->formula_limit
                                                 : legend->calculation->formula_limit};
}

// It consumes the meaning, which is written first so that what it mentions is defined first.
static void define(Legend *legend, const char *letter, uint32_t number, Formula *meaning) {
    Line *line = legend->derivation ? derivation_abbreviate(legend->derivation)
                                    : calculation_add(legend->calculation, LINE_EQUATION);
    if (!line) {
        formula_free(meaning);
        return;
    }
    add_numbered(&line->left, letter, number);
    line->right = *meaning;
    if (legend->derivation)
        legend->derivation->failed |= formula_failed(&line->left) || formula_failed(meaning);
}

void tsets_legend_begin(Legend *legend) {
    Formula meaning = new_formula(legend);
    if (legend->run->start->count == 0)
        formula_add(&meaning, ROLE_MATH, "∅");
    else
        formula_add_state(&meaning, legend->run->start, NULL);
    define(legend, "ρ", 0, &meaning);
}

static void add_value(Legend *legend, Formula *out, Value value, bool typed);

// ρ₂ = ρ₁[x ↦ 1, y ↦ 2], from the nearest environment that has a name.
static void define_environment(Legend *legend, Environment *rho) {
    const Environment *named = rho;
    while (named && named->number == 0)
        named = named->parent;
    Formula meaning = new_formula(legend);
    add_numbered(&meaning, "ρ", named ? named->number : 0);
    size_t count = rho->size - environment_size(named);
    for (size_t i = 0; i < count && !formula_is_full(&meaning); i++) {
        const Environment *binding = environment_at(rho, count - 1 - i);
        formula_add(&meaning, ROLE_MATH, i == 0 ? "[" : ", ");
        tsets_print_name(&meaning, legend->run->program, binding->name);
        formula_add(&meaning, ROLE_MATH, legend->derivation ? " := " : " ↦ ");
        add_value(legend, &meaning, binding->value, true);
    }
    math(&meaning, "]");
    rho->number = ++legend->environments;
    define(legend, "ρ", rho->number, &meaning);
}

static void add_environment(Legend *legend, Formula *out, Environment *rho) {
    if (rho && rho->number == 0)
        define_environment(legend, rho);
    add_numbered(out, "ρ", rho ? rho->number : 0);
}

// Closure(x, body, ρ, τ, τ′), or RecClosure(f, x, body, ρ, τ, τ′)
static void add_function_value(Legend *legend, Formula *out, const Function *function) {
    const TsetsProgram *program = legend->run->program;
    const Lambda *lambda = function->lambda;
    formula_add(out, ROLE_PROSE, lambda->loop ? "RecClosure" : "Closure");
    math(out, "(");
    if (lambda->loop) {
        tsets_print_name(out, program, lambda->self);
        math(out, ", ");
    }
    tsets_print_name(out, program, lambda->parameter);
    math(out, ", ");
    tsets_print(out, program, lambda->body);
    math(out, ", ");
    add_environment(legend, out, function->environment);
    math(out, ", ");
    tsets_print_type(out, program, lambda->arrow.from);
    math(out, ", ");
    tsets_print_type(out, program, lambda->arrow.to);
    math(out, ")");
}

// λv. ℰ⟦body⟧ρ[x ↦ v], or fix Γ at ρ
static void add_abstraction(Legend *legend, Formula *out, const Function *function) {
    const TsetsProgram *program = legend->run->program;
    const Lambda *lambda = function->lambda;
    if (lambda->loop) {
        math(out, "fix ");
        tsets_add_gamma(out, program, lambda->loop);
        formula_add(out, ROLE_PROSE, " at ");
        add_environment(legend, out, function->environment);
        return;
    }
    math(out, "λv. ");
    tsets_add_meaning(out, program, lambda->body);
    add_environment(legend, out, function->environment);
    math(out, "[");
    tsets_print_name(out, program, lambda->parameter);
    math(out, " ↦ v]");
}

static void add_value(Legend *legend, Formula *out, Value value, bool typed) {
    const char *letter = legend->derivation ? "c" : "φ";
    Function *function = type_is_function(value.type) ? value_function(value) : NULL;
    if (function && function->number == 0 && legend->allowance > 0) {
        legend->allowance--;
        Formula meaning = new_formula(legend);
        (legend->derivation ? add_function_value : add_abstraction)(legend, &meaning, function);
        function->number = ++legend->functions;
        define(legend, letter, function->number, &meaning);
    }
    if (function && function->number != 0) {
        add_numbered(out, letter, function->number);
    } else if (typed && legend->derivation && value.type.sets > 0) {
        formula_add(out, ROLE_PROSE, "Set");
        formula_add(out, ROLE_MATH, "(");
        tsets_print_type(out, legend->run->program, type_of_member(value.type));
        formula_add(out, ROLE_MATH, ", ");
        add_value(legend, out, value, false);
        formula_add(out, ROLE_MATH, ")");
    } else if (value.type.sets > 0 && !value_set(value)) {
        formula_add(out, ROLE_MATH, "∅");
    } else if (legend->derivation && legend->run->program->has_constructors &&
               type_equal(value.type, TYPE_BOOL)) {
        formula_add(out, ROLE_KEYWORD, value_truth(value) ? "Bool True" : "Bool False");
    } else {
        tsets_print_value(out, value);
    }
}

// ---- Mentions -----------------------------------------------------------------------------------

void tsets_add_environment(Legend *legend, Formula *out, Environment *rho) {
    legend->allowance = FUNCTIONS_A_MENTION;
    formula_resume(out);
    add_environment(legend, out, rho);
}

static void mention(Legend *legend, Formula *out, Value value, bool typed) {
    legend->allowance = FUNCTIONS_A_MENTION;
    formula_resume(out);
    add_value(legend, out, value, typed);
    formula_resume(out);
}

void tsets_add_value(Legend *legend, Formula *out, Value value) {
    mention(legend, out, value, true);
}

void tsets_add_bare_value(Legend *legend, Formula *out, Value value) {
    mention(legend, out, value, false);
}

typedef struct Filling {
    Legend *legend;
    const Value *values;
} Filling;

static void fill(void *context, Formula *out, int hole, bool may_need_brackets) {
    const Filling *filling = context;
    Value value = filling->values[hole - 1];
    bool bracketed =
        may_need_brackets && type_equal(value.type, TYPE_INT) && int_sign(value_int(value)) < 0;
    formula_add(out, ROLE_MATH, bracketed ? "(" : "");
    tsets_add_bare_value(filling->legend, out, value);
    formula_add(out, ROLE_MATH, bracketed ? ")" : "");
}

void tsets_add_with_values(Legend *legend, Formula *out, const char *pattern, const Value *values) {
    tsets_add_pattern(out, pattern, fill, &(Filling){legend, values});
}
