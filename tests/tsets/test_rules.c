#include "tsets/cases.h"

#define ID "(fun (x : int) : int => x)"
#define SMALL "(fun (x : int) : bool => x < 2)"
#define EMPTY_SET_ERROR "minof(emptyset(int))"

enum { ROOM = 1000 };

static Derivation derive(const char *text) {
    Program *program = parse_text(&tsets_language, text);
    Derivation tree = {.max_size = ROOM};
    Outcome outcome =
        evaluate_program(program, (Interpretation){.semantics = SEMANTICS_BIG_STEP}, NULL,
                         limits_with_fuel(ROOM), &(Observer){.derivation = &tree});
    outcome_free(&outcome);
    free_parsed(program);
    return tree;
}

// The last premise of the root, and its last premise, and so on: "rule: conclusion if condition".
static Shown judgements_of(const char *text) {
    Derivation tree = derive(text);
    Text out = {0};
    for (const Inference *at = tree.root->last_premise; at; at = at->last_premise) {
        if (!strstr(at->conclusion.text.bytes, "⇝"))
            break;
        text_format(&out, "%s%s: %s%s%s", out.length > 0 ? "; " : "", at->rule,
                    at->conclusion.text.bytes, at->condition.text.length > 0 ? " if " : "",
                    text_string(&at->condition.text));
    }
    Shown shown = {0};
    strncpy(shown.text, text_string(&out), sizeof shown.text - 1);
    text_free(&out);
    derivation_clear(&tree);
    return shown;
}

static Shown rules_of(const char *text) {
    return show_big_step_tree(&tsets_language, text, "", ROOM, false);
}

static Shown complaint_of(const char *text) {
    Shown shown = show_complaint(&tsets_language, SEMANTICS_DENOTATIONAL, text);
    assert_shown(show_complaint(&tsets_language, SEMANTICS_BIG_STEP, text), shown.text);
    return shown;
}

TEST(the_host_language) {
    static const Case cases[] = {
        {"1 + 2 * 3 - -4", "11"},
        {"4611686018427387903 + 1", "4611686018427387904"},
        {"99999999999999999999 * 99999999999999999999", "9999999999999999999800000000000000000001"},
        {"99999999999999999999 < 1", "false"},
        {"iszero(0) && not iszero(1)", "true"},
        {"false || 1 = 2", "false"},
        {"\"a\" < \"ab\" && false < true", "true"},
        {"if 1 < 2 then \"yes\" else unbound", "\"yes\""},
        {"false && iszero(" EMPTY_SET_ERROR ")", "error: empty-set"},
        {"true || iszero(" EMPTY_SET_ERROR ")", "error: empty-set"},
        {ID, "<fun>"},
        {"(fun (x : int) : int => 0) (" EMPTY_SET_ERROR ")", "error: empty-set"},
        {"let x = 1 in (let x = 2 in x) + x", "3"},
        {"let x = 1 in let f = fun (y : int) : int => x + y in let x = 10 in f x", "11"},
        {"let a = 1 in let b = 2 in let c = 3 in (fun (x : int) : int -> int => "
         "fun (y : int) : int => c * 1000 + a * 100 + x * 10 + y) b 4",
         "3124"},
        {"let f = fun (x : int) : int => y in let y = 1 in f 0", "error: undefined-variable"},
        {"let rec f (f : int) : int = f in f 7", "7"},
        {"let rec f (n : int) : int = if n = 0 then 1 else n * f (n - 1) in f 25",
         "15511210043330985984000000"},
        {"(fun (f : int -> int) : int => f (f 3)) (fun (x : int) : int => x * x)", "81"},
    };
    assert_cases(cases, outcome_of);
}

TEST(sets_and_their_members) {
    static const Case cases[] = {
        {"emptyset(bool)", "{}"},
        {"of(int)", "{}"},
        {"of(int, 3, -1, 3, 99999999999999999999)", "{-1, 3, 99999999999999999999}"},
        {"of(bool, true, false)", "{false, true}"},
        {"of(string, \"é\", \"z\", \"Z\", \"\", \"😀\", \"\\uffee\")",
         "{\"\", \"Z\", \"z\", \"é\", \"\xef\xbf\xae\", \"😀\"}"},
        {"of(int set, of(int, 2, 1), of(int, 1, 2), emptyset(int))", "{{}, {1, 2}}"},
        {"contains(of(int, 2, 1), singleton(int set, insert(2, of(int, 1))))", "true"},
        {"of(int, 1, 2) = of(int, 2, 1, 2)", "true"},
        {"isempty(remove(1, of(int, 1))) && not isempty(of(int, 1))", "true"},
        {"minof(of(bool, true, false))", "false"},
        {"maxof(of(string, \"a\", \"B\"))", "\"a\""},
        {"maxof(emptyset(string))", "error: empty-set"},
        {"insert(true, map(" SMALL ", emptyset(int)))", "{true}"},
        {"insert(5, filter(" SMALL ", of(int, 2)))", "{5}"},
        {"let rec f (n : int) : int = if n < 1 then 0 else n + f (n - 1) in map(f, of(int, 3, 4))",
         "{6, 10}"},
    };
    assert_cases(cases, outcome_of);
}

