// Values and environments. Both are shared by counting: whoever stores one owns a reference, and
// arguments are borrowed unless a comment says that they are consumed. Nothing points to itself,
// so counting frees everything as soon as it is dead.
#ifndef KLEENE_TSETS_VALUE_H
#define KLEENE_TSETS_VALUE_H

#include "numbers/integer.h"
#include "numbers/set.h"
#include "support/names.h"
#include "tsets/type.h"

typedef struct Environment Environment;
typedef struct Lambda Lambda;
typedef struct TsetsClosure TsetsClosure;

// No operation makes a string, so each lives in an arena.
typedef struct String {
    const char *bytes;
    size_t length;
    const char *quoted; // as it is printed
} String;

// A function value, which the rules write Closure(id, body, funDeclEnv, τ, τ′).
typedef struct Function {
    size_t references;
    const Lambda *lambda;
    Environment *environment;
    uint32_t number; // in a legend, or 0
    // The rest belongs to the denotational semantics.
    enum { FUNCTION_PLAIN, FUNCTION_FIX, FUNCTION_BOTTOM } form;
    const TsetsClosure *body;
    uint64_t unfolding; // in the interpretation's chain, which unfolding of Γ a call of it is;
                        // otherwise 0
} Function;

// {0} is no value. The word is an Int's (0 or 1 for a boolean) or a tagged pointer, so that a set
// can hold, count and compare its members without their type.
typedef struct Value {
    Type type;
    intptr_t word;
} Value;

enum { TAG_STRING = 3, TAG_SET = 5, TAG_FUNCTION = 7, TAG_MASK = 7 };

// ρ, the newest binding first. NULL binds nothing.
struct Environment {
    size_t references;
    Environment *parent;
    Environment *jump; // an ancestor, placed so that any other is O(log n) steps away
    uint32_t size;
    uint32_t number; // in a legend, or 0
    Slot name;
    Value value;
};

static inline void *word_pointer(intptr_t word) {
    return (void *)(word & ~(intptr_t)TAG_MASK); // NOLINT(performance-no-int-to-ptr): it is tagged
}

static inline bool value_exists(Value value) {
    return value.type.core != CORE_NONE;
}

// These wrap a reference, and make no new one.
static inline Value value_of_int(Int n) {
    return (Value){TYPE_INT, n.word};
}

static inline Value value_of_bool(bool truth) {
    return (Value){TYPE_BOOL, int_small(truth).word};
}

static inline Value value_of_string(const String *string) {
    return (Value){TYPE_STRING, (intptr_t)string + TAG_STRING};
}

static inline Value value_of_set(Type member, Set *set) {
    return (Value){type_of_set(member), (intptr_t)set + TAG_SET};
}

static inline Int value_int(Value value) {
    return (Int){value.word};
}

static inline bool value_truth(Value value) {
    return value.word != 0;
}

static inline const String *value_string(Value value) {
    return word_pointer(value.word);
}

static inline Set *value_set(Value value) {
    return word_pointer(value.word);
}

static inline Function *value_function(Value value) {
    return word_pointer(value.word);
}

static inline Element value_element(Value value) {
    return (Element){.word = value.word};
}

// A member of `set`, borrowed.
static inline Value value_member(Value set, Element element) {
    return (Value){type_of_member(set.type), element.word};
}

// The memory of one evaluation, which is the context of its SetSpace.
typedef struct TsetsHeap {
    SetSpace *space;
    uint64_t most_bytes;
    Environment *spares; // a few dead bindings, for the next calls
    size_t spare_count;
} TsetsHeap;

// `space` then orders values, and counts the bytes of all of them.
void tsets_heap_start(TsetsHeap *heap, SetSpace *space, Budget *budget);
void tsets_heap_finish(TsetsHeap *heap);

// Counts `bytes` more as live. Like each call below, it exhausts the budget if it fails.
bool tsets_charge(SetSpace *space, size_t bytes);

void tsets_retain_word(intptr_t word);
void tsets_release_word(SetSpace *space, intptr_t word);

static inline Value value_retain(Value value) {
    if (value.word & 1)
        tsets_retain_word(value.word);
    return value;
}

static inline void value_release(SetSpace *space, Value value) {
    if (value.word & 1)
        tsets_release_word(space, value.word);
}

// Negative, zero or positive, for two values of one type that has equality.
static inline int tsets_compare(SetSpace *space, Value left, Value right) {
    if (((left.word | right.word) & 1) == 0)
        return (left.word > right.word) - (left.word < right.word);
    return space->compare(space->context, value_element(left), value_element(right));
}

// A new function like `model`, which consumes the model's environment. No value if it fails.
Value tsets_new_function(SetSpace *space, Function model);

static inline Environment *environment_retain(Environment *rho) {
    if (rho)
        rho->references++;
    return rho;
}

static inline size_t environment_size(const Environment *rho) {
    return rho ? rho->size : 0;
}

// Takes no stack, however long a line of functions and environments it frees.
void tsets_release_environment(SetSpace *space, Environment *rho);

// Replaces `*rho` by ρ[name ↦ value], and consumes the value even if it fails.
bool tsets_bind(SetSpace *space, Environment **rho, Slot name, Value value);

// The binding that has `distance` newer ones.
static inline const Environment *environment_at(const Environment *rho, size_t distance) {
    size_t size = rho->size - distance;
    while (rho->size > size)
        rho = rho->jump && rho->jump->size >= size ? rho->jump : rho->parent;
    return rho;
}

#endif
