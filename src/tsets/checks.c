#include "tsets/checks.h"

#include <string.h>

#include "support/suggestion.h"
#include "tsets/forms.h"
#include "tsets/lexicon.h"
#include "tsets/print.h"

enum { LONGEST_PART = 60 }; // of a message: a type or a value

// ---- Messages -----------------------------------------------------------------------------------

static void say(TsetsRun *run, const char *prose) {
    text_append(&run->outcome->message, prose);
}

static void say_type(TsetsRun *run, Type type) {
    Formula formula = {.limit = LONGEST_PART};
    tsets_print_type(&formula, run->program, type);
    text_take_formula(&run->outcome->message, &formula);
}

// "the int set {1, 2}". Always false, for it ends most messages.
static bool say_value(TsetsRun *run, Value value) {
    say(run, type_is_function(value.type) ? "a function of type " : "the ");
    say_type(run, value.type);
    if (!type_is_function(value.type)) {
        Formula formula = {.limit = LONGEST_PART};
        tsets_print_value(&formula, value);
        say(run, " ");
        text_take_formula(&run->outcome->message, &formula);
    }
    return false;
}

static const char *spelling(const TsetsExpr *phrase) {
    return tsets_form(phrase->kind)->spelling;
}

static const char *name_of(const TsetsRun *run, const Lambda *lambda) {
    return lambda->loop ? run->program->names.spellings[lambda->self] : "the function";
}

// ---- Mistakes that parse ------------------------------------------------------------------------

// What to write for a word that other languages have.
static const char *advice_on_name(const char *typed) {
    static const char *const advice[][2] = {
        {"and", "; conjunction is written `&&`"},
        {"or", "; disjunction is written `||`"},
        {"mod", "; the arithmetic operators are `+`, `-` and `*`"},
        {"min", "; did you mean `minof`?"},
        {"max", "; did you mean `maxof`?"},
    };
    for (size_t i = 0; i < sizeof advice / sizeof *advice; i++)
        if (strcmp(typed, advice[i][0]) == 0)
            return advice[i][1];
    return NULL;
}

// Any two expressions side by side are a call, so a missing operator or `;;` is found only here.
static const char *advice_on_call(const TsetsRun *run, const TsetsExpr *call) {
    const TsetsExpr *argument = call->right;
    const char *advice = argument->kind == TSETS_VARIABLE
                             ? advice_on_name(run->program->names.spellings[argument->name])
                             : NULL;
    const char *between = run->program->base.source->text + call->left->span.end;
    if (!advice && memchr(between, '\n', argument->span.start - call->left->span.end))
        return "; is `;;` missing at the end of its line?";
    return advice ? advice : "";
}

static bool is_inside_own_definition(const TsetsRun *run, const char *name, Span span) {
    Scanner scanner;
    scanner_start(&scanner, run->program->base.source, tsets_lexicon(), NULL);
    size_t open_lets = 0; // from the latest `let name` on
    for (; scanner.token.span.end <= span.start; scanner_advance(&scanner)) {
        if (open_lets > 0 && scanner.token.kind == TOKEN_OF(TSETS_LET))
            open_lets++;
        else if (open_lets > 0 && scanner.token.kind == TOKEN_IN)
            open_lets--;
        else if (open_lets == 0 && scanner.previous.kind == TOKEN_OF(TSETS_LET) &&
                 span_length(scanner.token.span) == strlen(name))
            open_lets = memcmp(scanner_text(&scanner, scanner.token.span), name, strlen(name)) == 0;
    }
    return open_lets > 0;
}

static void advise_on_name(TsetsRun *run, Slot name, Span span) {
    enum { LONGEST_SEARCHED = 10000, SHORTEST_MISSPELT = 3 };
    const Names *names = &run->program->names;
    const char *typed = names->spellings[name];
    if (advice_on_name(typed)) {
        say(run, advice_on_name(typed));
        return;
    }
    if (run->program->base.source->length > LONGEST_SEARCHED)
        return;
    if (is_inside_own_definition(run, typed, span)) {
        say(run, " inside its own `let`; a recursive function needs `let rec`");
        return;
    }
    Suggestion suggestion = {.typed = typed, .length = strlen(typed)};
    for (Slot other = 0; other < names->count; other++)
        if (other != name)
            suggestion_consider(&suggestion, names->spellings[other]);
    for (const Spelling *keyword = tsets_lexicon()->spellings; keyword->text; keyword++)
        suggestion_consider(&suggestion, keyword->text);
    if (suggestion.best && suggestion.length >= SHORTEST_MISSPELT)
        text_format(&run->outcome->message, "; did you mean `%s`?", suggestion.best);
}

