// Each thread claims a stretch of the grid and fills batches with its results. The caller's thread
// delivers the batches in order. A thread whose few batches are all full waits, which bounds
// memory. With one job, no thread is started and no lock is taken.
#include "query/sweep.h"

#include <pthread.h>
#include <stdlib.h>
#include <time.h>

enum {
    BATCH_STATES = 1024,
    BATCH_BYTES = 256 << 10,
    LARGE_BATCH_BYTES = 4 << 20,
    BATCHES = 8,           // for each thread
    STACK_BYTES = 8 << 20, // what a main thread usually has
    NANOSECONDS_BETWEEN_LOOKS = 20 * 1000 * 1000,
};
#define BATCH_SECONDS 0.1
#define STRETCH_SECONDS 0.005

typedef struct Result {
    size_t text_end;
    unsigned mark;
    void *kept;
} Result;

typedef struct Batch {
    uint64_t first;
    size_t count;
    bool out_of_memory; // at the state after the last
    uint64_t kept_bytes;
    Text text;
    Result results[BATCH_STATES];
} Batch;

typedef struct Pool Pool;

typedef struct Job {
    Pool *pool;
    pthread_t thread;
    State start;
    size_t filled; // batches so far; the pool's lock guards both counts
    size_t delivered;
    Batch batches[BATCHES];
} Job;

struct Pool {
    const Sweep *sweep;
    uint64_t size;
    Limits limits;
    Job *jobs;
    size_t job_count;

    pthread_mutex_t lock;
    pthread_cond_t batch_filled;
    pthread_cond_t batch_delivered;
    uint64_t unclaimed;
    atomic_bool stop;

    // The caller's thread alone uses these.
    Tally tally;
    State start;
    Text finished;
    double reported;
};

static bool is_raised(const atomic_bool *flag) {
    return flag && atomic_load_explicit(flag, memory_order_relaxed);
}

// ---- Filling ------------------------------------------------------------------------------------

static void empty(const Sweep *sweep, Batch *batch) {
    for (size_t i = 0; i < batch->count; i++)
        if (batch->results[i].kept)
            sweep->release(batch->results[i].kept);
    batch->count = 0;
    batch->kept_bytes = 0;
    if (batch->text.capacity > LARGE_BATCH_BYTES)
        text_free(&batch->text);
    text_truncate(&batch->text, 0);
}

static uint64_t bytes_in(const Batch *batch) {
    return batch->text.length + batch->kept_bytes;
}

// Visits states from `first`, as far as `end` or until the batch is full. False if the sweep
// cannot go on after them.
static bool fill(Job *job, Batch *batch, uint64_t first, uint64_t end) {
    const Sweep *sweep = job->pool->sweep;
    const Limits *limits = &job->pool->limits;
    double deadline = clock_seconds() + BATCH_SECONDS;
    batch->first = first;
    do {
        Visit visit = {.index = first + batch->count,
                       .start = &job->start,
                       .limits = limits,
                       .out = &batch->text,
                       .job = (unsigned)(job - job->pool->jobs)};
        batch->out_of_memory = !grid_state(sweep->grid, visit.index, &job->start) ||
                               !sweep->visit(sweep->context, &visit) || batch->text.failed;
        if (batch->out_of_memory || is_raised(limits->interrupt)) {
            if (visit.kept)
                sweep->release(visit.kept);
            return false;
        }
        batch->results[batch->count++] = (Result){batch->text.length, visit.mark, visit.kept};
        batch->kept_bytes += visit.kept_bytes;
        if (visit.may_end)
            break;
    } while (first + batch->count < end && batch->count < BATCH_STATES &&
             bytes_in(batch) < BATCH_BYTES && clock_seconds() < deadline);
    return true;
}

// ---- Delivering ---------------------------------------------------------------------------------

static bool write_part(const Sweep *sweep, const Text *text, size_t start, size_t end) {
    return start == end || sweep->write(sweep->context, text->bytes + start, end - start);
}

static bool stop_for(Pool *pool, Limit limit) {
    pool->tally.stopped_by = limit;
    return false;
}

static void count(Tally *tally, unsigned mark) {
    if (tally->counts[mark]++ == 0)
        tally->first[mark] = tally->done;
    tally->done++;
}

// Reports progress, and says whether to go on.
static bool look_up(Pool *pool) {
    const Sweep *sweep = pool->sweep;
    double now = clock_seconds();
    if (sweep->progress && now - pool->reported >= BATCH_SECONDS) {
        pool->reported = now;
        sweep->progress(sweep->context, pool->tally.done, pool->size);
    }
    return !is_raised(sweep->limits.interrupt) || stop_for(pool, LIMIT_INTERRUPT);
}

