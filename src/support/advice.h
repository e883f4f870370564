// The words of advice that depend on the front end. advice.c has the command line's. The browser's
// build links web/stand_ins/advice.c in its place, which names the page's fields.
#ifndef KLEENE_SUPPORT_ADVICE_H
#define KLEENE_SUPPORT_ADVICE_H

// What a message calls an option. `typed` is as on a command line, with a value or a placeholder if
// the message has one: "--explain", "--div floor", "--upto N", "`kleene equiv --law`".
const char *option_in_advice(const char *typed);

// Why there is no Z3, and how to get it, up to where the other remedy follows.
const char *advice_without_z3(void);

#endif
