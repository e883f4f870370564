// Integers to and from decimal text and GMP's own numbers.
#include <stdlib.h>
#include <string.h>

#include "numbers/integer.h"

// So many digits always make a small integer.
enum { SMALL_DIGITS = sizeof(intptr_t) >= 8 ? 18 : 9 };

static BigInt *big_in_arena(Arena *arena, mpz_srcptr value) {
    size_t bytes = mpz_size(value) * sizeof(mp_limb_t);
    BigInt *big = arena_allocate(arena, sizeof *big + bytes);
    if (big) {
        mp_limb_t *limbs = memcpy(big + 1, mpz_limbs_read(value), bytes);
        mpz_roinit_n(big->value, limbs, value->_mp_size);
    }
    return big;
}

static BigInt *big_on_its_own(mpz_srcptr value) {
    BigInt *big = calloc(1, sizeof *big);
    if (big) {
        mpz_init_set(big->value, value);
        big->references = 1;
    }
    return big;
}

bool int_from_mpz(Arena *arena, Int *result, mpz_srcptr value) {
    if (mpz_cmp_si(value, INT_SMALL_MIN) >= 0 && mpz_cmp_si(value, INT_SMALL_MAX) <= 0) {
        *result = int_small(mpz_get_si(value));
        return true;
    }
    BigInt *big = arena ? big_in_arena(arena, value) : big_on_its_own(value);
    if (big)
        result->word = (intptr_t)big + 1;
    return big != NULL;
}

bool int_copy(Arena *arena, Int *result, Int n) {
    IntView view;
    return int_from_mpz(arena, result, int_view(n, &view));
}

static size_t sign_length(const char *digits, size_t length) {
    return length > 0 && (digits[0] == '-' || digits[0] == '+');
}

bool int_is_decimal(const char *digits, size_t length) {
    size_t first = sign_length(digits, length);
    for (size_t i = first; i < length; i++)
        if (digits[i] < '0' || digits[i] > '9')
            return false;
    return length > first;
}

static bool from_many_digits(Arena *arena, Int *result, const char *digits, size_t length) {
    Text copy = {0};
    text_append_bytes(&copy, digits, length);
    bool made = !copy.failed;
    // The arena must not jump past GMP's memory, so its escape waits until that is freed.
    jmp_buf *escape = arena ? arena->escape : NULL;
    if (made) {
        mpz_t value;
        mpz_init_set_str(value, copy.bytes + (digits[0] == '+'), 10);
        if (escape)
            arena->escape = NULL;
        made = int_from_mpz(arena, result, value);
        if (escape)
            arena->escape = escape;
        mpz_clear(value);
    }
    text_free(&copy);
    if (!made && escape)
        longjmp(*escape, 1);
    return made;
}

bool int_from_decimal(Arena *arena, Int *result, const char *digits, size_t length) {
    if (length > SMALL_DIGITS)
        return from_many_digits(arena, result, digits, length);
    intptr_t magnitude = 0;
    for (size_t i = sign_length(digits, length); i < length; i++)
        magnitude = 10 * magnitude + (digits[i] - '0');
    *result = int_small(digits[0] == '-' ? -magnitude : magnitude);
    return true;
}

void text_append_int(Text *text, Int n) {
    IntView view;
    mpz_srcptr value = int_view(n, &view);
    char *end = text_reserve(text, mpz_sizeinbase(value, 10) + 1);
    if (end)
        text->length += strlen(mpz_get_str(end, 10, value));
}