static bool deliver_kept(Pool *pool, const Batch *batch, size_t text_start, const Result *result) {
    const Sweep *sweep = pool->sweep;
    Text *out = &pool->finished;
    Visit visit = {.index = pool->tally.done,
                   .start = &pool->start,
                   .limits = &sweep->limits,
                   .out = out,
                   .mark = result->mark,
                   .kept = result->kept};
    text_truncate(out, 0);
    text_append_bytes(out, text_string(&batch->text) + text_start, result->text_end - text_start);
    if (!grid_state(sweep->grid, visit.index, &pool->start))
        return stop_for(pool, LIMIT_MEMORY);
    bool go_on = sweep->take(sweep->context, &visit);
    if (out->failed)
        return stop_for(pool, LIMIT_MEMORY);
    if (!look_up(pool) || visit.may_end)
        return false;
    count(&pool->tally, visit.mark);
    return write_part(sweep, out, 0, out->length) && go_on;
}

// False if the sweep is to end early.
static bool deliver(Pool *pool, const Batch *batch) {
    size_t written = 0;
    size_t reached = 0;
    for (size_t i = 0; i < batch->count; i++) {
        const Result *result = &batch->results[i];
        if (result->kept) {
            if (!write_part(pool->sweep, &batch->text, written, reached) ||
                !deliver_kept(pool, batch, reached, result))
                return false;
            written = result->text_end;
        } else {
            count(&pool->tally, result->mark);
        }
        reached = result->text_end;
    }
    if (!write_part(pool->sweep, &batch->text, written, reached))
        return false;
    if (batch->out_of_memory)
        return stop_for(pool, LIMIT_MEMORY);
    return pool->tally.done == pool->size || look_up(pool);
}

// ---- One thread ---------------------------------------------------------------------------------

// Nobody else is there to report progress while one state takes long.
static void report_within_a_state(void *context, uint64_t iterations, double seconds) {
    const Pool *pool = context;
    (void)iterations, (void)seconds;
    pool->sweep->progress(pool->sweep->context, pool->tally.done + pool->jobs[0].batches[0].count,
                          pool->size);
}

static void sweep_alone(Pool *pool) {
    Job *job = &pool->jobs[0];
    Batch *batch = &job->batches[0];
    pool->limits.interrupt = pool->sweep->limits.interrupt;
    if (pool->sweep->progress) {
        pool->limits.progress = report_within_a_state;
        pool->limits.progress_context = pool;
    }
    for (bool go_on = true; go_on && pool->tally.done < pool->size;) {
        fill(job, batch, pool->tally.done, pool->size);
        go_on = deliver(pool, batch);
        empty(pool->sweep, batch);
    }
}

// ---- Several threads ----------------------------------------------------------------------------

static bool claim(Pool *pool, uint64_t length, uint64_t *first, uint64_t *end) {
    pthread_mutex_lock(&pool->lock);
    *first = pool->unclaimed;
    *end = pool->unclaimed = pool->size - *first > length ? *first + length : pool->size;
    pthread_mutex_unlock(&pool->lock);
    return *first < *end;
}

