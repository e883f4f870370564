// Advice in the page's words, which worker/advice.js has.
#include "support/advice.h"

#include "web/host.h"

const char *option_in_advice(const char *typed) {
    return host_name_option(typed);
}

const char *advice_without_z3(void) {
    return "it could not be loaded; instead,";
}
