#include "support/random_program.h"

#include "support/generator.h"

enum { DEFAULT_SIZE = 8, EXPRESSION_DEPTH = 2 };

// ---- Expressions --------------------------------------------------------------------------------

static void append_boundary(Random *random, Text *out) {
    static const unsigned powers[] = {31, 32, 62, 62, 63, 64};
    mpz_t value;
    mpz_init(value);
    mpz_setbit(value, powers[random_below(random, COUNT_OF(powers))]);
    mpz_add_ui(value, value, random_below(random, 5));
    mpz_sub_ui(value, value, 2);
    char digits[32];
    text_append(out, mpz_get_str(digits, 10, value));
    mpz_clear(value);
}

static void constant(Generator *g, unsigned least) {
    if (g->options.boundaries && one_in(g, 4))
        append_boundary(g->random, g->out);
    else
        text_format(g->out, "%u", least + below(g, one_in(g, 4) ? 12 : 4));
}

static const char *any_variable(Generator *g) {
    return g->options.unset && one_in(g, 60) ? "u" : VARIABLES[below(g, COUNT_OF(VARIABLES))];
}

static void atom(Generator *g) {
    if (g->options.effects && one_in(g, 6)) {
        put(g, any_variable(g));
        put(g, one_in(g, 2) ? "++" : "--");
    } else if (one_in(g, 3)) {
        constant(g, 0);
    } else if (g->counter_count > 0 && one_in(g, 4)) {
        put(g, g->counters[below(g, g->counter_count)]);
    } else {
        put(g, any_variable(g));
    }
}

// Brackets are often left out, and precedence then gives long chains and mixed shapes.
static void operand(Generator *g, unsigned depth) {
    bool bracketed = depth > 0 && one_in(g, 2);
    put(g, bracketed ? "(" : "");
    put_number(g, depth);
    put(g, bracketed ? ")" : "");
}

// Most factors and divisors are constants: numbers then grow slowly, and most runs get somewhere.
static void scaling(Generator *g, const char *sign, unsigned depth) {
    operand(g, depth);
    put(g, sign);
    if (one_in(g, 3)) {
        operand(g, below(g, depth + 1));
    } else {
        put(g, one_in(g, 5) ? "-" : "");
        constant(g, 1);
    }
}

static void later_lis_number(Generator *g, unsigned depth) {
    unsigned form = g->options.effects ? below(g, 3) : 0;
    put(g, "(");
    if (form == 0) {
        do {
            put_condition(g, below(g, depth + 1));
            put(g, " ? ");
            put_number(g, depth);
            put(g, " : ");
        } while (one_in(g, 4));
    } else if (form == 1) {
        text_format(g->out, "%s = ", any_variable(g));
    } else {
        put_number(g, depth);
        put(g, ", ");
    }
    put_number(g, depth);
    put(g, ")");
}

void put_number(Generator *g, unsigned depth) {
    if (depth > 0 && put_added_number(g, depth - 1))
        return;
    if (depth == 0 || one_in(g, 4)) {
        atom(g);
    } else if (g->options.lis && !g->options.core && one_in(g, 7)) {
        later_lis_number(g, depth - 1);
    } else if (g->options.division && one_in(g, 4)) {
        scaling(g, g->options.core || one_in(g, 2) ? " / " : " % ", depth - 1);
    } else if (one_in(g, 5)) {
        scaling(g, " * ", depth - 1);
    } else if (one_in(g, 8)) {
        put(g, "-(");
        put_number(g, depth - 1);
        put(g, ")");
    } else {
        operand(g, depth - 1);
        put(g, one_in(g, 2) ? " + " : " - ");
        operand(g, depth - 1);
    }
}

static void comparison(Generator *g) {
    static const char *const signs[] = {" != ", " < ", " <= ", " > ", " >= "};
    unsigned sign = below(g, COUNT_OF(signs) + 1);
    put_number(g, below(g, 2));
    if (sign < COUNT_OF(signs))
        put(g, signs[sign]);
    else
        put_either(g, " = ", " == ");
    put_number(g, below(g, 2));
}