bool tsets_fail_undefined(TsetsRun *run, Slot name, Span span) {
    outcome_set_error(run->outcome, ERROR_UNDEFINED_VARIABLE, span, "%s has no value",
                      run->program->names.spellings[name]);
    advise_on_name(run, name, span);
    return false;
}

// ---- The checks ---------------------------------------------------------------------------------

bool tsets_check_operand(TsetsRun *run, const TsetsExpr *phrase, const TsetsExpr *operand,
                         Value value, Demand demand) {
    static const char *const wanted[] = {
        [DEMAND_INT] = "an int",
        [DEMAND_BOOL] = "a bool",
        [DEMAND_SET] = "a set",
        [DEMAND_EQUALITY] = "a value with equality",
        [DEMAND_ORDER] = "an int, a string or a bool",
        [DEMAND_ORDERED_SET] = "a set of int, string or bool",
        [DEMAND_FUNCTION] = "a function",
        [DEMAND_PREDICATE] = "a function to bool",
    };
    if (value_meets(value, demand))
        return true;
    if (phrase->kind == TSETS_APPLY) {
        outcome_set_error(run->outcome, ERROR_TYPE, operand->span,
                          "only a function takes an argument, but this is ");
        say_value(run, value);
        say(run, advice_on_call(run, phrase));
        return false;
    }
    outcome_set_error(run->outcome, ERROR_TYPE, operand->span, "`%s` expects %s, but found ",
                      spelling(phrase), wanted[demand]);
    say_value(run, value);
    if (phrase->kind == TSETS_SUBTRACT && operand == phrase->left && type_is_function(value.type))
        say(run, "; a negative argument needs brackets, as in `f (-1)`");
    return false;
}

bool tsets_check_same_type(TsetsRun *run, const TsetsExpr *phrase, Value left, Value right) {
    if (type_equal(left.type, right.type))
        return true;
    outcome_set_error(run->outcome, ERROR_TYPE, phrase->span,
                      "`%s` expects operands of one type, but found ", spelling(phrase));
    say_value(run, left);
    say(run, " and ");
    return say_value(run, right);
}

bool tsets_check_member_type(TsetsRun *run, const TsetsExpr *phrase, Type type) {
    if (type_has_equality(type))
        return true;
    outcome_set_error(run->outcome, ERROR_TYPE, phrase->span,
                      "functions have no equality, so `%s` cannot make a set of type ",
                      spelling(phrase));
    say_type(run, type_of_set(type));
    return false;
}

static bool say_mismatch(TsetsRun *run, Type type, const char *but, Value value) {
    say_type(run, type);
    say(run, but);
    return say_value(run, value);
}

bool tsets_check_member(TsetsRun *run, const TsetsExpr *phrase, const TsetsExpr *operand, Type type,
                        Value value) {
    if (type_equal(type, value.type))
        return true;
    outcome_set_error(run->outcome, ERROR_TYPE, operand->span, "`%s` expects a member of type ",
                      spelling(phrase));
    return say_mismatch(run, type, ", but found ", value);
}

bool tsets_check_argument(TsetsRun *run, const TsetsExpr *call, const Lambda *lambda, Value value) {
    if (type_equal(lambda->arrow.from, value.type))
        return true;
    outcome_set_error(run->outcome, ERROR_TYPE, call->right ? call->right->span : call->span,
                      "%s expects an argument of type ", name_of(run, lambda));
    return say_mismatch(run, lambda->arrow.from, ", but found ", value);
}

bool tsets_check_result(TsetsRun *run, const Lambda *lambda, Value value) {
    if (type_equal(lambda->arrow.to, value.type))
        return true;
    outcome_set_error(run->outcome, ERROR_TYPE, lambda->body->span, "%s is declared to return ",
                      name_of(run, lambda));
    return say_mismatch(run, lambda->arrow.to, ", but returned ", value);
}

bool tsets_check_visitor(TsetsRun *run, const TsetsExpr *phrase, Value function, Value set) {
    Type from = value_function(function)->lambda->arrow.from;
    if (type_equal(from, type_of_member(set.type)))
        return true;
    outcome_set_error(run->outcome, ERROR_TYPE, phrase->right->span, "the function of `%s` takes ",
                      spelling(phrase));
    return say_mismatch(run, from, ", so it cannot visit ", set);
}

bool tsets_check_not_empty(TsetsRun *run, const TsetsExpr *phrase, Value set) {
    if (!value_set(set))
        outcome_set_error(run->outcome, ERROR_EMPTY_SET, phrase->left->span,
                          "`%s` expects a set with a member, but this one is empty",
                          spelling(phrase));
    return value_set(set) != NULL;
}
