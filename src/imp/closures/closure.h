// The three kinds of closure: code, with the environment that it runs in.
#ifndef KLEENE_IMP_CLOSURES_CLOSURE_H
#define KLEENE_IMP_CLOSURES_CLOSURE_H

#include "imp/semantics/run.h"

typedef struct Number Number;
typedef struct Truth Truth;
typedef struct Closure Closure;
typedef struct WordLoop WordLoop;
typedef struct Translation Translation;
typedef struct WordClosure WordClosure;

// What an active call goes on with.
typedef struct Return {
    const Closure *call;
    const WordClosure *step; // that made the call, if it was made on words
    Int unfoldings;          // the caller's
} Return;

// For jumps/.
typedef struct Jumps {
    uint64_t due;       // the work after which the next is tried
    uint64_t wait;      // from that one to the one after, if it does not pay
    uint64_t loss;      // the work that attempts have cost, beyond what later ones saved
    uint64_t last_call; // the iteration at which one is tried before the fuel ends
    const Closure *latest;
    unsigned watched;    // entries left, in which any other loop than the latest is tried
    unsigned streak;     // of attempts with no wait between them
    Int more_unfoldings; // in this entry, than the machine counts
    Int most_unfoldings; // in an entry that had more
} Jumps;

// What closures run on. They hold pointers into `run->values`, so they serve that run alone.
typedef struct Machine {
    Run *run;
    // Of the interpretation's loop, in this entry to it; or its active calls. Small.
    Int unfoldings;
    Int most_unfoldings; // before that count last went down
    uint64_t marked;     // the unfoldings that the output knows of
    Return *returns;     // `run->depth` of them, outermost first
    size_t return_capacity;
    Int scratch;
    Jumps jumps;
} Machine;

static inline void machine_set_unfoldings(Machine *machine, Int unfoldings) {
    if (machine->unfoldings.word > machine->most_unfoldings.word)
        machine->most_unfoldings = machine->unfoldings;
    machine->unfoldings = unfoldings;
}

// Under Γⁿ(⊥), output repeats for ever only if the count of the loop's unfoldings repeats too.
void machine_watch_unfoldings(Machine *machine, size_t loop);

// Tells the output of the unfoldings since the last item. False when memory runs out.
bool machine_mark_output(Machine *machine);

// What the combinators know of an expression's closure, beside its value.
typedef struct Traits {
    uint64_t reads; // which of the first 64 slots
    uint64_t writes;
    size_t size; // in closures
    bool has_effect;
    bool may_complain; // with an error or a warning
} Traits;

static inline uint64_t slot_bit(Slot slot) {
    return slot < 64 ? UINT64_C(1) << slot : 0;
}

static inline void traits_include(Traits *whole, Traits part) {
    whole->reads |= part.reads;
    whole->writes |= part.writes;
    whole->size += part.size;
    whole->has_effect |= part.has_effect;
    whole->may_complain |= part.may_complain;
}

// ---- 𝒜⟦a⟧ ---------------------------------------------------------------------------------------

typedef struct Link Link;
typedef bool LinkCode(const Link *self, Int *result, Int left, Int right, Run *run);

// One operator and its right operand, in a spine such as a₀ + a₁ - a₂. An index or a function is
// an operator too, whose operand is 0 if it takes none.
struct Link {
    LinkCode *code;
    ExprKind operation;
    bool warns_if_negative;
    const Expr *phrase; // NULL if it was not written, and so can neither fail nor warn
    Number *operand;
    Link *next;
};

// clang-format off
#define ANY_BUT_LINK \
    EXPR_NUMBER: case EXPR_VARIABLE: case EXPR_INCREMENT: case EXPR_DECREMENT: case EXPR_NEGATE: \
    case EXPR_ASSIGN: case EXPR_CONDITIONAL: case EXPR_ARRAY: case EXPR_TRUTH: \
    case ANY_UNEVALUATED_AEXP: case ANY_BEXP
// clang-format on

// Numbers to be evaluated from left to right, each into its own cell. No expression makes a call,
// so one set of cells is enough. They own nothing between commands.
typedef struct Operands {
    Number **numbers;
    Int *values;
    size_t count;
    Traits traits;
} Operands;

// False if the run stops. operands_release follows in any case.
bool operands_evaluate(const Operands *operands, Run *run);
void operands_release(const Operands *operands);

typedef enum NumberShape {
    NUMBER_CONSTANT,
    NUMBER_LOOKUP,
    NUMBER_SPINE,
    NUMBER_CHOICE,
    NUMBER_UPDATE,
    NUMBER_OTHER,
} NumberShape;

struct Number {
    // Replaces the owned Int in `*result`. False if the run stops.
    bool (*apply)(const Number *self, Run *run, Int *result);
    // Where the value can be borrowed without a call, or NULL.
    const Int *cell;
    NumberShape shape;
    Slot variable;
    Traits traits;
    Number *first; // a spine's first operand, a choice's first value, an update's new value
    union {
        Int constant;
        Span name;
        const Operands *elements;
        struct {
            Link *links;
            Link *last_link;
        };
        struct {
            Truth *guard;
            Number *otherwise;
        };
    };
};

