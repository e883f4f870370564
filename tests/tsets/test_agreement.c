// Properties of seeded random terms.
#include "support/check.h"
#include "support/working.h"
#include "tsets/language.h"
#include "tsets/random_term.h"

enum { TERMS = 4000, FUEL = 300, MAX_BITS = 4096, WHOLE_TREE = 2000, FORMULA_LIMIT = 60 };

static Outcome run(const Program *program, Interpretation interpretation, const char *bindings,
                   Derivation *derivation) {
    State start = state_of(bindings);
    Limits limits = limits_with_fuel(FUEL);
    limits.max_bits = MAX_BITS;
    Outcome outcome = evaluate_program(program, interpretation, &start, limits,
                                       &(Observer){.derivation = derivation});
    state_free(&start);
    return outcome;
}

// Even in what they say, where they point and when they give up.
static void assert_alike(const char *text, const Outcome *left, const Outcome *right) {
    bool same =
        left->kind == OUTCOME_UNKNOWN ? left->limit == right->limit : outcome_same(left, right);
    if (!same || left->iterations != right->iterations || left->span.start != right->span.start ||
        strcmp(text_string(&left->message), text_string(&right->message)) != 0)
        fail_msg("%s\n%s (%s), but %s (%s)", text, show_outcome(left).text,
                 text_string(&left->message), show_outcome(right).text,
                 text_string(&right->message));
}

// A recorded run follows the rules on lists, as far as its tree has room.
TEST(the_semantics_agree_however_much_is_recorded) {
    Random random = {1};
    size_t kinds[OUTCOME_UNKNOWN + 1] = {0};
    size_t errors[ERROR_STUCK + 1] = {0};
    for (unsigned i = 0; i < TERMS; i++) {
        Text text = {0};
        random_tsets_term(&random, i % 2, i % 5 == 0, &text);
        Program *program = parse_text(&tsets_language, text.bytes);
        Outcome meaning = run(program, (Interpretation){0}, "n=3", NULL);
        kinds[meaning.kind]++;
        errors[meaning.error] += meaning.kind == OUTCOME_ERROR;
        const size_t rooms[] = {0, 1 + random_below(&random, 40), i % 4 < 2 ? WHOLE_TREE : 1};
        for (size_t j = 0; j < COUNT_OF(rooms); j++) {
            Derivation tree = {.max_size = rooms[j], .formula_limit = FORMULA_LIMIT};
            Outcome derived = run(program, (Interpretation){.semantics = SEMANTICS_BIG_STEP}, "n=3",
                                  rooms[j] > 0 ? &tree : NULL);
            assert_alike(text.bytes, &meaning, &derived);
            assert_null(tree.current);
            if (rooms[j] > 0)
                assert_int_equal(tree.root->rule != NULL, derived.kind == OUTCOME_VALUE);
            derivation_clear(&tree);
            outcome_free(&derived);
        }
        outcome_free(&meaning);
        free_parsed(program);
        text_free(&text);
    }
    assert_true(kinds[OUTCOME_VALUE] > TERMS / 3);
    assert_true(kinds[OUTCOME_BOTTOM] > 10 && kinds[OUTCOME_UNKNOWN] > 10);
    assert_true(errors[ERROR_TYPE] > 100 && errors[ERROR_EMPTY_SET] > 10 &&
                errors[ERROR_UNDEFINED_VARIABLE] > 10);
}

static char *printed(const Program *program, bool bracketed) {
    Formula out = {0};
    Derivation tree = {.max_size = 1};
    if (bracketed) {
        tsets_language.print(program, 0, &out);
    } else {
        Outcome outcome =
            run(program, (Interpretation){.semantics = SEMANTICS_BIG_STEP}, "", &tree);
        const char *start = strstr(tree.root->conclusion.text.bytes, "▷ ") + strlen("▷ ");
        formula_add_bytes(&out, ROLE_CODE, start, (size_t)(strstr(start, " ⇒") - start));
        outcome_free(&outcome);
    }
    derivation_clear(&tree);
    text_free(&out.roles);
    return out.text.bytes;
}

TEST(a_term_reads_back_as_it_is_printed) {
    Random random = {2};
    for (unsigned i = 0; i < TERMS / 2; i++) {
        Text text = {0};
        random_tsets_term(&random, true, false, &text);
        Program *program = parse_text(&tsets_language, text.bytes);
        char *original = printed(program, true);
        char *once = printed(program, i % 2);
        Program *again = parse_text(&tsets_language, once);
        char *twice = printed(again, true);
        assert_string_equal(original, twice);
        Outcome before = run(program, (Interpretation){0}, "n=2", NULL);
        Outcome after = run(again, (Interpretation){0}, "n=2", NULL);
        assert_shown(show_outcome(&before), show_outcome(&after).text);
        outcome_free(&before);
        outcome_free(&after);
        free(original);
        free(once);
        free(twice);
        free_parsed(again);
        free_parsed(program);
        text_free(&text);
    }
}