static void bracketed_condition(Generator *g, unsigned depth) {
    put(g, "(");
    put_condition(g, depth);
    put(g, ")");
}

void put_condition(Generator *g, unsigned depth) {
    if (put_added_condition(g, depth))
        return;
    if (one_in(g, 16)) {
        put(g, one_in(g, 2) ? "true" : "false");
    } else if (depth == 0 || !one_in(g, 3)) {
        comparison(g);
    } else if (one_in(g, 4)) {
        put_either(g, "not ", "!");
        bracketed_condition(g, depth - 1);
    } else {
        put_condition(g, depth - 1);
        if (one_in(g, 2))
            put_either(g, " and ", " && ");
        else
            put_either(g, " or ", " || ");
        bracketed_condition(g, depth - 1);
    }
}

// ---- Commands -----------------------------------------------------------------------------------

void put_assignment_to(Generator *g, const char *variable) {
    put(g, variable);
    put_either(g, " := ", " = ");
}

void put_block(Generator *g, unsigned size) {
    put_either(g, "(", "{ ");
    put_commands(g, size);
    put_either(g, ")", " }");
}

static void simple_command(Generator *g) {
    if (g->options.bottom && one_in(g, 30)) {
        put(g, "bottom");
    } else if (g->options.unset && !g->options.core && one_in(g, 20)) {
        text_format(g->out, "int %s", one_in(g, 2) ? "u" : any_variable(g));
    } else if (one_in(g, 12)) {
        put(g, "skip");
    } else {
        const char *variable = any_variable(g);
        put_assignment_to(g, variable);
        if (one_in(g, 3))
            text_format(g->out, "%s %s ", variable, one_in(g, 2) ? "+" : "-");
        put_number(g, below(g, EXPRESSION_DEPTH + 1));
    }
}

static void conditional(Generator *g, unsigned size) {
    unsigned first = 1 + below(g, size);
    put(g, "if ");
    put_condition(g, EXPRESSION_DEPTH);
    put_either(g, " then ", " ");
    put_block(g, first);
    if (first < size) {
        put(g, " else ");
        put_block(g, size - first);
    }
}

static void case_command(Generator *g, unsigned size) {
    put(g, "case {");
    while (size > 0) {
        unsigned part = 1 + below(g, size);
        put(g, " ");
        put_condition(g, 1);
        put(g, " : ");
        put_block(g, part);
        size -= part;
    }
    put(g, " }");
}

// How a loop makes for its end: `variable` moves by one towards `bound`.
typedef struct Progress {
    const char *variable; // NULL in a loop that leaves its end to chance
    bool upwards;
    unsigned bound;
    bool in_guard; // by ++ or --
} Progress;

static void guard(Generator *g, const Progress *progress, bool until) {
    if (!progress->variable) {
        put_condition(g, 1);
        return;
    }
    const char *step = progress->upwards ? "++" : "--";
    const char *going_on = progress->upwards ? "<" : ">";
    const char *arrived = progress->upwards ? ">=" : "<=";
    text_format(g->out, "%s%s %s %u", progress->variable, progress->in_guard ? step : "",
                until ? arrived : going_on, progress->bound);
    if (one_in(g, 6)) {
        put_either(g, until ? " or " : " and ", until ? " || " : " && ");
        bracketed_condition(g, 0);
    }
}

static void body(Generator *g, const Progress *progress, unsigned size) {
    put_either(g, "(", "{ ");
    g->loops_open++;
    put_commands(g, size);
    g->loops_open--;
    if (progress->variable && !progress->in_guard) {
        put(g, "; ");
        put_assignment_to(g, progress->variable);
        text_format(g->out, "%s %s 1", progress->variable, progress->upwards ? "+" : "-");
    }
    put_either(g, ")", " }");
}

