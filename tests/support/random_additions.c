// The additions to IMP in random programs. Each is a pattern, whose holes are filled at random.
#include "support/generator.h"

// The holes of a pattern:
//   N a number     n a small one that is not negative, unless errors are wanted
//   B a condition  X a variable     = the sign of assignment, as `X=`
//   C a block      L a loop's body  D `do` in IMP     T `then` in IMP     I a loop's counter
typedef struct Pattern {
    Features features;   // all that it needs; with none it is a derived form
    unsigned procedures; // 0 if it has no effects, or else 1 more than how many must be defined
    const char *text;
} Pattern;

static const Pattern NUMBERS[] = {
    {FEATURE_NONE, 0, "(B ? N : N)"},
    {FEATURE_MATHEMATICS, 0, "n ^ n"},
    {FEATURE_MATHEMATICS, 0, "(n!)"},
    {FEATURE_MATHEMATICS, 0, "abs(N)"},
    {FEATURE_MATHEMATICS, 0, "min(N, N)"},
    {FEATURE_MATHEMATICS, 0, "max(N, N)"},
    {FEATURE_MATHEMATICS, 0, "gcd(N, N)"},
    {FEATURE_MATHEMATICS, 0, "isqrt(n)"},
    {FEATURE_MATHEMATICS, 0, "fib(n)"},
    {FEATURE_MATHEMATICS, 0, "ilog(2, 1 + n)"},
    {FEATURE_ARRAYS, 0, "a[N]"},
    {FEATURE_ARRAYS, 0, "v[n]"},
    {FEATURE_ARRAYS, 0, "m[N][N]"},
    {FEATURE_INPUT, 1, "read()"},
    {FEATURE_PROCEDURES, 4, "f(N)"},
    {FEATURE_PROCEDURES, 4, "f(N)"},
    {FEATURE_PROCEDURES | FEATURE_RECURSION, 5, "g(n)"},
};

static const Pattern CONDITIONS[] = {
    {FEATURE_NONE, 0, "(B -> B)"},
    {FEATURE_TRUTHS, 0, "b"},
    {FEATURE_TRUTHS, 0, "b != (B)"},
};

static const Pattern SIMPLE_COMMANDS[] = {
    {FEATURE_NONE, 0, "X += N"},
    {FEATURE_NONE, 0, "X -= N"},
    {FEATURE_NONE, 0, "X *= 2"},
    {FEATURE_NONE, 0, "X++"},
    {FEATURE_NONE, 0, "X--"},
    {FEATURE_NONE, 0, "x, y=N, N"},
    {FEATURE_ARRAYS, 0, "a[N]=N"},
    {FEATURE_ARRAYS, 0, "v[n]=N"},
    {FEATURE_ARRAYS, 0, "m[N][N]=N"},
    {FEATURE_ARRAYS, 0, "m[N]=a"},
    {FEATURE_ARRAYS, 0, "v=[N, N, 1, 2]"},
    {FEATURE_ARRAYS, 0, "a[N] += N"},
    {FEATURE_ARRAYS, 0, "v[n], X=X, v[n]"},
    {FEATURE_TRUTHS, 0, "b=!(B)"},
    {FEATURE_OUTPUT, 0, "print N"},
    {FEATURE_OUTPUT, 0, "print X"},
    {FEATURE_OUTPUT, 0, "print \"<is>\\n\", N"},
    {FEATURE_OUTPUT, 0, "print()"},
    {FEATURE_OUTPUT | FEATURE_ARRAYS, 0, "print v"},
    {FEATURE_INPUT, 0, "read X"},
    {FEATURE_INPUT, 0, "read X, X"},
    {FEATURE_CHECKS, 0, "assert X < 9 || B"},
    {FEATURE_CHECKS, 0, "assume X < 9 || B"},
    {FEATURE_CHECKS, 0, "if X > 7 T{ abort } else { skip }"},
    {FEATURE_PROCEDURES, 2, "p(N, X)"},
    {FEATURE_PROCEDURES, 3, "q(N, N; X, X)"},
    {FEATURE_PROCEDURES | FEATURE_ARRAYS, 2, "call p(N; a[N])"},
    {FEATURE_PROCEDURES, 4, "f(N)"},
    {FEATURE_PROCEDURES | FEATURE_RECURSION, 5, "r(n)"},
};

static const Pattern JUMPS[] = {
    {FEATURE_JUMPS, 0, "if B T{ break } else { skip }"},
    {FEATURE_JUMPS, 0, "if B T{ continue } else { skip }"},
};

static const Pattern LOOPS[] = {
    {FEATURE_NONE, 0, "loop n DL"},
    {FEATURE_NONE, 0, "for I=0 upto n DL"},
    {FEATURE_NONE, 0, "for I=n downto 1 DL"},
    {FEATURE_NONE, 0, "for I in range(n) DL"},
    {FEATURE_NONE, 0, "for (I=0; I < n; I++) DL"},
    {FEATURE_NONE, 0, "I=0; do { I++; L } while I < n"},
};

static void small_number(Generator *g) {
    bool may_fail = g->options.division && one_in(g, 12);
    if (one_in(g, 2)) {
        text_format(g->out, "%u", below(g, 4));
        return;
    }
    put(g, "((");
    put_number(g, 0);
    put(g, may_fail ? ") % 6 - 1)" : ") * 0 + (");
    if (!may_fail)
        text_format(g->out, "%s %% 2 + 2))", VARIABLES[below(g, COUNT_OF(VARIABLES))]);
}

