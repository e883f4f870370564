#include "tsets/constructors.h"

#include "tsets/forms.h"
#include "tsets/lexicon.h"
#include "tsets/syntax_advice.h"

bool tsets_at_word(const TsetsScope *scope, const char *spelling) {
    return tsets_is_name(scope->scanner, scope->scanner->token, spelling) &&
           !tsets_scope_binds(scope, spelling) &&
           !(scope->start && state_find(scope->start, spelling));
}

bool tsets_at_constructor(const TsetsScope *scope, const char *spelling) {
    return spelling && tsets_at_word(scope, spelling) &&
           scanner_token_after(scope->scanner, scope->scanner->token).kind == TOKEN_OPEN;
}

TsetsKind tsets_next_constructor(const TsetsScope *scope) {
    for (TsetsKind kind = TSETS_EMPTYSET; kind < TSETS_KIND_COUNT; kind++)
        if (tsets_at_constructor(scope, tsets_constructor(kind)))
            return kind;
    return TSETS_CONSTANT;
}

void tsets_read_beside_constructors(const TsetsScope *scope) {
    Scanner *scanner = scope->scanner;
    Token next = scanner_token_after(scanner, scanner->token);
    if (tsets_at_constructor(scope, "Cons") || tsets_at_word(scope, "EmptyS"))
        tsets_reject_list(scanner, scanner->token.span);
    if (tsets_at_word(scope, "Bool") &&
        (tsets_is_name(scanner, next, "True") || tsets_is_name(scanner, next, "False")))
        scanner_advance(scanner);
    if (tsets_at_word(scope, "True") || tsets_at_word(scope, "False"))
        scanner->token.kind = tsets_at_word(scope, "True") ? TOKEN_TRUE : TOKEN_FALSE;
}
