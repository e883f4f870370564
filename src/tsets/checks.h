// The checks made at run time, and what they say. Each puts an error in the outcome if it returns
// false. A phrase is only a label here: it gives the error its place and its words.
#ifndef KLEENE_TSETS_CHECKS_H
#define KLEENE_TSETS_CHECKS_H

#include "tsets/run.h"

// What a rule may ask of one operand.
typedef enum Demand {
    DEMAND_ANYTHING,
    DEMAND_INT,
    DEMAND_BOOL,
    DEMAND_SET,
    DEMAND_EQUALITY,    // no function
    DEMAND_ORDER,       // int, string or bool
    DEMAND_ORDERED_SET, // a set of one of those
    DEMAND_FUNCTION,
    DEMAND_PREDICATE, // a function to bool
} Demand;

static inline bool value_meets(Value value, Demand demand) {
    switch (demand) {
    case DEMAND_INT:
        return type_equal(value.type, TYPE_INT);
    case DEMAND_BOOL:
        return type_equal(value.type, TYPE_BOOL);
    case DEMAND_SET:
        return value.type.sets > 0;
    case DEMAND_EQUALITY:
        return type_has_equality(value.type);
    case DEMAND_ORDER:
        return value.type.sets == 0 && type_has_equality(value.type);
    case DEMAND_ORDERED_SET:
        return value.type.sets == 1;
    case DEMAND_FUNCTION:
        return type_is_function(value.type);
    case DEMAND_PREDICATE:
        return type_is_function(value.type) &&
               type_equal(value_function(value)->lambda->arrow.to, TYPE_BOOL);
    case DEMAND_ANYTHING:
        break;
    }
    return true;
}

bool tsets_check_operand(TsetsRun *run, const TsetsExpr *phrase, const TsetsExpr *operand,
                         Value value, Demand demand);

// τ₁ = τ₂
bool tsets_check_same_type(TsetsRun *run, const TsetsExpr *phrase, Value left, Value right);

// τ ∈ Types: there are sets of it.
bool tsets_check_member_type(TsetsRun *run, const TsetsExpr *phrase, Type type);

// check_from_ty(τ, v), for a member of a set, for an argument and for a result.
bool tsets_check_member(TsetsRun *run, const TsetsExpr *phrase, const TsetsExpr *operand, Type type,
                        Value value);
bool tsets_check_argument(TsetsRun *run, const TsetsExpr *call, const Lambda *lambda, Value value);
bool tsets_check_result(TsetsRun *run, const Lambda *lambda, Value value);

// The function takes the set's members.
bool tsets_check_visitor(TsetsRun *run, const TsetsExpr *phrase, Value function, Value set);

bool tsets_check_not_empty(TsetsRun *run, const TsetsExpr *phrase, Value set);

// Always false.
bool tsets_fail_undefined(TsetsRun *run, Slot name, Span span);

#endif
