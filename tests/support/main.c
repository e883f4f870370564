// The main of each suite that has none of its own. An argument picks tests by name, as in '*gcd*'.
#include "support/check.h"

int main(int count, char **arguments) {
    if (count > 1)
        cmocka_set_test_filter(arguments[1]);
    return run_suite(NULL, NULL);
}
