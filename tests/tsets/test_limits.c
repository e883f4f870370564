#include <pthread.h>

#include "support/allocation.h"
#include "tsets/cases.h"

#define SUM "let rec sum (n : int) : int = if n = 0 then 0 else n + sum (n - 1) in "

typedef struct Job {
    const Program *program;
    Semantics semantics;
    Limits limits;
    Outcome outcome;
} Job;

static void *work(void *argument) {
    Job *job = argument;
    job->outcome = evaluate_program(job->program, (Interpretation){.semantics = job->semantics},
                                    NULL, job->limits, NULL);
    return NULL;
}

// Both semantics have this outcome, on a thread with little stack. Returns the fuel that both
// spend.
static uint64_t assert_under(Limits limits, const char *text, const char *expected) {
    enum { SMALL_STACK = 256 << 10 };
    Program *program = parse_text(&tsets_language, text);
    uint64_t spent = 0;
    for (Semantics semantics = 0; semantics <= SEMANTICS_BIG_STEP; semantics++) {
        Job job = {program, semantics, .limits = limits};
        pthread_attr_t attributes;
        pthread_t thread;
        assert_int_equal(pthread_attr_init(&attributes), 0);
        assert_int_equal(pthread_attr_setstacksize(&attributes, SMALL_STACK), 0);
        assert_int_equal(pthread_create(&thread, &attributes, work, &job), 0);
        assert_int_equal(pthread_join(thread, NULL), 0);
        pthread_attr_destroy(&attributes);
        assert_outcome(&job.outcome, expected);
        if (semantics == SEMANTICS_BIG_STEP && job.outcome.limit != LIMIT_TOTAL_SIZE)
            assert_int_equal(job.outcome.iterations, spent);
        spent = job.outcome.iterations;
        outcome_free(&job.outcome);
    }
    free_parsed(program);
    return spent;
}

static uint64_t assert_gives(const char *text, const char *expected) {
    return assert_under(limits_with_fuel(DEFAULT_FUEL), text, expected);
}

TEST(deep_recursion_takes_no_stack) {
    assert_gives(SUM "sum 100000", "5000050000");
    assert_gives("let rec f (n : int) : bool = n = 0 || false in let rec g (n : int) : bool = "
                 "if f n then true else forall(g, singleton(int, n - 1)) in g 100000",
                 "true");
}