static void loop_with(Generator *g, const Progress *progress, unsigned size) {
    if (one_in(g, g->options.lis ? 2 : 4)) {
        put(g, "repeat ");
        body(g, progress, size);
        put(g, " until ");
        guard(g, progress, true);
    } else {
        put(g, "while ");
        guard(g, progress, false);
        put_either(g, " do ", " ");
        body(g, progress, size);
    }
}

static void loop(Generator *g, unsigned size) {
    Progress progress = {0};
    progress.upwards = one_in(g, 2);
    progress.in_guard = g->options.effects && one_in(g, 4);
    unsigned distance = below(g, one_in(g, 8) ? 40 : 8);
    progress.bound = progress.upwards ? distance : 0;
    if (g->options.flat_loop || one_in(g, 3)) {
        progress.variable = one_in(g, 3) ? NULL : VARIABLES[below(g, COUNT_OF(VARIABLES))];
        loop_with(g, &progress, size);
        return;
    }
    progress.variable = COUNTERS[g->counter_count];
    put_assignment_to(g, progress.variable);
    text_format(g->out, "%u; ", progress.upwards ? 0 : distance);
    g->counters[g->counter_count++] = progress.variable;
    loop_with(g, &progress, size);
    g->counter_count--;
}

static void command(Generator *g, unsigned size) {
    bool may_loop =
        !g->options.loop_free && !g->options.flat_loop && g->loops_open < COUNT_OF(COUNTERS);
    put_annotation(g);
    if (put_added_command(g, size))
        return;
    if (size == 1)
        simple_command(g);
    else if (may_loop && !one_in(g, 3))
        loop(g, size - 1);
    else if (g->options.lis && !g->options.core && one_in(g, 5))
        case_command(g, size - 1);
    else
        conditional(g, size - 1);
}

void put_commands(Generator *g, unsigned size) {
    while (size > 0) {
        unsigned part = one_in(g, 3) ? 1 : 1 + below(g, size);
        command(g, part);
        size -= part;
        put(g, size > 0 ? "; " : "");
    }
}

// ---- Programs and states ------------------------------------------------------------------------

ProgramOptions every_construct(bool lis) {
    return (ProgramOptions){.lis = lis,
                            .effects = lis,
                            .division = true,
                            .bottom = true,
                            .unset = true,
                            .boundaries = true};
}

ProgramOptions every_addition(bool lis) {
    ProgramOptions options = every_construct(lis);
    options.features = FEATURE_MATHEMATICS | FEATURE_ARRAYS | FEATURE_TRUTHS | FEATURE_JUMPS |
                       FEATURE_LOCALS | FEATURE_OUTPUT | FEATURE_INPUT | FEATURE_CHECKS |
                       FEATURE_PROCEDURES | FEATURE_RECURSION;
    options.derived = options.annotations = true;
    return options;
}

void random_program(Random *random, const ProgramOptions *options, Text *out) {
    Generator g = {.random = random, .options = *options, .out = out};
    g.options.effects &= options->lis;
    g.options.bottom &= !options->core;
    // A program full of large numbers seldom loops for long, so only some programs have them.
    g.options.boundaries &= one_in(&g, 2);
    unsigned size = options->size > 0 ? options->size : DEFAULT_SIZE;
    put_definitions(&g);
    if (options->flat_loop)
        loop(&g, 1 + below(&g, size));
    else
        put_commands(&g, size);
    put_annotation(&g);
}

void random_state(Random *random, const ProgramOptions *options, State *state) {
    for (size_t i = 0; i < COUNT_OF(VARIABLES); i++) {
        if (options->unset && random_below(random, 20) == 0)
            continue;
        Text digits = {0};
        text_append(&digits, random_below(random, 4) == 0 ? "-" : "");
        if (options->boundaries && random_below(random, 6) == 0)
            append_boundary(random, &digits);
        else
            text_format(&digits, "%u", random_below(random, 9));
        Int value = {0};
        assert_true(int_from_decimal(NULL, &value, text_string(&digits), digits.length));
        assert_true(state_set(state, VARIABLES[i], value));
        int_release(value);
        text_free(&digits);
    }
}
