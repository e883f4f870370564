// The library's promises about threads. `make test-threads` runs these under ThreadSanitizer.
#include <pthread.h>

#include "api/transcript.h"
#include "support/check.h"
#include "support/text.h"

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

// ---- Questions ----------------------------------------------------------------------------------

#define COUNTDOWN "while x != 0 do x := x - 1"

static const char *const QUESTIONS[][8] = {
    {"run", "-e", "a := [1, 2]; print a[x] ^ 99", "x=0..2", "--jobs=2"},
    {"run", "-e", "while i < 10 ^ 12 do (s := s + i; i := i + 1)"},
    {"approx", "-e", COUNTDOWN, "x=-1..3", "--format=html"},
    {"derive", "-e", "if x < 0 then x := 0 - x", "--symbolic"},
    {"solve", "-e", COUNTDOWN},
    {"halts", "-e", COUNTDOWN},
    {"prove", "-e", COUNTDOWN, "--post=x = 0"},
    {"equiv", "--law", "-e", "c; d", "-e", "d; c"},
};

static int append_to(void *text, const char *bytes, size_t length) {
    text_append_bytes(text, bytes, length);
    return 0;
}

static void *ask_each(void *answers) {
    for (size_t i = 0; i < COUNT_OF(QUESTIONS); i++) {
        kleene_question *question = NULL;
        int exit_status = -1;
        kleene_question_new(QUESTIONS[i], &question);
        kleene_ask(question, append_to, NULL, answers, &exit_status, NULL);
        text_format(answers, "exit status %d\n", exit_status);
        kleene_question_free(question);
    }
    return NULL;
}

TEST(two_threads_get_the_answers_that_one_gets) {
    Text answers[3] = {0};
    pthread_t other;
    ask_each(&answers[0]);
    assert_contains(text_string(&answers[0]), "499999999999500000000000");
    assert_int_equal(pthread_create(&other, NULL, ask_each, &answers[1]), 0);
    ask_each(&answers[2]);
    assert_int_equal(pthread_join(other, NULL), 0);
    assert_string_equal(text_string(&answers[1]), text_string(&answers[0]));
    assert_string_equal(text_string(&answers[2]), text_string(&answers[0]));
    for (size_t i = 0; i < COUNT_OF(answers); i++)
        text_free(&answers[i]);
}

// ---- Interrupts ---------------------------------------------------------------------------------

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