static bool is_hole(const char *text, const char *at) {
    bool in_word = (at > text && at[-1] >= 'a' && at[-1] <= 'z') ||
                   (at[1] >= 'a' && at[1] <= 'z') || (at > text && at[-1] == '\\');
    return *at != 'n' || !in_word;
}

// `size` is that of the commands in it, and `depth` that of the expressions.
static void fill(Generator *g, const char *text, unsigned size, unsigned depth) {
    for (const char *at = text; *at; at++) {
        int hole = is_hole(text, at) ? *at : 0;
        if (hole == 'N') {
            put_number(g, depth);
        } else if (hole == 'n') {
            small_number(g);
        } else if (hole == 'B') {
            put_condition(g, depth);
        } else if (hole == 'X' || hole == 'I') {
            put(g,
                hole == 'I' ? COUNTERS[g->loops_open] : VARIABLES[below(g, COUNT_OF(VARIABLES))]);
        } else if (hole == '=' && at[1] != ' ') {
            put_assignment_to(g, "");
        } else if (hole == 'D' || hole == 'T') {
            put_either(g, hole == 'D' ? "do " : "then ", "");
        } else if (hole == 'C') {
            put_block(g, size);
        } else if (hole == 'L') {
            g->counters[g->counter_count++] = COUNTERS[g->loops_open++];
            put_block(g, size);
            g->counter_count--;
            g->loops_open--;
        } else {
            text_append_bytes(g->out, at, 1);
        }
    }
}

static bool put_one_of(Generator *g, const Pattern *patterns, size_t count, unsigned size,
                       unsigned depth) {
    const Pattern *pattern = &patterns[below(g, (unsigned)count)];
    bool is_wanted =
        pattern->features ? (pattern->features & ~g->options.features) == 0 : g->options.derived;
    if (!is_wanted || (pattern->procedures > 0 && g->in_annotation) ||
        pattern->procedures > g->procedures + 1)
        return false;
    fill(g, pattern->text, size, depth);
    return true;
}

// With no additions wanted, no random number is drawn.
static bool sometimes(Generator *g, unsigned odds) {
    return (g->options.features || g->options.derived) && one_in(g, odds);
}

bool put_added_number(Generator *g, unsigned depth) {
    return sometimes(g, 3) && put_one_of(g, NUMBERS, COUNT_OF(NUMBERS), 0, depth);
}

bool put_added_condition(Generator *g, unsigned depth) {
    return depth > 0 && sometimes(g, 4) &&
           put_one_of(g, CONDITIONS, COUNT_OF(CONDITIONS), 0, depth - 1);
}

bool put_added_command(Generator *g, unsigned size) {
    static const Pattern local = {FEATURE_LOCALS, 0, "newvar X := N in C"};
    static const Pattern returns[] = {{FEATURE_JUMPS, 0, "if B T{ return } else { skip }"},
                                      {FEATURE_JUMPS, 0, "if B T{ return N } else { skip }"}};
    if (size > 1 && sometimes(g, 2)) {
        bool may_loop =
            !g->options.loop_free && !g->options.flat_loop && g->loops_open < COUNT_OF(COUNTERS);
        return may_loop && one_in(g, 2) ? put_one_of(g, LOOPS, COUNT_OF(LOOPS), size - 1, 0)
                                        : put_one_of(g, &local, 1, size - 1, 1);
    }
    if (size > 1)
        return false;
    if (g->loops_open > 0 && sometimes(g, 6) && put_one_of(g, JUMPS, COUNT_OF(JUMPS), 0, 0))
        return true;
    if (sometimes(g, 30) && put_one_of(g, &returns[g->in_function], 1, 0, 0))
        return true;
    for (int tries = 0; tries < 2; tries++)
        if (sometimes(g, 2) &&
            put_one_of(g, SIMPLE_COMMANDS, COUNT_OF(SIMPLE_COMMANDS), 0, below(g, 2)))
            return true;
    return false;
}

bool put_annotation(Generator *g) {
    if (!g->options.annotations || !one_in(g, 10))
        return false;
    bool effects = g->options.effects;
    g->options.effects = false;
    g->in_annotation = true;
    fill(g, one_in(g, 4) ? " { forall w. w > X or B } " : " { 0 < X or B } ", 0, 1);
    g->in_annotation = false;
    g->options.effects = effects;
    return true;
}

void put_definitions(Generator *g) {
    static const char *const definitions[] = {
        "procedure p(val x, res y) is { int i, j, k; C } ",
        "procedure q(x, y; z, u) begin C; u=x end ",
        "fun f(z) { int i, j, k; C; return N } ",
        ("fun g(x) { if x < 1 T{ return N } else { skip }; r(x - 2); return N + g(x - 1) } "
         "proc r(val y) { int i, j, k; if y > 0 T{ X=g(y - 1); C } else { skip } } "),
    };
    Features features = g->options.features;
    size_t count = !(features & FEATURE_PROCEDURES) ? 0 : features & FEATURE_RECURSION ? 4 : 3;
    for (; g->procedures < count; g->procedures++) {
        g->in_function = g->procedures == 2;
        fill(g, definitions[g->procedures], 1 + below(g, 3), 1);
    }
    g->in_function = false;
    if (features & FEATURE_ARRAYS)
        fill(g, "v=[1, 2, 3, 4]; ", 0, 0);
    if (features & FEATURE_TRUTHS)
        fill(g, "b=!(X < 3); ", 0, 0);
}
