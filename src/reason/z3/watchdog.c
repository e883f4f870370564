#include "reason/z3/watchdog.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>

enum {
    STACK_BYTES = 64 << 20, // Z3 recurses over formulas
    TICK_NANOSECONDS = 10 * 1000 * 1000,
    SECOND_NANOSECONDS = 1000 * 1000 * 1000,
    TICKS_OF_GRACE = 15,
};

typedef struct Job {
    Z3_context context;
    Z3_solver solver;
    Z3_ast formula;
    Z3_lbool result;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    bool finished;
    bool abandoned; // the job is then its thread's to free
} Job;

static void free_job(Job *job, bool with_context) {
    if (with_context) {
        Z3_solver_dec_ref(job->context, job->solver);
        Z3_del_context(job->context);
    }
    pthread_cond_destroy(&job->changed);
    pthread_mutex_destroy(&job->lock);
    free(job);
}

static void *work(void *argument) {
    Job *job = argument;
    Z3_lbool result = Z3_L_UNDEF;
    Z3_solver_assert(job->context, job->solver, job->formula);
    if (Z3_get_error_code(job->context) == Z3_OK)
        result = Z3_solver_check(job->context, job->solver);
    bool failed = Z3_get_error_code(job->context) != Z3_OK;

    pthread_mutex_lock(&job->lock);
    job->result = failed ? Z3_L_UNDEF : result;
    job->finished = true;
    bool abandoned = job->abandoned;
    pthread_cond_signal(&job->changed);
    pthread_mutex_unlock(&job->lock);
    if (abandoned)
        free_job(job, true);
    return NULL;
}

// Signals stay with the threads of the program that uses us.
static bool start(pthread_t *thread, Job *job) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    bool started = pthread_create(thread, &attributes, work, job) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

// With the lock held. Whether the job has finished.
static bool wait_a_tick(Job *job) {
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += TICK_NANOSECONDS;
    until.tv_sec += until.tv_nsec / SECOND_NANOSECONDS;
    until.tv_nsec %= SECOND_NANOSECONDS;
    while (!job->finished && pthread_cond_timedwait(&job->changed, &job->lock, &until) == 0)
        continue;
    return job->finished;
}

Watched watchdog_check(Z3_context context, Z3_solver solver, Z3_ast formula, Budget *budget,
                       double seconds, Z3_lbool *result) {
    Job *job = malloc(sizeof *job);
    if (!job)
        return WATCHED_NOT_STARTED;
    *job = (Job){.context = context, .solver = solver, .formula = formula};
    pthread_mutex_init(&job->lock, NULL);
    pthread_cond_init(&job->changed, NULL);
    pthread_t thread;
    if (!start(&thread, job)) {
        free_job(job, false);
        return WATCHED_NOT_STARTED;
    }

    double started = clock_seconds();
    bool stopped = false;
    pthread_mutex_lock(&job->lock);
    while (!stopped && !wait_a_tick(job))
        stopped = !budget_poll(budget) || (seconds > 0 && clock_seconds() - started > seconds);
    for (int tick = 0; !job->finished && tick < TICKS_OF_GRACE; tick++) {
        Z3_interrupt(context);
        wait_a_tick(job);
    }
    bool abandoned = job->abandoned = !job->finished;
    *result = job->result;
    pthread_mutex_unlock(&job->lock);

    if (abandoned) {
        pthread_detach(thread);
    } else {
        pthread_join(thread, NULL);
        free_job(job, stopped);
    }
    return stopped ? WATCHED_STOPPED : WATCHED_FINISHED;
}
