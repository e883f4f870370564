// A variable is live if some way through a command uses its value before it overwrites it. One walk
// answers for a range of variables.
#include <stdlib.h>

#include "imp/syntax/survey.h"
#include "support/array.h"

typedef struct Standing {
    bool is_overwritten; // on every way to where the walk is
    bool is_live;
    size_t uses_of_all; // how many there had been when it last ceased to be overwritten
} Standing;

typedef struct Liveness {
    Slot first;
    size_t count;
    Standing *standings;
    size_t loop; // if not 0, this loop uses every variable, and so does any call or jump
    size_t uses_of_all;
    size_t jumps;
    Standing **trail; // what is overwritten, in order
    size_t height, capacity;
    bool failed;
} Liveness;

// NULL if it is overwritten already, or not asked about.
static Standing *intact(const Liveness *walk, Slot variable) {
    Standing *it = variable >= walk->first && variable - walk->first < walk->count
                       ? &walk->standings[variable - walk->first]
                       : NULL;
    return it && !it->is_overwritten ? it : NULL;
}

static void use(Liveness *walk, Slot variable) {
    Standing *it = intact(walk, variable);
    if (it)
        it->is_live = true;
}

static bool use_if_read(const Expr *expr, void *walk) {
    if (expr_rows[expr->kind].uses & USE_READ)
        use(walk, expr->variable);
    return false;
}

static void evaluate(Liveness *walk, const Expr *expr) {
    expr_any(expr, (Visitor){NULL, use_if_read, walk});
}

static void set_overwritten(const Liveness *walk, Standing *it, bool is_overwritten) {
    it->is_live |= !it->is_overwritten && it->uses_of_all < walk->uses_of_all;
    it->is_overwritten = is_overwritten;
    it->uses_of_all = walk->uses_of_all;
}

static void overwrite(Liveness *walk, Slot variable) {
    Standing *it = intact(walk, variable);
    if (!it)
        return;
    Standing **trail = array_reserve(walk->trail, &walk->capacity, walk->height + 1, sizeof *trail);
    walk->failed |= !trail;
    if (!trail)
        return;
    walk->trail = trail;
    set_overwritten(walk, trail[walk->height++] = it, true);
}

// Of all that is on the trail from `height` on.
static void set_all_overwritten(const Liveness *walk, size_t height, bool are_overwritten) {
    for (; height < walk->height; height++)
        set_overwritten(walk, walk->trail[height], are_overwritten);
}

static void go_back(Liveness *walk, size_t height) {
    set_all_overwritten(walk, height, false);
    walk->height = height;
}

// Each says whether some way comes to the command's end.
static bool follow(Liveness *walk, const Com *com);

// What all the branches so far overwrite waits on the trail, up to `common`.
static bool follow_branches(Liveness *walk, const Com *com) {
    size_t base = walk->height;
    bool ends = false;
    for (; com; com = com->kind == COM_IF ? com->second : NULL) {
        size_t common = walk->height;
        evaluate(walk, com->kind == COM_IF ? com->expr : NULL);
        if (!follow(walk, com->kind == COM_IF ? com->first : com)) {
            go_back(walk, common);
            continue;
        }
        size_t kept = base;
        for (size_t i = base; i < (ends ? common : walk->height); i++)
            if (walk->trail[i]->is_overwritten)
                walk->trail[kept++] = walk->trail[i];
        go_back(walk, common);
        walk->height = kept;
        ends = true;
    }
    set_all_overwritten(walk, base, true);
    return ends;
}

// Only the body of a `repeat` is sure to run, and to its end only if it has no jump.
static void follow_loop(Liveness *walk, const Com *loop) {
    size_t height = walk->height;
    size_t jumps = walk->jumps;
    walk->uses_of_all += walk->loop > 0 && loop->loop == walk->loop;
    follow(walk, loop->first);
    bool may_be_cut = loop->kind == COM_WHILE || walk->jumps > jumps;
    if (may_be_cut)
        go_back(walk, height);
    if (loop->second)
        follow(walk, loop->second);
    if (may_be_cut)
        go_back(walk, height);
    evaluate(walk, loop->expr);
}

static void follow_call(Liveness *walk, const Com *call) {
    walk->uses_of_all += walk->loop > 0;
    for (size_t i = 0; i < call->procedure->globals_read.count; i++)
        use(walk, call->procedure->globals_read.items[i]);
    for (size_t i = 0; i < call->results.count; i++)
        overwrite(walk, call->results.items[i]);
}

static bool follow(Liveness *walk, const Com *com) {
    for (; com->kind == COM_SEQUENCE; com = com->second)
        if (!follow(walk, com->first))
            return false;
    for (size_t i = 0; i < com->arguments.count; i++)
        evaluate(walk, com->arguments.items[i]);
    evaluate(walk, com_is_loop(com) ? NULL : com->expr);
    switch (com->kind) {
    case COM_IF:
        return follow_branches(walk, com);
    case COM_WHILE:
    case COM_REPEAT:
        follow_loop(walk, com);
        break;
    case COM_ASSIGN:
    case COM_READ:
        overwrite(walk, com->variable);
        break;
    case COM_STORE:
        use(walk, com->variable);
        break;
    case COM_CALL:
        follow_call(walk, com);
        break;
    case COM_PRINT: // with no arguments, it shows the state
    case COM_SCHEMATIC:
        walk->uses_of_all += com->arguments.count == 0;
        break;
    case COM_BREAK:
    case COM_CONTINUE:
    case COM_RETURN:
        walk->jumps++;
        walk->uses_of_all += walk->loop > 0;
        return false;
    case COM_LOCAL:
    case COM_PROCEDURE:
    case COM_DERIVED:
        return follow(walk, com->first);
    case COM_SEQUENCE:
    case COM_SKIP:
    case COM_BOTTOM:
    case COM_DECLARE:
    case COM_CHECK:
    case COM_ABORT:
        break;
    }
    return true;
}

// False when memory runs out.
static bool find_live(Liveness *walk, const Com *com) {
    walk->uses_of_all += follow(walk, com) && walk->loop > 0;
    for (size_t i = 0; i < walk->count; i++)
        set_overwritten(walk, &walk->standings[i], true);
    free(walk->trail);
    return !walk->failed;
}

bool com_mark_live(const Com *com, Variable *variables, Slot first, size_t count) {
    Liveness walk = {first, count, .standings = calloc(count + 1, sizeof(Standing))};
    bool found = walk.standings && find_live(&walk, com);
    for (size_t i = 0; found && i < count; i++)
        variables[first + i].is_live = walk.standings[i].is_live;
    free(walk.standings);
    return found;
}

bool imp_reads_start(const Program *program, Slot variable) {
    return imp_program(program)->variables[variable].is_live;
}

bool imp_overwrites(const Program *program, size_t loop, Slot variable) {
    Standing standing = {0};
    return find_live(&(Liveness){variable, 1, &standing, .loop = loop},
                     imp_program(program)->body) &&
           !standing.is_live;
}
