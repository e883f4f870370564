#include "semantics/input_stream.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "source/pasted.h"
#include "support/array.h"

bool input_append(InputStream *input, Int number) {
    Int *numbers =
        array_reserve(input->numbers, &input->capacity, input->count + 1, sizeof *numbers);
    if (!numbers)
        return false;
    input->numbers = numbers;
    if (!int_copy(&input->arena, &number, number))
        return false;
    numbers[input->count++] = number;
    input->bytes +=
        sizeof number + (int_is_small(number) ? 0 : sizeof(BigInt) + int_bits(number) / 8);
    return true;
}

static Intake append_word(InputStream *input, const char *word, size_t length) {
    Int number = {0};
    Intake intake = intake_of_word(NULL, word, length, &number);
    if (intake == INTAKE_NUMBER && !input_append(input, number))
        intake = INTAKE_LIMIT;
    int_release(number);
    if (intake == INTAKE_NO_INTEGER)
        text_append_bytes(&input->rejected, word, length);
    return input->rejected.failed ? INTAKE_LIMIT : intake;
}

Intake input_append_list(InputStream *input, const char *list) {
    static const char separators[] = ", \t\r\n[]";
    Intake intake = INTAKE_NUMBER;
    for (size_t length = 0; intake == INTAKE_NUMBER; list += length) {
        list += strspn(list, separators);
        length = strcspn(list, separators);
        intake = length > 0 ? append_word(input, list, length) : INTAKE_END;
    }
    return intake;
}

// Digits, which `_` may part into groups. False if there are none.
static bool read_digits(const char **at, mpz_t number, Text *digits) {
    text_truncate(digits, 0);
    for (size_t count; (count = strspn(*at, "0123456789")) > 0;) {
        text_append_bytes(digits, *at, count);
        *at += count;
        *at += (*at)[0] == '_' && isdigit((unsigned char)(*at)[1]);
    }
    return digits->length > 0 && mpz_set_str(number, digits->bytes, 10) == 0;
}

// False if the power has more bits than a run may make by default.
static bool raise_to(mpz_t base, const mpz_t exponent) {
    if (mpz_cmp_ui(exponent, DEFAULT_MAX_BITS / mpz_sizeinbase(base, 2)) > 0)
        return false;
    mpz_pow_ui(base, base, mpz_get_ui(exponent));
    return true;
}

// 1_000, 1e6, 2.5e6, 10^20 or 10**20
static bool read_magnitude(const char *at, mpz_t number, Text *digits) {
    mpz_t other;
    mpz_t exponent;
    mpz_init(other);
    mpz_init(exponent);
    bool is_read = read_digits(&at, number, digits);
    size_t places = 0;
    if (is_read && *at == '.') {
        at++;
        is_read = read_digits(&at, other, digits) && (*at == 'e' || *at == 'E');
        places = digits->length;
        mpz_ui_pow_ui(exponent, 10, places);
        mpz_addmul(other, number, exponent);
        mpz_swap(other, number);
    }
    if (is_read && (*at == 'e' || *at == 'E')) {
        at += 1 + (at[1] == '+');
        is_read = read_digits(&at, exponent, digits) && mpz_cmp_ui(exponent, places) >= 0;
        mpz_sub_ui(exponent, exponent, places);
        mpz_set_ui(other, 10);
        is_read = is_read && raise_to(other, exponent);
        mpz_mul(number, number, other);
    } else if (is_read && (*at == '^' || strncmp(at, "**", 2) == 0)) {
        at += *at == '^' ? 1 : 2;
        is_read = read_digits(&at, exponent, digits) && raise_to(number, exponent);
    }
    mpz_clear(other);
    mpz_clear(exponent);
    return is_read && *at == '\0';
}

static Intake intake_of_notation(Arena *arena, const char *word, Int *number) {
    size_t minus = *word == '-' ? 1 : pasted_dash_size(word);
    Text digits = {0};
    mpz_t value;
    mpz_init(value);
    Intake intake = INTAKE_NO_INTEGER;
    if (read_magnitude(word + minus + (*word == '+'), value, &digits)) {
        if (minus > 0)
            mpz_neg(value, value);
        intake = int_from_mpz(arena, number, value) ? INTAKE_NUMBER : INTAKE_LIMIT;
    }
    intake = digits.failed && intake != INTAKE_NUMBER ? INTAKE_LIMIT : intake;
    mpz_clear(value);
    text_free(&digits);
    return intake;
}

Intake intake_of_word(Arena *arena, const char *word, size_t length, Int *number) {
    if (int_is_decimal(word, length))
        return int_from_decimal(arena, number, word, length) ? INTAKE_NUMBER : INTAKE_LIMIT;
    Text copy = {0};
    text_append_bytes(&copy, word, length);
    Intake intake = copy.failed ? INTAKE_LIMIT
                    : strlen(text_string(&copy)) < length
                        ? INTAKE_NO_INTEGER
                        : intake_of_notation(arena, text_string(&copy), number);
    text_free(&copy);
    return intake;
}

// Asks the front end for one more word. The wait for it is not the run's time.
static bool ask_for_more(InputStream *input, Budget *budget) {
    if (input->bytes > budget_total_bytes(&budget->limits))
        return budget_exhaust(budget, LIMIT_TOTAL_SIZE);
    Text word = {0};
    double asked = clock_seconds();
    bool given = input->more(input->context, input->wanted, &word, &input->rejected_line);
    budget->started += clock_seconds() - asked;
    bool going = given || budget_poll(budget);
    Intake intake = word.failed ? INTAKE_LIMIT
                    : given     ? append_word(input, text_string(&word), word.length)
                                : INTAKE_END;
    if (going && intake != INTAKE_NUMBER)
        input->more = NULL;
    text_free(&word);
    return intake == INTAKE_LIMIT ? budget_exhaust(budget, LIMIT_MEMORY) : going;
}

Intake input_at(InputStream *input, Budget *budget, size_t place, Int *number) {
    if (!input)
        return INTAKE_END;
    while (place >= input->count && input->more)
        if (!ask_for_more(input, budget))
            return INTAKE_LIMIT;
    if (place >= input->count)
        return input->rejected.length > 0 ? INTAKE_NO_INTEGER : INTAKE_END;
    *number = input->numbers[place];
    return INTAKE_NUMBER;
}

void input_drop(InputStream *input, size_t count) {
    input->count -= count;
    if (count > 0)
        memmove(input->numbers, input->numbers + count, input->count * sizeof *input->numbers);
}

void input_free(InputStream *input) {
    free(input->numbers);
    arena_free(&input->arena);
    text_free(&input->rejected);
    *input = (InputStream){0};
}