TEST(the_order_of_evaluation) {
    static const Case cases[] = {
        {"true + " EMPTY_SET_ERROR, "error: type"},
        {EMPTY_SET_ERROR " + true", "error: empty-set"},
        {"of(int, unbound, " EMPTY_SET_ERROR ")", "error: empty-set"},
        {"of(int, " EMPTY_SET_ERROR ", true)", "error: empty-set"},
        {"singleton(int -> int, unbound)", "error: type"},
        {"forall(fun (x : int) : bool => if x = 1 then false else unbound, of(int, 2, 1))",
         "false"},
        {"exists(fun (x : int) : bool => if x = 1 then true else unbound, of(int, 2, 1))", "true"},
        {"map(fun (x : int) : int => if x = 1 then true else unbound, of(int, 2, 1))",
         "error: type"},
        {"filter(fun (x : int) : bool => if x = 1 then 0 else unbound, of(int, 2, 1))",
         "error: type"},
    };
    assert_cases(cases, outcome_of);
}

TEST(the_rules_have_their_names_and_premises) {
    static const Case cases[] = {
        {"let x = -1 in x * x + 1 - 2",
         "let(neg(const), minus(plus(times(var, var), const), const))"},
        {"if not iszero(1) then 1 < 2 else x", "if-true(not(iszero(const)), less(const, const))"},
        {"if true && false then x else 1 = 2 || true",
         "if-false(and(const, const), or(eq(const, const), const))"},
        {ID " 1", "apply(fun, const, var)"},
        {"let rec f (x : int) : int = x in f 1", "letrec(apply-rec(var, const, var))"},
        {"isempty(emptyset(int))", "isempty(emptyset)"},
        {"singleton(int, 1)", "singleton(const)"},
        {"of(int, 1, 2, 1)",
         "of(set_eval-2(set_eval-3(set_eval-3(set_eval-1, const), const), const))"},
        {"union(emptyset(int), emptyset(int))", "union(emptyset, emptyset, union-1)"},
        {"insert(1, emptyset(int))", "insert(const, emptyset, insert-1)"},
        {"minof(singleton(int, 1))", "minof(singleton(const), minof-1)"},
        {"map(" ID ", singleton(int, 1))", "map(fun, singleton(const), map-2(var, map-1))"},
        {"1 + (2 + true)", "?(const, ?(const, const))"},
    };
    assert_cases(cases, rules_of);
    assert_shown(show_big_step_tree(&tsets_language, "union(s, s)", "s={1,2,3}", 5, false),
                 "union(var, var, union-2(union-2(…)))");
}

