// Start values, as the command line gives them.
#include "tsets/run.h"

#include <string.h>

#include "tsets/lexicon.h"

// A wrong text or an exhausted budget jumps back to scanner_try. The sets under construction wait
// on the run's stack, which owns them.
typedef struct Reader {
    TsetsRun *run;
    Scanner scanner;
} Reader;

static void insist(Reader *reader, bool succeeded) {
    if (!succeeded)
        scanner_abandon(&reader->scanner);
}

static uint32_t core_of_literal(int token) {
    if (token == TOKEN_TRUE || token == TOKEN_FALSE)
        return CORE_BOOL;
    return token == TOKEN_STRING ? CORE_STRING : token == TOKEN_NUMBER ? CORE_INT : CORE_NONE;
}

// That of the first literal inside its braces, or else of the deepest braces.
static Type guess_type(const Scanner *scanner) {
    Type type = TYPE_INT;
    uint32_t depth = 0;
    for (Token token = scanner->token; token.kind != TOKEN_END_OF_INPUT;
         token = scanner_token_after(scanner, token)) {
        if (core_of_literal(token.kind) != CORE_NONE)
            return (Type){core_of_literal(token.kind), depth};
        depth += token.kind == TOKEN_OPEN_BRACE;
        depth -= token.kind == TOKEN_CLOSE_BRACE && depth > 0;
        type.sets = depth > type.sets ? depth : type.sets;
    }
    return type;
}

static void read_literal(Reader *reader, Type type) {
    Scanner *scanner = &reader->scanner;
    TsetsRun *run = reader->run;
    bool negative = type.core == CORE_INT && scanner_accept(scanner, TOKEN_OF(TSETS_SUBTRACT));
    if (core_of_literal(scanner->token.kind) != type.core)
        scanner_expected(scanner, "a literal");
    Value value = tsets_read_literal(scanner, &run->arena);
    if (negative) {
        IntView view;
        mpz_srcptr magnitude = int_view(value_int(value), &view);
        mpz_t opposite;
        mpz_roinit_n(opposite, mpz_limbs_read(magnitude), -(mp_size_t)mpz_size(magnitude));
        Int n = {0};
        insist(reader, int_from_mpz(&run->arena, &n, opposite));
        value = value_of_int(n);
    }
    insist(reader, run_push(run, value));
}

static void read_value(Reader *reader, Type type) {
    Scanner *scanner = &reader->scanner;
    TsetsRun *run = reader->run;
    if (type.sets == 0) {
        read_literal(reader, type);
        return;
    }
    Type member = type_of_member(type);
    scanner_enter(scanner, scanner->token.span);
    scanner_expect(scanner, TOKEN_OPEN_BRACE, "`{`");
    insist(reader, run_push(run, value_of_set(member, NULL)));
    for (bool more = scanner->token.kind != TOKEN_CLOSE_BRACE; more;
         more = scanner_accept(scanner, TOKEN_COMMA)) {
        read_value(reader, member);
        Set *set = value_set(*run_top(run, 1));
        bool inserted = set_insert(&run->space, &set, set, value_element(*run_top(run, 0)));
        run_drop(run, 1);
        *run_top(run, 0) = value_of_set(member, set);
        insist(reader, inserted);
    }
    scanner_expect(scanner, TOKEN_CLOSE_BRACE, "`}`");
    scanner_leave(scanner);
}

// What follows `emptyset`.
static void read_empty_set(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    scanner_expect(scanner, TOKEN_OPEN, "`(`");
    Type member = {tsets_core_named(scanner, scanner->token), 0};
    if (member.core == CORE_NONE)
        scanner_expected(scanner, "a type");
    for (scanner_advance(scanner); tsets_accept_name(scanner, "set");)
        member.sets++;
    scanner_expect(scanner, TOKEN_CLOSE, "`)`");
    insist(reader, run_push(reader->run, value_of_set(member, NULL)));
}

static void read_all(void *context) {
    Reader *reader = context;
    if (scanner_accept(&reader->scanner, TOKEN_OF(TSETS_EMPTYSET)))
        read_empty_set(reader);
    else
        read_value(reader, guess_type(&reader->scanner));
    scanner_expect(&reader->scanner, TOKEN_END_OF_INPUT, "no more");
}

bool tsets_read_start(TsetsRun *run, const Binding *binding, Value *value) {
    if (!binding->text) {
        Int n = {0};
        bool imported = int_import(&run->budget, &n, binding->number);
        *value = value_of_int(n);
        return imported;
    }
    Text problem = {0};
    Diagnostics diagnostics = {0};
    Reader reader = {.run = run};
    Source *source = source_from_bytes("", binding->text, strlen(binding->text), &problem);
    if (source)
        scanner_start(&reader.scanner, source, tsets_lexicon(), &diagnostics);
    bool read = source && scanner_try(&reader.scanner, &run->arena, read_all, &reader);
    if (read)
        *value = run_pop(run);
    else if (source ? reader.scanner.failed && !diagnostics.out_of_memory : !problem.failed)
        outcome_set_error(run->outcome, ERROR_TYPE, (Span){0},
                          "%s must start as a value such as 5, true, \"text\" with its quotes, "
                          "{1, 2} or emptyset(string), not as %s",
                          binding->name, binding->text);
    else
        budget_exhaust(&run->budget, LIMIT_MEMORY);
    source_free(source);
    diagnostics_free(&diagnostics);
    text_free(&problem);
    return read;
}
