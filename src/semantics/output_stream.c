#include "semantics/output_stream.h"

#include <stdlib.h>
#include <string.h>

#include "support/array.h"
#include "support/hash.h"

// The two halves take each word differently, and the second takes the first too.
static void digest_word(uint64_t digest[2], uint64_t word) {
    digest[0] = hash_mix(digest[0], word);
    digest[1] = hash_mix(digest[1] + (word << 32 | word >> 32), digest[0]);
}

bool output_add(OutputStream *output, const char *item, size_t length, size_t most_kept) {
    digest_word(output->digest, length);
    for (size_t at = 0; at < length; at += sizeof(uint64_t)) {
        uint64_t word = 0;
        memcpy(&word, item + at, length - at < sizeof word ? length - at : sizeof word);
        digest_word(output->digest, word);
    }
    bool keeps = output->kept_count == output->count && output->kept.length + length < most_kept;
    output->count++;
    char *end = keeps ? text_reserve(&output->kept, length + 1) : NULL;
    if (end) {
        memcpy(end, item, length);
        end[length] = '\0';
        output->kept.length += length + 1;
        output->kept_count++;
    }
    return !output->kept.failed;
}

bool output_mark(OutputStream *output, uint64_t unfolding) {
    if (unfolding <= output->mark_count || unfolding > MOST_MARKED_UNFOLDINGS)
        return true;
    if (output->count == 0) {
        output->silent_unfoldings =
            unfolding > output->silent_unfoldings ? unfolding : output->silent_unfoldings;
        return true;
    }
    uint64_t *marks =
        array_reserve(output->marks, &output->mark_capacity, (size_t)unfolding, sizeof *marks);
    if (!marks)
        return false;
    output->marks = marks;
    while (output->mark_count < unfolding - 1)
        marks[output->mark_count++] = 0;
    marks[output->mark_count++] = unfolding <= output->silent_unfoldings ? 0 : output->count;
    return true;
}

const char *output_next(const OutputStream *output, size_t *at) {
    if (*at >= output->kept.length)
        return NULL;
    const char *item = output->kept.bytes + *at;
    *at += strlen(item) + 1;
    return item;
}

// Goes through the items that are known: those kept, and round the period if all were kept.
typedef struct Reader {
    const OutputStream *output;
    size_t at;
    uint64_t read;
    size_t period_at;
} Reader;

static const char *read_on(Reader *reader) {
    const OutputStream *output = reader->output;
    if (reader->read++ == output->count - output->period)
        reader->period_at = reader->at;
    if (reader->at == output->kept.length && output->period > 0 &&
        output->kept_count == output->count)
        reader->at = reader->period_at;
    return output_next(output, &reader->at);
}

typedef enum Likeness { ALIKE, UNLIKE, UNTOLD } Likeness;

// Two sequences that repeat, and agree for both periods past both lead-ins, agree for ever.
static Likeness compare_items(const OutputStream *left, const OutputStream *right) {
    Reader readers[] = {{.output = left}, {.output = right}};
    uint64_t enough =
        (left->count > right->count ? left->count : right->count) + left->period + right->period;
    for (uint64_t i = 0; i < enough; i++) {
        const char *items[] = {read_on(&readers[0]), read_on(&readers[1])};
        if (!items[0] || !items[1])
            return UNTOLD;
        if (strcmp(items[0], items[1]) != 0)
            return UNLIKE;
    }
    return left->period > 0 && right->period > 0 ? ALIKE : UNTOLD;
}

static bool is_shorter(const OutputStream *left, const OutputStream *right) {
    return !left->is_open && (left->count < right->count || right->period > 0);
}

static Likeness likeness(const OutputStream *left, const OutputStream *right) {
    if (is_shorter(left, right) || is_shorter(right, left))
        return UNLIKE;
    if (left->count == right->count) {
        if (left->digest[0] != right->digest[0] || left->digest[1] != right->digest[1])
            return UNLIKE;
        if (left->period == right->period &&
            (left->period > 0 || (!left->is_open && !right->is_open)))
            return ALIKE;
    }
    return compare_items(left, right);
}

bool output_same(const OutputStream *left, const OutputStream *right) {
    return likeness(left, right) == ALIKE;
}

bool output_differs(const OutputStream *left, const OutputStream *right) {
    return likeness(left, right) == UNLIKE;
}

void output_free(OutputStream *output) {
    text_free(&output->kept);
    free(output->marks);
    *output = (OutputStream){0};
}
