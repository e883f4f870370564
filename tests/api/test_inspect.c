#include "api/transcript.h"
#include "kleene.h"
#include "support/allocation.h"
#include "support/check.h"

static void assert_fact(const char *language, const char *text, size_t phrase, const char *name,
                        const char *expected) {
    kleene_program *program = NULL;
    kleene_state *facts = NULL;
    assert_int_equal(kleene_parse(language, "", text, strlen(text), 0, &program, NULL), KLEENE_OK);
    assert_int_equal(kleene_inspect(program, phrase, &facts), KLEENE_OK);
    kleene_program_free(program);
    assert_string_equal(kleene_state_get(facts, name), expected);
    kleene_state_free(facts);
}

TEST(each_language_says_how_a_phrase_was_read) {
    assert_fact("imp", "y := 1 + 2 * x", 0, "phrase", "y := (1 + (2 * x))");
    assert_fact("lis", "y = x++", 0, "variables", "x y");
    assert_fact("imp", "skip;\n while a < 1 do repeat skip until true", 0, "loops", "1@2:2 2@2:17");
    assert_fact("sets", "{1}; a union b inter c", 1, "phrase", "a union (b inter c)");
    assert_fact("tsets", "1;; let rec f (n : int) : int = n in f 1", 0, "loops", "");
    assert_fact("tsets", "1;; let rec f (n : int) : int = n in f 1", 1, "loops", "1@1:5");
}

TEST(arith_adds_its_measures) {
    const char *text = "0; if true then succ 0 else 0";
    assert_fact("arith", text, 1, "consts", "true 0");
    assert_fact("arith", text, 1, "size", "5");
    assert_fact("arith", text, 1, "depth", "3");
}

TEST(there_is_nothing_after_the_last_phrase) {
    kleene_program *program = NULL;
    kleene_state *facts = NULL;
    assert_int_equal(kleene_parse("imp", "", "skip", 4, 0, &program, NULL), KLEENE_OK);
    assert_int_equal(kleene_inspect(program, 1, &facts), KLEENE_END);
    assert_int_equal(kleene_inspect(program, 0, NULL), KLEENE_INVALID);
    assert_int_equal(kleene_inspect(NULL, 0, &facts), KLEENE_INVALID);
    assert_null(facts);
    kleene_program_free(program);
}

TEST(each_failed_allocation_is_reported) {
    for (const Sample *sample = api_samples; sample->language; sample++) {
        kleene_program *program = NULL;
        kleene_parse(sample->language, "", sample->text, strlen(sample->text), 0, &program, NULL);
        bool failed = program != NULL;
        for (size_t successes = 0; failed; successes++) {
            kleene_state *facts = NULL;
            allocation_fail_after(successes);
            kleene_status status = kleene_inspect(program, 0, &facts);
            failed = allocation_failed();
            assert_int_equal(status, failed ? KLEENE_NO_MEMORY : KLEENE_OK);
            assert_int_equal(facts == NULL, failed);
            kleene_state_free(facts);
        }
        kleene_program_free(program);
    }
}
