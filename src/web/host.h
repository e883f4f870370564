// What the worker's JavaScript does for the C. Each is defined under worker/, by the same name.
#ifndef KLEENE_WEB_HOST_H
#define KLEENE_WEB_HOST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// ---- engine.js ----------------------------------------------------------------------------------

bool host_write(const char *bytes, size_t length); // false if no more is wanted
void host_progress(double done, double total);
// `place` is the line and column of the start and of the end. `file` may be NULL.
void host_diagnostic(int severity, const char *file, const size_t place[4], const char *message);
void host_messages(const char *text);

// ---- advice.js ----------------------------------------------------------------------------------

const char *host_name_option(const char *typed); // as option_in_advice

// ---- unicode.js ---------------------------------------------------------------------------------

// Each returns how many characters the normal form has, and writes those that there is room for.
size_t host_compose(const uint8_t *bytes, size_t length, int32_t *characters, size_t room);
size_t host_decompose(int32_t character, bool compatibly, int32_t *characters, size_t room);

// ---- arithmetic.js ------------------------------------------------------------------------------

// Each takes magnitudes as limbs of 32 bits, and is false if the browser's integers are too short.
// `sign` is '*', '/' or '%', and all of `result` is written.
bool host_calculate(int sign, void *result, size_t result_limbs, const void *left,
                    size_t left_limbs, const void *right, size_t right_limbs);
bool host_decimal(char *digits, const void *magnitude, size_t limbs);

// ---- z3.js --------------------------------------------------------------------------------------

bool host_has_z3(void);
// Asserts the formula and checks it. False if `seconds` passed first: all of Z3's objects are gone.
bool host_check(void *context, void *solver, void *formula, double seconds, int *result);

#endif