// The third rule of union needs v ∉ S₂, remove keeps the member that it passes, map drops
// duplicates, and filter yields a set.
TEST(the_rules_on_lists) {
    static const Case cases[] = {
        {"union(of(int, 1, 2), of(int, 2, 3))",
         "union-3: {1, 2} ∪ {2, 3} ⇝ {1, 2, 3} if 1 ∉ {2, 3}; "
         "union-2: {2} ∪ {2, 3} ⇝ {2, 3} if 2 ∈ {2, 3}; union-1: ∅ ∪ {2, 3} ⇝ {2, 3}"},
        {"inters(of(int, 1, 2), of(int, 2))",
         "inters-3: {1, 2} ∩ {2} ⇝ {2} if 1 ∉ {2}; inters-2: {2} ∩ {2} ⇝ {2} if 2 ∈ {2}; "
         "inters-1: ∅ ∩ {2} ⇝ ∅"},
        {"setdiff(of(int, 1, 2), of(int, 2))",
         "setdiff-3: {1, 2} ∖ {2} ⇝ {1} if 1 ∉ {2}; setdiff-2: {2} ∖ {2} ⇝ ∅ if 2 ∈ {2}; "
         "setdiff-1: ∅ ∖ {2} ⇝ ∅"},
        {"insert(2, of(int, 1))",
         "insert-3: set_insert(2, {1}) ⇝ {1, 2} if 2 ≠ 1; insert-1: set_insert(2, ∅) ⇝ {2}"},
        {"insert(1, of(int, 1, 2))", "insert-2: set_insert(1, {1, 2}) ⇝ {1, 2} if 1 = 1"},
        {"remove(2, of(int, 1, 2, 3))", "remove-3: set_remove(2, {1, 2, 3}) ⇝ {1, 3} if 2 ≠ 1; "
                                        "remove-2: set_remove(2, {2, 3}) ⇝ {3} if 2 = 2"},
        {"remove(2, of(int))", "remove-1: set_remove(2, ∅) ⇝ ∅"},
        {"contains(2, of(int, 1, 2))",
         "contains-3: 2 ∈ {1, 2} ⇝ true if 2 ≠ 1; contains-2: 2 ∈ {2} ⇝ true if 2 = 2"},
        {"contains(2, of(int))", "contains-1: 2 ∈ ∅ ⇝ false"},
        {"subset(of(int, 1), of(int, 1))",
         "subset-3: {1} ⊆ {1} ⇝ true if 1 ∈ {1}; subset-1: ∅ ⊆ {1} ⇝ true"},
        {"subset(of(int, 0, 1), of(int, 1))", "subset-2: {0, 1} ⊆ {1} ⇝ false if 0 ∉ {1}"},
        {"minof(of(int, 2, 1))", "minof-2: min {1, 2} ⇝ 1 if 1 < 2; minof-1: min {2} ⇝ 2"},
        {"maxof(of(int, 2, 1))", "maxof-3: max {1, 2} ⇝ 2 if 2 ≥ 1; maxof-1: max {2} ⇝ 2"},
        {"forall(" SMALL ", of(int, 1, 2, 3))", "forall-3: (∀v ∈ {1, 2, 3}. c1(v)) ⇝ false; "
                                                "forall-2: (∀v ∈ {2, 3}. c1(v)) ⇝ false"},
        {"forall(" SMALL ", of(int))", "forall-1: (∀v ∈ ∅. c1(v)) ⇝ true"},
        {"exists(" SMALL ", of(int, 1, 2))", "exists-2: (∃v ∈ {1, 2}. c1(v)) ⇝ true"},
        {"exists(" SMALL ", of(int, 2))",
         "exists-3: (∃v ∈ {2}. c1(v)) ⇝ false; exists-1: (∃v ∈ ∅. c1(v)) ⇝ false"},
        {"filter(" SMALL ", of(int, 1, 2))",
         "filter-3: set_filter(c1, {1, 2}) ⇝ {1}; filter-2: set_filter(c1, {2}) ⇝ ∅; "
         "filter-1: set_filter(c1, ∅) ⇝ ∅"},
        {"map(" SMALL ", of(int, 0, 1))",
         "map-2: set_map(c1, {0, 1}) ⇝ {true}; map-2: set_map(c1, {1}) ⇝ {true}; "
         "map-1: set_map(c1, ∅) ⇝ ∅"},
    };
    assert_cases(cases, judgements_of);
}

