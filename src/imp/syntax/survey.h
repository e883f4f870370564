// What a phrase contains, reads and writes, as far as its text alone tells.
#ifndef KLEENE_IMP_SYNTAX_SURVEY_H
#define KLEENE_IMP_SYNTAX_SURVEY_H

#include "imp/syntax/tree.h"

// Either test may be NULL.
typedef struct Visitor {
    bool (*com)(const Com *com, void *context);
    bool (*expr)(const Expr *expr, void *context);
    void *context;
} Visitor;

// Visits the phrase and all its parts, the whole first, until a test is true. Accepts NULL. It
// follows expansions, and enters no surface, annotation or procedure that is called.
bool expr_any(const Expr *expr, Visitor visitor);
bool com_any(const Com *com, Visitor visitor);

// Adds what the phrase may do to each variable to `uses`, which is indexed by slot. Of the
// procedures that it calls, only the uses of globals count.
void com_add_uses(const Com *com, Uses *uses);

// With those of the procedures that it may call.
Features com_features(const Com *com);

bool expr_reads(const Expr *expr, Slot variable);
bool expr_changes_state(const Expr *expr);

// These two take the command itself into account, if it is a loop.
size_t com_loop_count(const Com *com);
bool com_holds_loop(const Com *com, size_t loop);

// A place in the source where only the globals are in scope.
#define NOWHERE UINT32_MAX

bool variable_is_in_scope(const Variable *variable, uint32_t place); // false unless it is a local
// The variable that `name` means at `place`: the innermost local, or else a global.
bool imp_resolve(const ImpProgram *program, const char *name, uint32_t place, Slot *found);
// Where the names of a start state are resolved, when this loop is taken alone.
uint32_t imp_place_of_loop(const ImpProgram *program, size_t loop);

// As Language.guard_reads.
bool imp_guard_reads(const Program *program, size_t loop, Slot variable);

// Whether the phrase at `span` is within the right side of an `and` or an `or`.
bool imp_is_right_of_connective(const ImpProgram *program, Span span);

// The slots that are assigned inside some loop, in an array that the caller frees. NULL when
// memory runs out.
Slot *imp_slots_assigned_in_loops(const ImpProgram *program, size_t *count);

// ---- Start values that cannot matter (liveness.c) -----------------------------------------------

// Sets `is_live` in each of these variables of the program, for the start of the command. False
// when memory runs out.
bool com_mark_live(const Com *com, Variable *variables, Slot first, size_t count);

// As Language.reads_start and Language.overwrites.
bool imp_reads_start(const Program *program, Slot variable);
bool imp_overwrites(const Program *program, size_t loop, Slot variable);

#endif
