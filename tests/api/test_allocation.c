// Fails each of the library's own allocations in turn. Under the sanitizers, this also shows that
// no failure leaks.
#include "api/transcript.h"
#include "support/allocation.h"
#include "support/check.h"

static void fail_each_allocation(const Sample *sample, int way) {
    for (size_t successes = 0;; successes++) {
        Transcript transcript;
        allocation_fail_after(successes);
        kleene_status status = transcribe_sample(sample, way, &transcript);
        if (!allocation_failed()) {
            assert_true(successes > 0);
            if (!way_is_missing(status))
                assert_string_equal(transcript.text, sample->expected);
            return;
        }
        if (status != KLEENE_NO_MEMORY)
            fail_msg("allocation %zu failed unreported (%s) in way %d of: %s", successes,
                     kleene_status_text(status), way, sample->text);
        // What came out before the failure is right.
        assert_memory_equal(transcript.text, sample->expected, strlen(transcript.text));
    }
}

TEST(each_failure_is_reported_in_every_language_and_semantics) {
    for (const Sample *sample = api_samples; sample->language; sample++)
        for (int way = 0; way < WAY_COUNT; way++)
            fail_each_allocation(sample, way);
}

TEST(each_failure_is_reported_in_reading_odd_bytes) {
    static const struct {
        const char *bytes;
        size_t length;
        kleene_status status;
    } sources[] = {
        {"\xFF\xFEx\0=\0001\0\r\0\n\0", 12, KLEENE_OK},
        {"a\xF1o := 1", 8, KLEENE_OK},
        {"e\xCC\x81 := 1", 8, KLEENE_OK},
        {"\177ELF\2\1\1\0\0\0\0\0\0\0\0\0", 16, KLEENE_SYNTAX},
    };
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        bool failed = true;
        for (size_t successes = 0; failed; successes++) {
            kleene_program *program = NULL;
            allocation_fail_after(successes);
            kleene_status status =
                kleene_parse(NULL, "odd", sources[i].bytes, sources[i].length, 0, &program, NULL);
            failed = allocation_failed();
            assert_int_equal(status, failed ? KLEENE_NO_MEMORY : sources[i].status);
            assert_int_equal(program != NULL, status == KLEENE_OK);
            kleene_program_free(program);
        }
    }
}

static void recover_from_each_failure(const Sample *sample, kleene_evaluator *evaluator) {
    kleene_state *start = NULL;
    assert_int_equal(kleene_state_new(&start), KLEENE_OK);
    if (sample->name)
        assert_int_equal(kleene_state_set(start, sample->name, sample->value), KLEENE_OK);
    assert_int_equal(kleene_evaluator_set(evaluator, KLEENE_FUEL, 40), KLEENE_OK);
    bool failed = true;
    for (size_t successes = 0; failed; successes++) {
        Transcript transcript;
        kleene_outcome *outcome = NULL;
        allocation_fail_after(successes);
        transcribe_outcomes(evaluator, start, &transcript);
        failed = allocation_failed();
        assert_int_equal(kleene_evaluate_next(evaluator, &outcome), KLEENE_END);
        assert_int_equal(transcribe_outcomes(evaluator, start, &transcript), KLEENE_END);
        assert_string_equal(transcript.text, sample->expected);
    }
    kleene_state_free(start);
}

TEST(an_evaluator_works_again_after_a_failure) {
    for (const Sample *sample = api_samples; sample->language; sample++) {
        kleene_program *program = NULL;
        kleene_parse(sample->language, "", sample->text, strlen(sample->text), 0, &program, NULL);
        for (int way = 0; program && way < WAY_APPROXIMANT; way++) {
            kleene_evaluator *evaluator = NULL;
            if (kleene_evaluator_new(program, (kleene_semantics)way, &evaluator) == KLEENE_OK)
                recover_from_each_failure(sample, evaluator);
            kleene_evaluator_free(evaluator);
        }
        kleene_program_free(program);
    }
}

TEST(a_failure_leaves_a_state_as_it_was) {
    kleene_state *state = NULL;
    assert_int_equal(kleene_state_new(&state), KLEENE_OK);
    assert_int_equal(kleene_state_set(state, "x", "1"), KLEENE_OK);
    for (size_t successes = 0;; successes++) {
        allocation_fail_after(successes);
        kleene_status status = kleene_state_set_int(state, "x", 2);
        bool failed = allocation_failed();
        assert_int_equal(status, failed ? KLEENE_NO_MEMORY : KLEENE_OK);
        assert_string_equal(kleene_state_get(state, "x"), failed ? "1" : "2");
        if (!failed)
            break;
    }
    kleene_state_free(state);
}