TEST(a_long_chain_of_functions_is_called_and_freed) {
    const char *chain = "let rec chain (n : int) : int -> int = if n = 0 then fun (x : int) : int "
                        "=> x else let f = chain (n - 1) in fun (x : int) : int => 1 + f x in ";
    const Case cases[] = {{"chain 100000 0", "100000"},
                          {"chain 100000", "<fun>"},
                          {"chain 100000 true", "error: type"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Text text = {0};
        text_format(&text, "%s%s", chain, cases[i].text);
        assert_gives(text.bytes, cases[i].expected);
        assert_contains(show_big_step_tree(&tsets_language, text.bytes, "", 4, false).text, "var");
        text_free(&text);
    }
}

TEST(past_the_depth_limit_the_outcome_is_unknown) {
    Limits limits = limits_with_fuel(DEFAULT_FUEL);
    assert_under(limits, SUM "sum (-1)", "unknown: depth");
    limits.max_depth = 10;
    assert_under(limits, SUM "sum 9 + sum 9", "90");
    assert_under(limits, SUM "sum 10", "unknown: depth");
}

TEST(fuel_counts_the_calls_of_recursive_functions) {
    assert_int_equal(assert_under(limits_with_fuel(6), SUM "sum 5", "15"), 6);
    assert_int_equal(assert_under(limits_with_fuel(5), SUM "sum 5", "unknown: fuel"), 5);
    assert_int_equal(assert_gives(SUM "map(sum, of(int, 1, 2))", "{1, 3}"), 5);
    assert_under(limits_with_fuel(0), SUM "(fun (x : int) : int => x) 1", "1");
}

TEST(a_call_that_needs_itself_is_bottom) {
    assert_gives("let rec f (x : int) : int = 1 + f x in f 0", "bottom: cycle");
    assert_gives(SUM
                 "let rec f (x : int) : int = sum 9 + f (if x = 999 then 500 else x + 1) in f 0",
                 "bottom: cycle");
    assert_gives("let rec f (s : int set) : int = f (insert(1, s)) in f (of(int))",
                 "bottom: cycle");
    assert_gives("let rec f (x : int) : bool = exists(f, of(int, x)) in f 0", "bottom: cycle");
}

TEST(a_call_that_only_resembles_another_is_not_bottom) {
    assert_gives(SUM "sum 0 + sum 0 + sum 1 + sum 1", "2");
    assert_gives("let rec outer (k : int) : int = let rec f (x : int) : int = "
                 "if k = 0 then 7 else outer (k - 1) in f 0 in outer 100",
                 "7");
    assert_gives("let rec f (g : int -> int) : int = if g 0 = 100 then 7 else "
                 "f (fun (x : int) : int => 1 + g x) in f (fun (x : int) : int => x)",
                 "7");
}

// Each loop makes and drops about 500 MB of numbers, against a limit of 256 MiB on live values.
TEST(a_long_run_keeps_no_dead_values) {
    const char *big = "let rec big (k : int) : int = if k = 0 then 2 else let b = big (k - 1) in "
                      "b * b in let b = big 20 in ";
    static const Case cases[] = {
        {"let rec f (x : int) : bool = if x = b + 4000 then true else f (x + 1) in f b", "true"},
        {"let rec f (n : int) : bool = let s = singleton(int, b + n) in "
         "if n = 0 then true else not isempty(s) && f (n - 1) in f 4000",
         "true"},
        {"let rec f (g : int -> int) : int = let n = g 0 in let dead = b + n in "
         "if n = 4000 then n else f (fun (x : int) : int => n + 1) in f (fun (x : int) : int => x)",
         "4000"},
        {"let rec f (n : int) : int = if n = 0 then 0 else (b + n) + f (n - 1) in f 4000",
         "unknown: size"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Text text = {0};
        text_format(&text, "%s%s", big, cases[i].text);
        assert_gives(text.bytes, cases[i].expected);
        text_free(&text);
    }
}

TEST(an_integer_has_a_limit) {
    Limits limits = limits_with_fuel(DEFAULT_FUEL);
    limits.max_bits = 8;
    assert_under(limits, "254 + 1", "255");
    assert_under(limits, "255 + 1", "unknown: size");
    assert_under(limits, "let rec f (x : int) : int = f (x * x) in f 2", "unknown: size");
}

TEST(an_interrupt_stops_work_that_spends_no_fuel) {
    atomic_bool interrupt = true;
    Limits limits = limits_with_fuel(0);
    limits.interrupt = &interrupt;
    Text text = {0};
    text_append(&text, "let f = fun (x : int) : int => x in ");
    for (int i = 0; i < 60; i++)
        text_append(&text, "let f = fun (x : int) : int => f (f x) in ");
    text_append(&text, "f 0");
    assert_under(limits, text.bytes, "unknown: interrupt");
    text_free(&text);
}

static size_t allocations_to_build(Semantics semantics, const char *step, size_t size) {
    Text text = {0};
    text_format(&text,
                "let rec build (n : int) : int set = if n = 0 then emptyset(int) else %s in "
                "maxof(build %zu) - %zu",
                step, size, size);
    size_t before = allocation_count();
    assert_shown(show_run(&tsets_language, semantics, text.bytes, ""), "0");
    text_free(&text);
    return allocation_count() - before;
}

TEST(building_a_set_copies_only_a_path_each_time) {
    static const char *const steps[] = {
        "insert(n, build (n - 1))",
        "union(singleton(int, n), build (n - 1))",
        "let s = build (n - 1) in union(s, singleton(int, n))",
    };
    enum { SIZE = 20000, MOST_EACH = 40 };
    for (Semantics semantics = 0; semantics <= SEMANTICS_BIG_STEP; semantics++)
        for (size_t i = 0; i < COUNT_OF(steps); i++)
            assert_in_range(allocations_to_build(semantics, steps[i], SIZE), SIZE,
                            SIZE * MOST_EACH);
}

TEST(sets_nest_as_deep_as_their_types) {
    enum { DEPTH = 600 };
    Text text = {0};
    text_append(&text, "let a = 1 in let b = 1 in ");
    for (size_t level = 0; level < DEPTH; level++) {
        Text type = repeat_around("", "int", " set", level);
        text_format(&text, "let a = of(%s, a) in let b = of(%s, b) in ", type.bytes, type.bytes);
        text_free(&type);
    }
    text_append(&text, "if a = b then a else 0");
    Text expected = repeat_around("{", "1", "}", DEPTH);
    for (Semantics semantics = 0; semantics <= SEMANTICS_BIG_STEP; semantics++) {
        Outcome outcome = evaluate_text(&tsets_language, semantics, text.bytes, "");
        assert_string_equal(text_string(&outcome.value.text), expected.bytes);
        outcome_free(&outcome);
    }
    text_free(&expected);
    text_free(&text);
}

TEST(each_failed_allocation_is_survived) {
    static const char *const texts[] = {
        "let k = \"a\\n\" in let j = 2 in let rec f (s : int set) : string = if isempty(s) then k "
        "else f (remove(minof(s), s)) in map(fun (x : int) : string => f (of(int, x, j, x)), t)",
        "subset(filter(fun (x : int) : bool => x < n, union(t, singleton(int, n * n))), "
        "setdiff(insert(0, t), inters(t, t))) || exists(fun (x : int) : bool => true, t)",
        "let rec f (x : int) : int = f x in f 1",
        "union(t, of(bool, true))",
        "let total = 1 in totl",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_survives_each_failed_allocation(
            &tsets_language, texts[i], "t={1,-99999999999999999999} n=99999999999999999999");
}