TEST(each_error_points_at_its_cause_and_names_it) {
    static const Case cases[] = {
        {"1 + true", "true: `+` expects an int, but found the bool true"},
        {"\"a\" * 1", "\"a\": `*` expects an int, but found the string \"a\""},
        {"-of(int)", "of(int): `-` expects an int, but found the int set {}"},
        {"iszero(false)", "false: `iszero` expects an int, but found the bool false"},
        {"not 1", "1: `not` expects a bool, but found the int 1"},
        {"false && 0", "0: `&&` expects a bool, but found the int 0"},
        {"if 1 then 2 else 3", "1: `if` expects a bool, but found the int 1"},
        {"true = 1",
         "true = 1: `=` expects operands of one type, but found the bool true and the int 1"},
        {"let f = " ID " in f = f",
         "f: `=` expects a value with equality, but found a function of type int -> int"},
        {"of(int) < of(int)",
         "of(int): `<` expects an int, a string or a bool, but found the int set {}"},
        {"1 2", "1: only a function takes an argument, but this is the int 1"},
        {ID " true", "true: the function expects an argument of type int, but found the bool true"},
        {"(fun (f : int -> int) : int => 0) " SMALL,
         "fun (x : int) : bool => x < 2: the function expects an argument of type int -> int, but "
         "found a function of type int -> bool"},
        {"(fun (s : int set set) : int => 0) (of(bool set))",
         "of(bool set): the function expects an argument of type int set set, but found the bool "
         "set set {}"},
        {"let rec f (x : int) : bool = x + 1 in f 1",
         "x + 1: f is declared to return bool, but returned the int 2"},
        {"singleton(int, true)",
         "true: `singleton` expects a member of type int, but found the bool true"},
        {"of(int set, of(int), of(bool), 1)",
         "of(bool): `of` expects a member of type int set, but found the bool set {}"},
        {"insert(true, of(int))",
         "true: `insert` expects a member of type int, but found the bool true"},
        {"remove(1, of(bool))", "1: `remove` expects a member of type bool, but found the int 1"},
        {"contains(1, of(string))",
         "1: `contains` expects a member of type string, but found the int 1"},
        {"insert(1, 2)", "2: `insert` expects a set, but found the int 2"},
        {"inters(1, of(int))", "1: `inters` expects a set, but found the int 1"},
        {"setdiff(of(int), 1)", "1: `setdiff` expects a set, but found the int 1"},
        {"isempty(1)", "1: `isempty` expects a set, but found the int 1"},
        {"union(of(int), of(bool))", "union(of(int), of(bool)): `union` expects operands of one "
                                     "type, but found the int set {} and the bool set {}"},
        {"subset(of(int), of(bool))", "subset(of(int), of(bool)): `subset` expects operands of one "
                                      "type, but found the int set {} and the bool set {}"},
        {"minof(of(int set))",
         "of(int set): `minof` expects a set of int, string or bool, but found the int set set {}"},
        {"maxof(of(int))", "of(int): `maxof` expects a set with a member, but this one is empty"},
        {"emptyset((int -> int) set)",
         "emptyset((int -> int) set): functions have no equality, so `emptyset` cannot make a set "
         "of type (int -> int) set set"},
        {"let f = " ID " in forall(f, of(int))",
         "f: `forall` expects a function to bool, but found a function of type int -> int"},
        {"map(1, of(int))", "1: `map` expects a function, but found the int 1"},
        {"exists(" SMALL ", 1)", "1: `exists` expects a set, but found the int 1"},
        {"filter(" SMALL ", of(bool))",
         "of(bool): the function of `filter` takes int, so it cannot visit the bool set {}"},
        {"map(fun (x : int) : bool => x, of(int, 1))",
         "x: the function is declared to return bool, but returned the int 1"},
        {"map(fun (x : int) : int -> int => x, of(int))",
         "map(fun (x : int) : int -> int => x, of(int)): functions have no equality, so `map` "
         "cannot make a set of type (int -> int) set"},
    };
    assert_cases(cases, complaint_of);
}

TEST(slips_that_parse_get_advice) {
    static const Case cases[] = {
        {"true and false", "true: only a function takes an argument, but this is the bool true; "
                           "conjunction is written `&&`"},
        {"1\n(2)", "1: only a function takes an argument, but this is the int 1; is `;;` missing "
                   "at the end of its line?"},
        {"let f = " ID " in f -1", "f: `-` expects an int, but found a function of type int -> "
                                   "int; a negative argument needs brackets, as in `f (-1)`"},
        {"let f = fun (x : int) : int => let y = x in f y in f 1",
         "f: f has no value inside its own `let`; a recursive function needs `let rec`"},
        {"(let x = 1 in x) + x", "x: x has no value"},
        {"let total = 1 in totl", "totl: totl has no value; did you mean `total`?"},
        {"True", "True: True has no value; did you mean `true`?"},
        {"min(of(int))", "min: min has no value; did you mean `minof`?"},
    };
    assert_cases(cases, complaint_of);
}

static Shown start_value(const char *binding) {
    return outcome_from("x", binding);
}

TEST(start_values_are_written_as_values_are_printed) {
    static const Case cases[] = {
        {"x=-99999999999999999999", "-99999999999999999999"},
        {"x=true", "true"},
        {"x=\"a\\\"b\"", "\"a\\\"b\""},
        {"x={2,-99999999999999999999,2}", "{-99999999999999999999, 2}"},
        {"x={{},{\"a\"}}", "{{}, {\"a\"}}"},
        {"x=abc", "error: type"},
        {"x={1,true}", "error: type"},
        {"x={1,{2}}", "error: type"},
        {"x={1", "error: type"},
        {"x={1}}", "error: type"},
        {"y=1", "error: undefined-variable"},
    };
    assert_cases(cases, start_value);
    assert_shown(outcome_from("insert(1, x)", "x={}"), "{1}");
    assert_shown(outcome_from("insert(true, x)", "x=emptyset(bool)"), "{true}");
    assert_shown(outcome_from("let f = fun (y : int) : int => x in let x = 2 in f x + x", "x=5"),
                 "7");
}