// Hands over the batch just filled, and waits until another may be. False if the sweep has ended.
static bool hand_over(Job *job, const Batch *batch) {
    Pool *pool = job->pool;
    size_t most_waiting = bytes_in(batch) > LARGE_BATCH_BYTES ? 0 : BATCHES - 1;
    pthread_mutex_lock(&pool->lock);
    job->filled++;
    pthread_cond_signal(&pool->batch_filled);
    while (job->filled - job->delivered > most_waiting && !is_raised(&pool->stop))
        pthread_cond_wait(&pool->batch_delivered, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
    return !is_raised(&pool->stop);
}

static void *work(void *argument) {
    Job *job = argument;
    uint64_t length = 1;
    uint64_t next = 0;
    uint64_t end = 0;
    for (bool go_on = true; go_on && claim(job->pool, length, &next, &end);) {
        double seconds = 0;
        while (go_on && next < end) {
            Batch *batch = &job->batches[job->filled % BATCHES];
            double started = clock_seconds();
            go_on = fill(job, batch, next, end);
            seconds += clock_seconds() - started;
            next += batch->count;
            go_on &= hand_over(job, batch);
        }
        // Cheap states are claimed many at a time, and dear ones singly, to share the work evenly.
        if (seconds > 4 * STRETCH_SECONDS)
            length = 1 + (uint64_t)((double)length * STRETCH_SECONDS / seconds);
        else if (seconds < STRETCH_SECONDS)
            length = 2 * length < BATCH_STATES ? 2 * length : BATCH_STATES;
    }
    return NULL;
}

static Job *job_with_next_batch(const Pool *pool) {
    for (size_t i = 0; i < pool->job_count; i++) {
        Job *job = &pool->jobs[i];
        if (job->delivered < job->filled &&
            job->batches[job->delivered % BATCHES].first == pool->tally.done)
            return job;
    }
    return NULL;
}

// NULL if the next batch does not come within a moment.
static Job *await_next_batch(Pool *pool) {
    struct timespec until = {0};
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += NANOSECONDS_BETWEEN_LOOKS;
    until.tv_sec += until.tv_nsec / 1000000000;
    until.tv_nsec %= 1000000000;
    pthread_mutex_lock(&pool->lock);
    Job *job = job_with_next_batch(pool);
    while (!job && pthread_cond_timedwait(&pool->batch_filled, &pool->lock, &until) == 0)
        job = job_with_next_batch(pool);
    pthread_mutex_unlock(&pool->lock);
    return job;
}

static void collect(Pool *pool) {
    for (bool go_on = true; go_on && pool->tally.done < pool->size;) {
        Job *job = await_next_batch(pool);
        if (!job) {
            go_on = look_up(pool);
            continue;
        }
        Batch *batch = &job->batches[job->delivered % BATCHES];
        go_on = deliver(pool, batch);
        empty(pool->sweep, batch);
        pthread_mutex_lock(&pool->lock);
        job->delivered++;
        pthread_cond_broadcast(&pool->batch_delivered);
        pthread_mutex_unlock(&pool->lock);
    }
    pthread_mutex_lock(&pool->lock);
    atomic_store(&pool->stop, true);
    pthread_cond_broadcast(&pool->batch_delivered);
    pthread_mutex_unlock(&pool->lock);
}

// The states that the threads had finished when they were interrupted.
static void collect_the_rest(Pool *pool) {
    for (Job *job; (job = job_with_next_batch(pool)); job->delivered++)
        deliver(pool, &job->batches[job->delivered % BATCHES]);
}

// Goes on with as many threads as the system grants. False if that is none.
static bool sweep_together(Pool *pool) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    pool->limits.interrupt = &pool->stop;
    size_t started = 0;
    for (Job *job = pool->jobs; started < pool->job_count; job++, started++)
        if (pthread_create(&job->thread, &attributes, work, job) != 0)
            break;
    pthread_attr_destroy(&attributes);
    if (started > 0)
        collect(pool);
    for (size_t i = 0; i < started; i++)
        pthread_join(pool->jobs[i].thread, NULL);
    if (pool->tally.stopped_by == LIMIT_INTERRUPT)
        collect_the_rest(pool);
    pthread_cond_destroy(&pool->batch_filled);
    pthread_cond_destroy(&pool->batch_delivered);
    pthread_mutex_destroy(&pool->lock);
    return started > 0;
}

Tally sweep_run(const Sweep *sweep) {
    Pool pool = {.sweep = sweep,
                 .size = grid_size(sweep->grid),
                 .limits = sweep->limits,
                 .lock = PTHREAD_MUTEX_INITIALIZER,
                 .batch_filled = PTHREAD_COND_INITIALIZER,
                 .batch_delivered = PTHREAD_COND_INITIALIZER,
                 .unclaimed = sweep->so_far.done,
                 .tally = sweep->so_far,
                 .reported = clock_seconds()};
    if (pool.size > 1)
        pool.limits.progress = NULL;
    pool.job_count = sweep->jobs < pool.size ? sweep->jobs : (size_t)pool.size;
    pool.jobs = calloc(pool.job_count, sizeof *pool.jobs);
    if (!pool.jobs)
        return (Tally){.stopped_by = LIMIT_MEMORY};
    for (size_t i = 0; i < pool.job_count; i++)
        pool.jobs[i].pool = &pool;

    if (pool.job_count == 1 || !sweep_together(&pool))
        sweep_alone(&pool);

    for (size_t i = 0; i < pool.job_count * BATCHES; i++) {
        Batch *batch = &pool.jobs[i / BATCHES].batches[i % BATCHES];
        empty(sweep, batch);
        text_free(&batch->text);
    }
    for (size_t i = 0; i < pool.job_count; i++)
        state_free(&pool.jobs[i].start);
    free(pool.jobs);
    state_free(&pool.start);
    text_free(&pool.finished);
    return pool.tally;
}
