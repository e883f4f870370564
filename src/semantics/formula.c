#include "semantics/formula.h"

#include <string.h>

enum { MARKED = 0x40 };

static void push(Formula *formula, int tag, const char *bytes, size_t length) {
    text_append_bytes(&formula->text, bytes, length);
    text_append_repeated(&formula->roles, (char)tag, length);
}

void formula_add_bytes(Formula *formula, Role role, const char *bytes, size_t length) {
    if (formula_is_full(formula))
        return;
    int tag = (int)role | (formula->marking ? MARKED : 0);
    size_t used = formula->text.length - formula->start;
    if (formula->limit == 0 || used + length <= formula->limit) {
        push(formula, tag, bytes, length);
        return;
    }
    // Part of a number or of a name would read as another one, so only a string is split.
    size_t room = formula->limit > used ? formula->limit - used : 0;
    size_t kept = role == ROLE_STRING ? room : 0;
    while (kept > 0 && continues_character(bytes[kept]))
        kept--;
    push(formula, tag, bytes, kept);
    push(formula, ROLE_MATH, "…", strlen("…"));
    formula->cut = true;
}

void formula_add(Formula *formula, Role role, const char *piece) {
    formula_add_bytes(formula, role, piece, strlen(piece));
}

static void add_and_free(Formula *formula, Role role, Text *piece) {
    formula_add_bytes(formula, role, text_string(piece), piece->length);
    formula->text.failed |= piece->failed;
    text_free(piece);
}

void formula_format(Formula *formula, Role role, const char *format, ...) {
    Text piece = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&piece, format, arguments);
    va_end(arguments);
    add_and_free(formula, role, &piece);
}

// The letter that follows the byte \377 in a tagged text, by Role.
static const char ROLE_TAGS[] = "pmbskcdnt";

void formula_add_tagged(Formula *formula, const char *tagged) {
    for (size_t length = 0; tagged[0] && tagged[1]; tagged += 2 + length) {
        const char *tag = strchr(ROLE_TAGS, tagged[1]);
        length = strcspn(tagged + 2, "\377");
        formula_add_bytes(formula, tag ? (Role)(tag - ROLE_TAGS) : ROLE_PROSE, tagged + 2, length);
    }
}

void text_append_tagged(Text *text, const Formula *formula) {
    Piece piece;
    for (size_t at = 0; formula_next_piece(formula, &at, &piece);)
        text_format(text, "\377%c%.*s", ROLE_TAGS[piece.role], (int)piece.length, piece.bytes);
    text->failed |= formula_failed(formula);
}

void formula_vprose(Formula *formula, const char *format, va_list arguments) {
    Text text = {0};
    text_append(&text, "\377p");
    text_vformat(&text, format, arguments);
    formula_add_tagged(formula, text_string(&text));
    formula->text.failed |= text.failed;
    text_free(&text);
}

void formula_prose(Formula *formula, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    formula_vprose(formula, format, arguments);
    va_end(arguments);
}

void formula_append(Formula *formula, const Formula *other) {
    bool marking = formula->marking;
    Piece piece;
    for (size_t at = 0; formula_next_piece(other, &at, &piece);) {
        formula->marking = marking || piece.marked;
        formula_add_bytes(formula, piece.role, piece.bytes, piece.length);
    }
    formula->marking = marking;
    formula->text.failed |= formula_failed(other);
}

void formula_add_int(Formula *formula, Int n) {
    if (formula_is_full(formula))
        return;
    IntView view;
    size_t digits = mpz_sizeinbase(int_view(n, &view), 10);
    if (formula->limit > 0 && int_is_big(n) && digits > formula->limit) {
        formula_format(formula, ROLE_PROSE, "(%sabout %zu digits)",
                       int_sign(n) < 0 ? "negative, " : "", digits);
        return;
    }
    Text piece = {0};
    text_append_int(&piece, n);
    add_and_free(formula, ROLE_NUMBER, &piece);
}

void formula_add_value_text(Formula *formula, const char *text) {
    size_t length = strlen(text);
    size_t kept = *text == '[' && formula->limit > 0 ? formula->limit / 3 : length;
    if (kept >= length) {
        formula_add(formula, ROLE_CODE, text);
        return;
    }
    while (kept > 1 && text[kept - 1] != ' ' && text[kept - 1] != '[')
        kept--;
    formula_add_bytes(formula, ROLE_CODE, text, kept);
    formula_add(formula, ROLE_MATH, "…");
    size_t open = 0;
    for (size_t i = 0; i < kept; i++)
        open += (size_t)((text[i] == '[') - (text[i] == ']'));
    while (open-- > 0)
        formula_add(formula, ROLE_CODE, "]");
}

void formula_add_bound_value(Formula *formula, const Binding *binding) {
    if (binding->text)
        formula_add_value_text(formula, binding->text);
    else
        formula_add_int(formula, binding->number);
}

static void add_binding(Formula *formula, const Binding *binding) {
    formula_add(formula, ROLE_NAME, binding->name);
    formula_add(formula, ROLE_MATH, " ↦ ");
    formula_add_bound_value(formula, binding);
}

void formula_add_state(Formula *formula, const State *state, const State *before) {
    bool marking = formula->marking;
    formula_add(formula, ROLE_MATH, "{");
    for (size_t i = 0; i < state->count && !formula_is_full(formula); i++) {
        const Binding *binding = &state->bindings[i];
        const Binding *old = before ? state_find(before, binding->name) : NULL;
        formula_add(formula, ROLE_MATH, i > 0 ? ", " : "");
        formula->marking = marking || (before && !(old && binding_equal(binding, old)));
        add_binding(formula, binding);
        formula->marking = marking;
    }
    formula_add(formula, ROLE_MATH, "}");
}

void formula_begin_update(Formula *formula, Updates updates, const char *variable) {
    if (updates == UPDATES_MAPSTO)
        formula_prose(formula, NAMED("%s") MATH(" ↦ "), variable);
}

void formula_end_update(Formula *formula, Updates updates, const char *variable) {
    if (updates != UPDATES_MAPSTO)
        formula_prose(formula, MATH("/") NAMED("%s"), variable);
}

bool formula_failed(const Formula *formula) {
    return formula->text.failed || formula->roles.failed;
}

bool formula_is_full(const Formula *formula) {
    return formula->cut || formula_failed(formula);
}

void formula_resume(Formula *formula) {
    formula->start = formula->text.length;
    formula->cut = false;
}

void formula_clear(Formula *formula) {
    text_truncate(&formula->text, 0);
    text_truncate(&formula->roles, 0);
    formula_resume(formula);
    formula->marking = false;
}

void formula_free(Formula *formula) {
    text_free(&formula->text);
    text_free(&formula->roles);
    *formula = (Formula){0};
}

void text_take_formula(Text *text, Formula *formula) {
    text_append(text, text_string(&formula->text));
    text->failed |= formula_failed(formula);
    formula_free(formula);
}

bool formula_next_piece(const Formula *formula, size_t *at, Piece *piece) {
    if (formula_failed(formula) || *at >= formula->text.length)
        return false;
    const char *roles = formula->roles.bytes;
    size_t start = *at;
    while (*at < formula->text.length && roles[*at] == roles[start])
        ++*at;
    *piece = (Piece){.role = (Role)(roles[start] & ~MARKED),
                     .marked = (roles[start] & MARKED) != 0,
                     .bytes = formula->text.bytes + start,
                     .length = *at - start};
    return true;
}
