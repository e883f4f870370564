// τ ::= int | bool | string | τ set | τ -> τ
#ifndef KLEENE_TSETS_TYPE_H
#define KLEENE_TSETS_TYPE_H

#include <stdbool.h>
#include <stdint.h>

// A program numbers its distinct function types from CORE_FIRST_ARROW.
enum { CORE_NONE, CORE_INT, CORE_BOOL, CORE_STRING, CORE_FIRST_ARROW };

// A core followed by `set` so many times. Equal types are equal numbers, so a check that looks to
// any depth takes constant time.
typedef struct Type {
    uint32_t core;
    uint32_t sets;
} Type;

typedef struct Arrow {
    Type from;
    Type to;
} Arrow;

#define TYPE_INT ((Type){CORE_INT, 0})
#define TYPE_BOOL ((Type){CORE_BOOL, 0})
#define TYPE_STRING ((Type){CORE_STRING, 0})

static inline bool type_equal(Type left, Type right) {
    return left.core == right.core && left.sets == right.sets;
}

static inline bool type_is_function(Type type) {
    return type.core >= CORE_FIRST_ARROW && type.sets == 0;
}

static inline bool type_has_equality(Type type) {
    return type.core < CORE_FIRST_ARROW;
}

static inline Type type_of_set(Type member) {
    return (Type){member.core, member.sets + 1};
}

static inline Type type_of_member(Type set) {
    return (Type){set.core, set.sets - 1};
}

#endif
