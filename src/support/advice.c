#include "support/advice.h"

const char *option_in_advice(const char *typed) {
    return typed;
}

const char *advice_without_z3(void) {
    return "this kleene was built without it; install libz3-dev (`make setup` does) and build "
           "again, or";
}
