// The library's promises about threads. `make test-threads` runs these under ThreadSanitizer.
#include <pthread.h>

#include "api/transcript.h"
#include "support/check.h"

enum { ROUNDS = 20 };

// cmocka asserts on the main thread only, so a worker counts.
typedef struct Worker {
    const Sample *sample;
    const kleene_program *program;
    const kleene_state *start;
    size_t right;
    size_t wrong;
} Worker;

static void count(Worker *worker, kleene_status status, const Transcript *transcript) {
    if (status == KLEENE_END && strcmp(transcript->text, worker->sample->expected) == 0)
        worker->right++;
    else if (!way_is_missing(status))
        worker->wrong++;
}

static void run_two(void *(*work)(void *), Worker model) {
    Worker workers[] = {model, model};
    pthread_t threads[COUNT_OF(workers)];
    for (size_t i = 0; i < COUNT_OF(workers); i++)
        assert_int_equal(pthread_create(&threads[i], NULL, work, &workers[i]), 0);
    for (size_t i = 0; i < COUNT_OF(workers); i++)
        assert_int_equal(pthread_join(threads[i], NULL), 0);
    for (size_t i = 0; i < COUNT_OF(workers); i++)
        if (workers[i].wrong > 0 || workers[i].right < ROUNDS)
            fail_msg("%zu right and %zu wrong: %s", workers[i].right, workers[i].wrong,
                     model.sample->text);
}

static void *use_own_handles(void *context) {
    Worker *worker = context;
    Transcript transcript;
    for (int i = 0; i < ROUNDS * WAY_COUNT; i++)
        count(worker, transcribe_sample(worker->sample, i % WAY_COUNT, &transcript), &transcript);
    return NULL;
}

TEST(two_threads_with_their_own_handles_do_not_interfere) {
    for (const Sample *sample = api_samples; sample->language; sample++)
        run_two(use_own_handles, (Worker){.sample = sample});
}

static void *use_shared_handles(void *context) {
    Worker *worker = context;
    for (int i = 0; i < ROUNDS * WAY_APPROXIMANT; i++) {
        Transcript transcript = {0};
        kleene_evaluator *evaluator = NULL;
        kleene_status status = kleene_evaluator_new(
            worker->program, (kleene_semantics)(i % WAY_APPROXIMANT), &evaluator);
        if (status == KLEENE_OK)
            status = kleene_evaluator_set(evaluator, KLEENE_FUEL, 40);
        if (status == KLEENE_OK)
            status = transcribe_outcomes(evaluator, worker->start, &transcript);
        count(worker, status, &transcript);
        kleene_evaluator_free(evaluator);
    }
    return NULL;
}

TEST(two_threads_share_a_program_and_a_start_state) {
    for (const Sample *sample = api_samples; sample->language; sample++) {
        kleene_program *program = NULL;
        kleene_state *start = NULL;
        if (kleene_parse(sample->language, "", sample->text, strlen(sample->text), 0, &program,
                         NULL) == KLEENE_SYNTAX)
            continue;
        assert_int_equal(kleene_state_new(&start), KLEENE_OK);
        if (sample->name)
            assert_int_equal(kleene_state_set(start, sample->name, sample->value), KLEENE_OK);
        run_two(use_shared_handles, (Worker){.sample = sample, .program = program, .start = start});
        kleene_state_free(start);
        kleene_program_free(program);
    }
}

static void *interrupt(void *evaluator) {
    kleene_interrupt(evaluator);
    return NULL;
}

TEST(another_thread_interrupts_an_endless_run) {
    const char *text = "while true do x := x + 1";
    kleene_program *program = NULL;
    assert_int_equal(kleene_parse("imp", "", text, strlen(text), 0, &program, NULL), KLEENE_OK);
    for (int way = 0; way < WAY_APPROXIMANT; way++) {
        kleene_evaluator *evaluator = NULL;
        assert_int_equal(kleene_evaluator_new(program, (kleene_semantics)way, &evaluator),
                         KLEENE_OK);
        kleene_evaluator_set(evaluator, KLEENE_FUEL, KLEENE_UNBOUNDED);
        kleene_evaluator_set(evaluator, KLEENE_MILLISECONDS, KLEENE_UNBOUNDED);
        pthread_t thread;
        Transcript transcript;
        assert_int_equal(pthread_create(&thread, NULL, interrupt, evaluator), 0);
        transcribe_outcomes(evaluator, NULL, &transcript);
        assert_int_equal(pthread_join(thread, NULL), 0);
        assert_string_equal(transcript.text, "interrupt; ");

        // That interrupt is used up.
        kleene_evaluator_set(evaluator, KLEENE_FUEL, 200000);
        transcribe_outcomes(evaluator, NULL, &transcript);
        assert_string_equal(transcript.text, "fuel; ");
        kleene_evaluator_free(evaluator);
    }
    kleene_program_free(program);
}
