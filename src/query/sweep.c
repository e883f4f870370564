// Each thread claims a stretch of the grid and fills batches with its results. The caller's thread
// delivers the batches in order. A thread whose few batches are all full waits, which bounds
// memory.
#define _GNU_SOURCE // NOLINT: for sched_getaffinity
#include "query/sweep.h"

#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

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

typedef struct Crew Crew;

typedef struct Hand {
    Crew *crew;
    pthread_t thread;
    void *worker;
    State start;
    size_t filled; // batches so far; the crew's lock guards both counts
    size_t delivered;
    Batch batches[BATCHES];
} Hand;

struct Crew {
    const Sweep *sweep;
    uint64_t size;
    Limits limits;
    Hand *hands;
    size_t hand_count;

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

static void release(const Sweep *sweep, void *kept) {
    if (kept && sweep->release)
        sweep->release(kept);
}

static void empty(const Sweep *sweep, Batch *batch) {
    for (size_t i = 0; i < batch->count; i++)
        release(sweep, batch->results[i].kept);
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
static bool fill(Hand *hand, Batch *batch, uint64_t first, uint64_t end) {
    const Sweep *sweep = hand->crew->sweep;
    const Limits *limits = &hand->crew->limits;
    double deadline = clock_seconds() + BATCH_SECONDS;
    batch->first = first;
    do {
        Visit visit = {.index = first + batch->count,
                       .start = &hand->start,
                       .limits = limits,
                       .out = &batch->text};
        batch->out_of_memory = !hand->worker ||
                               !grid_state(sweep->grid, visit.index, &hand->start) ||
                               !sweep->visit(hand->worker, &visit) || batch->text.failed;
        if (batch->out_of_memory || is_raised(limits->interrupt)) {
            release(sweep, visit.kept);
            return false;
        }
        batch->results[batch->count++] = (Result){batch->text.length, visit.mark, visit.kept};
        batch->kept_bytes += visit.kept_bytes;
    } while (first + batch->count < end && batch->count < BATCH_STATES &&
             bytes_in(batch) < BATCH_BYTES && clock_seconds() < deadline);
    return true;
}

// ---- Delivering ---------------------------------------------------------------------------------

static bool write_part(const Sweep *sweep, const Text *text, size_t start, size_t end) {
    return start == end || !sweep->write ||
           sweep->write(sweep->context, text->bytes + start, end - start);
}

static bool stop_for(Crew *crew, Limit limit) {
    crew->tally.stopped_by = limit;
    return false;
}

static void count(Tally *tally, unsigned mark) {
    if (tally->counts[mark]++ == 0)
        tally->first[mark] = tally->done;
    tally->done++;
}

// Reports progress, and says whether to go on.
static bool look_up(Crew *crew) {
    const Sweep *sweep = crew->sweep;
    double now = clock_seconds();
    if (sweep->progress && now - crew->reported >= BATCH_SECONDS) {
        crew->reported = now;
        sweep->progress(crew->tally.done, crew->size);
    }
    return !is_raised(sweep->limits.interrupt) || stop_for(crew, LIMIT_INTERRUPT);
}

static bool deliver_kept(Crew *crew, const Batch *batch, size_t text_start, const Result *result) {
    const Sweep *sweep = crew->sweep;
    Text *out = &crew->finished;
    Visit visit = {
        crew->tally.done, &crew->start, &sweep->limits, out, result->mark, result->kept, 0};
    text_truncate(out, 0);
    text_append_bytes(out, text_string(&batch->text) + text_start, result->text_end - text_start);
    if (!grid_state(sweep->grid, visit.index, &crew->start))
        return stop_for(crew, LIMIT_MEMORY);
    bool go_on = !sweep->take || sweep->take(sweep->context, &visit);
    if (out->failed)
        return stop_for(crew, LIMIT_MEMORY);
    if (!look_up(crew))
        return false;
    count(&crew->tally, visit.mark);
    return write_part(sweep, out, 0, out->length) && go_on;
}

// False if the sweep is to end early.
static bool deliver(Crew *crew, const Batch *batch) {
    size_t written = 0;
    size_t reached = 0;
    for (size_t i = 0; i < batch->count; i++) {
        const Result *result = &batch->results[i];
        if (result->kept) {
            if (!write_part(crew->sweep, &batch->text, written, reached) ||
                !deliver_kept(crew, batch, reached, result))
                return false;
            written = result->text_end;
        } else {
            count(&crew->tally, result->mark);
        }
        reached = result->text_end;
    }
    if (!write_part(crew->sweep, &batch->text, written, reached))
        return false;
    if (batch->out_of_memory)
        return stop_for(crew, LIMIT_MEMORY);
    return crew->tally.done == crew->size || look_up(crew);
}

// ---- One thread ---------------------------------------------------------------------------------

static void open_hand(Hand *hand) {
    hand->worker = hand->crew->sweep->open(hand->crew->sweep->context);
}

static void close_hand(Hand *hand) {
    if (hand->worker)
        hand->crew->sweep->close(hand->worker);
    state_free(&hand->start);
}

// Nobody else is there to report progress while one state takes long.
static void report_within_a_state(void *context, uint64_t iterations, double seconds) {
    const Crew *crew = context;
    (void)iterations, (void)seconds;
    crew->sweep->progress(crew->tally.done + crew->hands[0].batches[0].count, crew->size);
}

static void sweep_alone(Crew *crew) {
    Hand *hand = &crew->hands[0];
    Batch *batch = &hand->batches[0];
    crew->limits.interrupt = crew->sweep->limits.interrupt;
    if (crew->sweep->progress) {
        crew->limits.progress = report_within_a_state;
        crew->limits.progress_context = crew;
    }
    open_hand(hand);
    for (bool go_on = true; go_on && crew->tally.done < crew->size;) {
        fill(hand, batch, crew->tally.done, crew->size);
        go_on = deliver(crew, batch);
        empty(crew->sweep, batch);
    }
    close_hand(hand);
}

// ---- Several threads ----------------------------------------------------------------------------

static bool claim(Crew *crew, uint64_t length, uint64_t *first, uint64_t *end) {
    pthread_mutex_lock(&crew->lock);
    *first = crew->unclaimed;
    *end = crew->unclaimed = crew->size - *first > length ? *first + length : crew->size;
    pthread_mutex_unlock(&crew->lock);
    return *first < *end;
}

// Hands over the batch just filled, and waits until another may be. False if the sweep has ended.
static bool hand_over(Hand *hand, const Batch *batch) {
    Crew *crew = hand->crew;
    size_t most_waiting = bytes_in(batch) > LARGE_BATCH_BYTES ? 0 : BATCHES - 1;
    pthread_mutex_lock(&crew->lock);
    hand->filled++;
    pthread_cond_signal(&crew->batch_filled);
    while (hand->filled - hand->delivered > most_waiting && !is_raised(&crew->stop))
        pthread_cond_wait(&crew->batch_delivered, &crew->lock);
    pthread_mutex_unlock(&crew->lock);
    return !is_raised(&crew->stop);
}

static void *work(void *argument) {
    Hand *hand = argument;
    open_hand(hand);
    uint64_t length = 1;
    uint64_t next = 0;
    uint64_t end = 0;
    for (bool go_on = true; go_on && claim(hand->crew, length, &next, &end);) {
        double seconds = 0;
        while (go_on && next < end) {
            Batch *batch = &hand->batches[hand->filled % BATCHES];
            double started = clock_seconds();
            go_on = fill(hand, batch, next, end);
            seconds += clock_seconds() - started;
            next += batch->count;
            go_on &= hand_over(hand, batch);
        }
        // Cheap states are claimed many at a time, and dear ones singly, to share the work evenly.
        if (seconds > 4 * STRETCH_SECONDS)
            length = 1 + (uint64_t)((double)length * STRETCH_SECONDS / seconds);
        else if (seconds < STRETCH_SECONDS)
            length = 2 * length < BATCH_STATES ? 2 * length : BATCH_STATES;
    }
    close_hand(hand);
    return NULL;
}

static Hand *hand_with_next_batch(const Crew *crew) {
    for (size_t i = 0; i < crew->hand_count; i++) {
        Hand *hand = &crew->hands[i];
        if (hand->delivered < hand->filled &&
            hand->batches[hand->delivered % BATCHES].first == crew->tally.done)
            return hand;
    }
    return NULL;
}

// NULL if the next batch does not come within a moment.
static Hand *await_next_batch(Crew *crew) {
    struct timespec until = {0};
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += NANOSECONDS_BETWEEN_LOOKS;
    until.tv_sec += until.tv_nsec / 1000000000;
    until.tv_nsec %= 1000000000;
    pthread_mutex_lock(&crew->lock);
    Hand *hand = hand_with_next_batch(crew);
    while (!hand && pthread_cond_timedwait(&crew->batch_filled, &crew->lock, &until) == 0)
        hand = hand_with_next_batch(crew);
    pthread_mutex_unlock(&crew->lock);
    return hand;
}

static void collect(Crew *crew) {
    for (bool go_on = true; go_on && crew->tally.done < crew->size;) {
        Hand *hand = await_next_batch(crew);
        if (!hand) {
            go_on = look_up(crew);
            continue;
        }
        Batch *batch = &hand->batches[hand->delivered % BATCHES];
        go_on = deliver(crew, batch);
        empty(crew->sweep, batch);
        pthread_mutex_lock(&crew->lock);
        hand->delivered++;
        pthread_cond_broadcast(&crew->batch_delivered);
        pthread_mutex_unlock(&crew->lock);
    }
    pthread_mutex_lock(&crew->lock);
    atomic_store(&crew->stop, true);
    pthread_cond_broadcast(&crew->batch_delivered);
    pthread_mutex_unlock(&crew->lock);
}

// The states that the threads had finished when they were interrupted.
static void collect_the_rest(Crew *crew) {
    for (Hand *hand; (hand = hand_with_next_batch(crew)); hand->delivered++)
        deliver(crew, &hand->batches[hand->delivered % BATCHES]);
}

// Goes on with as many threads as the system grants. False if that is none.
static bool sweep_together(Crew *crew) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    crew->limits.interrupt = &crew->stop;
    size_t started = 0;
    for (Hand *hand = crew->hands; started < crew->hand_count; hand++, started++)
        if (pthread_create(&hand->thread, &attributes, work, hand) != 0)
            break;
    pthread_attr_destroy(&attributes);
    if (started > 0)
        collect(crew);
    for (size_t i = 0; i < started; i++)
        pthread_join(crew->hands[i].thread, NULL);
    if (crew->tally.stopped_by == LIMIT_INTERRUPT)
        collect_the_rest(crew);
    return started > 0;
}

static uint64_t count_cores(void) {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (uint64_t)CPU_COUNT(&allowed);
#endif
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores > 0 ? (uint64_t)cores : 1;
}

// GMP aborts when it cannot allocate. So under a cap on memory, each thread needs room for the most
// that an evaluation may hold, and for scratch space and output besides.
static uint64_t usual_jobs(const Limits *limits) {
    uint64_t cores = count_cores();
    struct rlimit cap = {RLIM_INFINITY, RLIM_INFINITY};
    getrlimit(RLIMIT_AS, &cap);
    uint64_t room = cap.rlim_cur / (3 * budget_total_bytes(limits));
    return room == 0 ? 1 : room < cores ? room : cores;
}

static size_t count_hands(const Sweep *sweep, uint64_t size) {
    uint64_t wanted = sweep->jobs > 0 ? sweep->jobs : usual_jobs(&sweep->limits);
    wanted = wanted < MAX_JOBS ? wanted : MAX_JOBS;
    return (size_t)(wanted < size ? wanted : size);
}

Tally sweep_run(const Sweep *sweep) {
    Crew crew = {.sweep = sweep,
                 .size = grid_size(sweep->grid),
                 .limits = sweep->limits,
                 .lock = PTHREAD_MUTEX_INITIALIZER,
                 .batch_filled = PTHREAD_COND_INITIALIZER,
                 .batch_delivered = PTHREAD_COND_INITIALIZER,
                 .unclaimed = sweep->first,
                 .tally.done = sweep->first,
                 .reported = clock_seconds()};
    if (crew.size > 1)
        crew.limits.progress = NULL;
    crew.hand_count = count_hands(sweep, crew.size);
    crew.hands = calloc(crew.hand_count, sizeof *crew.hands);
    if (!crew.hands)
        return (Tally){.stopped_by = LIMIT_MEMORY};
    for (size_t i = 0; i < crew.hand_count; i++)
        crew.hands[i].crew = &crew;

    if (crew.hand_count == 1 || !sweep_together(&crew))
        sweep_alone(&crew);

    for (size_t i = 0; i < crew.hand_count * BATCHES; i++) {
        Batch *batch = &crew.hands[i / BATCHES].batches[i % BATCHES];
        empty(sweep, batch);
        text_free(&batch->text);
    }
    free(crew.hands);
    state_free(&crew.start);
    text_free(&crew.finished);
    pthread_cond_destroy(&crew.batch_filled);
    pthread_cond_destroy(&crew.batch_delivered);
    pthread_mutex_destroy(&crew.lock);
    return crew.tally;
}