TEST(the_literal_chain_is_the_one_pass) {
    Random random = {3};
    size_t late = 0;
    for (unsigned i = 0; i < TERMS / 4; i++) {
        Text text = {0};
        random_tsets_term(&random, i % 4 == 0, true, &text);
        Program *program = parse_text(&tsets_language, text.bytes);
        Interpretation interpretation = {
            .loop = 1 + random_below(&random, (unsigned)program->loop_count),
            .approximant = FIXED_POINT};
        Outcome limit = run(program, interpretation, "n=3", NULL);
        Outcome plain = run(program, (Interpretation){0}, "n=3", NULL);
        assert_shown(show_outcome(&limit), show_outcome(&plain).text);
        late += outcome_is_defined(&limit) && limit.unfoldings > 2;
        for (interpretation.approximant = 0;
             interpretation.approximant < 8 && limit.kind != OUTCOME_UNKNOWN;
             interpretation.approximant++) {
            for (int literal = 0; literal < 2; literal++) {
                interpretation.literal = literal;
                Outcome cell = run(program, interpretation, "n=3", NULL);
                // With no function met twice, the literal chain may not see a cycle in time.
                bool undecided =
                    literal && limit.kind == OUTCOME_BOTTOM && cell.limit == LIMIT_FUEL;
                if (!undecided &&
                    !(interpretation.approximant < limit.unfoldings ? cell.kind == OUTCOME_BOTTOM
                                                                    : outcome_same(&cell, &limit)))
                    fail_msg("%s\nloop %zu at n = %d: %s", text.bytes, interpretation.loop,
                             (int)interpretation.approximant, show_outcome(&cell).text);
                outcome_free(&cell);
            }
        }
        outcome_free(&plain);
        outcome_free(&limit);
        free_parsed(program);
        text_free(&text);
    }
    assert_true(late > TERMS / 20);
}

// ---- Against a plain model: a set of 0 … 7 is a byte --------------------------------------------

static void append_members(Text *out, const char *open, const char *first, unsigned set,
                           const char *close) {
    text_append(out, open);
    for (unsigned member = 0; member < 8; member++) {
        if (set & 1U << member) {
            text_format(out, "%s%u", first, member);
            first = ", ";
        }
    }
    text_append(out, close);
}

static void assert_on_sets(const char *body, unsigned s, unsigned t, unsigned x,
                           const char *expected) {
    Text text = {0};
    append_members(&text, "let s = of(int", ", ", s, ") in ");
    append_members(&text, "let t = of(int", ", ", t, ") in ");
    text_format(&text, "let x = %u in let p = fun (y : int) : bool => contains(y, t) in %s", x,
                body);
    Program *program = parse_text(&tsets_language, text.bytes);
    for (int way = 0; way < 3; way++) {
        Derivation tree = {.max_size = WHOLE_TREE, .formula_limit = FORMULA_LIMIT};
        Interpretation interpretation = {.semantics = way == 0 ? SEMANTICS_DENOTATIONAL
                                                               : SEMANTICS_BIG_STEP};
        Outcome outcome = run(program, interpretation, "", way == 2 ? &tree : NULL);
        assert_outcome(&outcome, expected);
        outcome_free(&outcome);
        derivation_clear(&tree);
    }
    free_parsed(program);
    text_free(&text);
}

TEST(the_operations_are_those_of_a_plain_model) {
    Random random = {4};
    for (unsigned i = 0; i < 60; i++) {
        unsigned s = random_below(&random, 255) + 1;
        unsigned t = random_below(&random, 256) | (i % 3 == 0 ? s : 0);
        unsigned x = random_below(&random, 8);
        const struct {
            const char *body;
            unsigned members;
        } sets[] = {
            {"union(s, t)", s | t},
            {"inters(s, t)", s & t},
            {"setdiff(s, t)", s & ~t},
            {"insert(x, s)", s | 1U << x},
            {"remove(x, s)", s & ~(1U << x)},
            {"filter(p, s)", s & t},
            {"map(fun (y : int) : int => if p y then x else y, s)",
             (s & ~t) | (s & t ? 1U << x : 0)},
            {"singleton(int, minof(s))", s & -s},
            {"singleton(int, maxof(s))", 1U << (31 - __builtin_clz(s))},
        };
        for (size_t j = 0; j < COUNT_OF(sets); j++) {
            Text expected = {0};
            append_members(&expected, "{", "", sets[j].members, "}");
            assert_on_sets(sets[j].body, s, t, x, expected.bytes);
            text_free(&expected);
        }
        assert_on_sets("subset(s, t)", s, t, x, s & ~t ? "false" : "true");
        assert_on_sets("forall(p, s)", s, t, x, s & ~t ? "false" : "true");
        assert_on_sets("exists(p, s)", s, t, x, s & t ? "true" : "false");
        assert_on_sets("contains(x, s)", s, t, x, s & 1U << x ? "true" : "false");
        assert_on_sets("union(s, t) = t", s, t, x, s & ~t ? "false" : "true");
    }
}
