#include "imp/explain/pending.h"

#include "imp/explain/meaning.h"
#include "imp/explain/notation.h"

// A line shows this many functions waiting for their argument, and "…" for those further out.
enum { MOST_FUNCTIONS = 8 };

// fix Γ, or (fix Γ)
static void add_fixed_point(Formula *out, const ImpProgram *program, size_t loop, bool bracketed) {
    add_math(out, bracketed ? "(fix " : "fix ");
    add_functional(out, program, loop);
    add_math(out, bracketed ? ")" : "");
}

void add_unfolding(Formula *out, const ImpProgram *program, size_t loop) {
    add_fixed_point(out, program, loop, false);
    add_math(out, " = ");
    add_functional(out, program, loop);
    add_fixed_point(out, program, loop, true);
}

// A loop denotes fix Γ, and the `if` that a `while` steps to denotes Γ(fix Γ).
static void add_denotation(Formula *out, const ImpProgram *program, const Com *com,
                           bool bracketed) {
    const Com *loop = com->loop != 0 ? program->loops[com->loop - 1] : NULL;
    bool is_unfolded = loop && loop->kind == COM_WHILE && com->kind == COM_IF;
    if (is_unfolded)
        add_functional(out, program, com->loop);
    if (is_unfolded || com == loop)
        add_fixed_point(out, program, com->loop, bracketed || is_unfolded);
    else
        add_meaning_of_com(out, program, com, true);
}

typedef struct Waiting {
    enum { WAITING_COMMAND, WAITING_AGAIN, WAITING_END } kind;
    const Com *com;
    const Com *step; // of WAITING_AGAIN: the rest of the loop's body, or NULL
} Waiting;

static void add_function(Formula *out, const ImpProgram *program, const Waiting *function) {
    const Com *com = function->com;
    switch (function->kind) {
    case WAITING_COMMAND:
        add_denotation(out, program, com, true);
        break;
    case WAITING_AGAIN:
        add_math(out, "again(");
        add_denotation(out, program, com, false);
        if (function->step) {
            add_math(out, " ∘ ");
            add_denotation(out, program, function->step, true);
        }
        add_math(out, ")");
        break;
    case WAITING_END:
        formula_prose(out, MATH("end⟦") NAMED("%s") MATH("⟧"),
                      com->procedure ? com->procedure->name
                                     : program->variables[com->variable].name);
        break;
    }
}

// Of a long list, it keeps the innermost.
typedef struct Pending {
    Waiting functions[MOST_FUNCTIONS];
    size_t count;
} Pending;

static void push(Pending *pending, Waiting function) {
    pending->functions[pending->count++ % MOST_FUNCTIONS] = function;
}

// What waits for the inside of `around` to end.
static void push_around(Pending *pending, const ImpProgram *program, const Com *around) {
    const Com *loop = around->loop != 0 ? program->loops[around->loop - 1] : NULL;
    if (around->kind != COM_SEQUENCE)
        push(pending, (Waiting){WAITING_END, around, NULL});
    else if (!loop || !loop_has_jumps(loop))
        push(pending, (Waiting){WAITING_COMMAND, around->second, NULL});
    else if (around->second == loop->second)
        pending->functions[(pending->count - 1) % MOST_FUNCTIONS].step = loop->second;
    else
        push(pending, (Waiting){WAITING_AGAIN, around->second, NULL});
}

static Pending pending_functions(const Configuration *now) {
    const ImpProgram *program = now->run->program;
    Pending pending = {0};
    const Com *focus = now->focus;
    size_t depth = now->depth;
    if (focus == &finished_command && depth > 0 && now->around[depth - 1]->kind == COM_SEQUENCE)
        focus = now->around[--depth]->second;
    for (size_t i = 0; i < depth; i++)
        push_around(&pending, program, now->around[i]);
    for (; focus->kind == COM_SEQUENCE; focus = focus->first)
        push_around(&pending, program, focus);
    if (focus != &finished_command)
        push(&pending, (Waiting){WAITING_COMMAND, focus, NULL});
    return pending;
}

void add_pending(Formula *out, const Configuration *now, size_t state) {
    Pending pending = pending_functions(now);
    size_t first = pending.count > MOST_FUNCTIONS ? pending.count - MOST_FUNCTIONS : 0;
    add_math(out, first > 0 ? "…(" : "");
    for (size_t i = first; i < pending.count; i++) {
        add_function(out, now->run->program, &pending.functions[i % MOST_FUNCTIONS]);
        add_math(out, i + 1 < pending.count ? "(" : "");
        formula_resume(out);
    }
    add_state_name(out, state);
    for (size_t i = first > 0 ? first : 1; i < pending.count; i++)
        add_math(out, ")");
}