// Puts the number in `*value`, on loan from its variable or from `*scratch`, which the caller owns.
static inline bool number_borrow(const Number *number, Run *run, Int *scratch, Int *value) {
    if (number->cell && int_is_set(*number->cell)) {
        *value = *number->cell;
        return true;
    }
    bool defined = number->apply(number, run, scratch);
    *value = *scratch;
    return defined;
}

// In `t := a + b; a := …` the limbs of a are about to be dropped, so the sum is made in them.
static inline bool number_store_by_way_of(const Number *number, Run *run, Int *target,
                                          Int *doomed) {
    if (!number->apply(number, run, doomed))
        return false;
    Int value = *doomed;
    *doomed = *target;
    *target = value;
    return true;
}

// ---- ℬ⟦b⟧ ---------------------------------------------------------------------------------------

// A truth value, unless the run stops.
typedef enum Decision { DECISION_FALSE, DECISION_TRUE, DECISION_STOP } Decision;

// A conjunct or a disjunct, in a spine such as b₀ and b₁ or b₂.
typedef struct Junct {
    bool is_or;
    Truth *operand;
    struct Junct *next;
    struct Junct *previous;
} Junct;

struct Truth {
    Decision (*apply)(const Truth *self, Run *run);
    enum { TRUTH_VALUE, TRUTH_COMPARISON, TRUTH_COMPLEMENT, TRUTH_SPINE } shape;
    unsigned holds; // a truth value, or a comparison's orders
    Traits traits;
    union {
        struct {
            Number *left;
            Number *right;
        };
        struct {
            Truth *first; // of a complement or a spine
            Junct *juncts;
            Junct *last_junct;
        };
    };
};

// ---- 𝒞⟦c⟧k --------------------------------------------------------------------------------------

typedef enum ClosureShape {
    CLOSURE_OTHER,
    CLOSURE_ASSIGN,
    CLOSURE_DECLARE,
    CLOSURE_STORE,
    CLOSURE_PRINT,
    CLOSURE_CALL,
    CLOSURE_RETURN,
    CLOSURE_COND,
    CLOSURE_SPEND,
    CLOSURE_UNFOLD,
    CLOSURE_FIX,
} ClosureShape;

struct Closure {
    // Does this command's own part, and returns the continuation; or NULL when the run is over.
    const Closure *(*apply)(const Closure *self, Machine *machine);
    const Closure *next;
    ClosureShape shape;
    bool reuses_next; // an assignment that uses number_store_by_way_of the next one's variable
    Slot variable;
    size_t index;            // in order of building
    const Closure *previous; // in that order
    union {
        struct {
            const Number *number;
            Int *target;
            const Int *left; // the cells that the number is made from, if it is that simple
            const Int *right;
        };
        struct {
            const Truth *truth;
            const Closure *otherwise;
        };
        struct {
            uint64_t bound; // on unfoldings
            Span where;
        };
        struct {
            const Com *command;
            const Operands *operands;
            const Closure *callee;
            // Its own part, without the jump. False if the run stops.
            bool (*perform)(const Closure *self, Machine *machine);
        };
        size_t loop;
        struct {
            WordLoop *words; // or NULL
            size_t weight;   // of one iteration, as work
        };
    };
};

// Only on these machines does an optimising compiler make a jump of each call through a pointer.
#if !defined(__x86_64__) && !defined(__aarch64__)
#undef KLEENE_TAIL_CALLS
#endif

// Returning `next` does the same, but a jump from each closure's own code is easier to predict.
static inline const Closure *continue_with(const Closure *next, Machine *machine) {
#ifdef KLEENE_TAIL_CALLS
    return next->apply(next, machine);
#else
    (void)machine;
    return next;
#endif
}

// Applies a command's closure to the run's state.
void closure_apply(const Closure *closure, Machine *machine);

// ---- Building -----------------------------------------------------------------------------------

typedef struct Builder {
    Machine machine;
    Arena arena;   // the closures
    Arena scratch; // what only the building needs
    const Closure *newest;
    size_t size;              // of all closures so far
    size_t height;            // of the tallest nest of loops in the body being built
    Translation *translation; // for words/, once a loop has run
} Builder;

// Until builder_finish, a combinator that runs out of memory jumps to `escape`.
void builder_start(Builder *builder, Run *run, jmp_buf *escape);
void builder_resume(Builder *builder, jmp_buf *escape);
void builder_finish(Builder *builder);
void builder_free(Builder *builder);

Closure *new_closure(Builder *make, Closure value);
// left ⊕ right, where ⊕ is that of the link.
Number *linked(Builder *make, Number *left, Link operator_only, Number *right);

#endif
