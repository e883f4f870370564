// Text that is valid, but that its author may read in another way than we do.
#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

#include "imp/syntax/parser/parser.h"
#include "imp/syntax/survey.h"
#include "support/advice.h"

enum { MAX_WARNINGS = 20, MOST_SEMICOLONS = 2 };

// Of several warnings about one place, only the first is given.
void warn_at(Parser *p, Span span, const char *format, ...) {
    if (span.end == p->last_warning || p->warning_count == MAX_WARNINGS)
        return;
    p->last_warning = span.end;
    p->warning_count++;
    va_list arguments;
    va_start(arguments, format);
    diagnostics_vadd(p->scanner.diagnostics, SEVERITY_WARNING, span, format, arguments);
    va_end(arguments);
}

// ---- Indentation --------------------------------------------------------------------------------

void check_indentation(Parser *p, Span keyword, Token first) {
    bool is_block = opens_block(first.kind);
    if (is_block && !first.starts_line)
        return;
    Token next = p->scanner.token;
    for (int i = 0; i < MOST_SEMICOLONS && next.kind == T_SEMICOLON; i++) {
        bool starts_line = next.starts_line;
        next = token_after(p, next);
        next.starts_line |= starts_line;
    }
    if (ends_sequence(boundary_kind(p, next)) || next.kind == T_SEMICOLON ||
        opens_annotation(p, next) || !(first.starts_line || next.starts_line))
        return;
    Place head = place_of(p, keyword);
    Place body = place_of(p, first.span);
    Place after = place_of(p, next.span);
    bool in_line_with_body =
        first.starts_line && body.column > head.indent && after.indent >= body.column;
    if (is_block ? in_line_with_body && next.starts_line
                 : in_line_with_body || (next.starts_line && after.indent > head.column))
        warn_at(p, next.span,
                "this command is indented as part of the %s on line %zu, but runs after it; a body "
                "of several commands needs brackets around it, or %s",
                scanner_quote(&p->scanner, keyword).text, head.line,
                option_in_advice("--bodies greedy"));
}

static bool is_on_last_line(const Parser *p, Token token) {
    do
        token = token_after(p, token);
    while (token.kind != TOKEN_END_OF_INPUT && !token.starts_line);
    return token.kind == TOKEN_END_OF_INPUT;
}

void check_rest_of_line(Parser *p, Span keyword) {
    Token next = second_token(p);
    if (!at(p, T_SEMICOLON) || p->scanner.token.starts_line || next.starts_line ||
        ends_command(p, next) || opens_annotation(p, next) ||
        (p->next_routine && p->next_routine->keyword.start == next.span.start))
        return;
    // In `proc p is c; call p`, the call is plainly the program.
    bool is_call = routine_named(p, next) || command_word(p, next) == W_CALL;
    if (!is_call || !is_on_last_line(p, next))
        warn_at(p, next.span,
                "this command is no part of the %s before it on its line; a body of several "
                "commands needs brackets around it, or %s",
                quote(p, keyword).text, option_in_advice("--bodies greedy"));
}

void check_dangling_else(Parser *p, Span keyword) {
    Token token = p->scanner.token;
    if (!p->context.else_due || !token.starts_line)
        return;
    Place head = place_of(p, keyword);
    if (place_of(p, token.span).column < head.indent)
        warn_at(
            p, token.span,
            "this `else` belongs to the nearest `if`, on line %zu, whatever its indentation; put "
            "brackets around that `if` to give it to an outer one",
            head.line);
}

// ---- Comments that are none, and the reverse ----------------------------------------------------

void check_comments_before(Parser *p, Token token) {
    if (token.reopened.end > 0 && !doubt(p, DOUBT_COMMENTS_NEST))
        warn_at(p, token.reopened,
                "this comment holds another %s; comments do not nest, so it ends with the first "
                "closer, and all before that is ignored",
                scanner_quote(&p->scanner, token.reopened).text);
}

void check_double_minus(Parser *p) {
    Token first = p->scanner.token;
    if (!starts_double_minus(p, first))
        return;
    Token second = token_after(p, first);
    Token operand = token_after(p, second);
    if (!tokens_touch(second, operand) ||
        (operand.kind == TOKEN_NAME && !tokens_touch(p->scanner.previous, first)))
        warn_at(
            p, (Span){first.span.start, second.span.end},
            "this `--` is read as two minus signs; it opens a comment only at the start of a line");
}

void check_double_negation(Parser *p) {
    Token first = p->scanner.token;
    if (!starts_double_minus(p, first))
        return;
    Token second = token_after(p, first);
    if (token_after(p, second).kind == TOKEN_NAME)
        warn_at(p, (Span){first.span.start, second.span.end},
                "this `--` is read as two minus signs; there is no prefix decrement");
}

// TeX sets `x != 0` as `x! = 0`, though no factorial is 0.
void check_factorial(Parser *p) {
    Token sign = p->scanner.token;
    Token equal = second_token(p);
    if (equal.kind == T_SINGLE_EQUAL &&
        (!tokens_touch(p->scanner.previous, sign) || spells(p, token_after(p, equal), "0")))
        warn_at(
            p, (Span){sign.span.start, equal.span.end},
            "this is read as a factorial and `=`; \"unequal\" is `!=`, with no blank within it");
}

// `y = x # 0 ? 1 : 2`, where nothing before the `#` shows that a condition has begun.
static void check_hash(Parser *p) {
    uint32_t offset = scanner_skip_blanks(&p->scanner, p->scanner.previous.span.end);
    Token hash = {.kind = T_UNEQUAL, .span = {offset, offset + 1}};
    if (!p->program->is_lis || *scanner_text(&p->scanner, hash.span) != '#')
        return;
    const char *comment = scanner_text(&p->scanner, hash.span);
    size_t length = source_line_end(p->scanner.source, offset) - offset;
    const char *colon = memchr(comment, ':', length);
    if (colon && memchr(comment, '?', (size_t)(colon - comment)) &&
        number_then(p, hash, T_QUESTION))
        warn_at(p, hash.span,
                "this `#` opens a comment; before a `?`, \"unequal\" is written `!=`");
}

// Whether the comment that `opener` begins is a name or a number, and then `;`.
static bool hides_operand(const Parser *p, Token opener) {
    uint32_t offset = scanner_skip_blanks(&p->scanner, opener.span.end);
    if (!isalnum((unsigned char)p->scanner.source->text[offset]))
        return false;
    Token operand = token_after(p, opener);
    return is_atom(operand.kind) && p->scanner.source->text[operand.span.end] == ';';
}

// `q := a // b;` has a comment where Python has a division.
static void check_double_slash(Parser *p) {
    uint32_t offset = scanner_skip_blanks(&p->scanner, p->scanner.previous.span.end);
    Token slashes = {.kind = T_DIVIDE, .span = {offset, offset + 2}};
    if (strncmp(scanner_text(&p->scanner, slashes.span), "//", 2) == 0 && hides_operand(p, slashes))
        warn_at(p, slashes.span, "this `//` opens a comment; division is written `/`");
}

// `r := a % b;` has a comment, if the file's other comments open so.
static void check_percent(Parser *p) {
    uint32_t offset = scanner_skip_blanks(&p->scanner, p->scanner.previous.span.end);
    Token sign = {.kind = T_REMAINDER, .span = {offset, offset + 1}};
    if (!p->typography.percent_comments || !spells(p, sign, "%"))
        return;
    Token operand = token_after(p, sign);
    if (is_atom(operand.kind) && !operand.starts_line && ends_command(p, token_after(p, operand)))
        warn_at(p, sign.span, "`%%` opens comments in this file; a remainder is written `mod`");
}

// `--x;` on a line of its own is a comment, where C has a decrement.
static void check_prefix_decrement(Parser *p, uint32_t offset) {
    Token dashes = {.kind = T_MINUS, .span = {offset, offset + 2}};
    const char *text = scanner_text(&p->scanner, dashes.span);
    if (strncmp(text, "--", 2) != 0 || !isalnum((unsigned char)text[2]))
        return;
    Token name = token_after(p, dashes);
    if (hides_operand(p, dashes) ||
        (known_meanings(p, name) && ends_command(p, token_after(p, name))))
        warn_at(p, dashes.span,
                "this `--` opens a comment, as it begins a line; a decrement is `x--`");
}

// So are the lines of C's preprocessor, of which some change what the program means.
static void check_directive(Parser *p, uint32_t offset) {
    Token hash = {.kind = T_UNEQUAL, .span = {offset, offset + 1}};
    const char *text = scanner_text(&p->scanner, hash.span);
    if (strncmp(text, "#define ", strlen("#define ")) == 0) {
        Token name = token_after(p, token_after(p, hash));
        if (known_meanings(p, name))
            warn_at(p, hash.span,
                    "this `#` opens a comment, so %s is a variable; assign it instead",
                    quote(p, name.span).text);
    } else if (strncmp(text, "#endif", strlen("#endif")) == 0) {
        warn_at(p, hash.span, "`#if` and `#endif` are comments, so all the lines between them run");
    }
}

void check_commented_lines(Parser *p) {
    const Source *source = p->scanner.source;
    for (size_t line = 0; line < source->line_count; line++) {
        uint32_t offset = scanner_skip_blanks(&p->scanner, source->line_starts[line]);
        check_prefix_decrement(p, offset);
        check_directive(p, offset);
    }
}

// ---- Names that look alike ----------------------------------------------------------------------

static int32_t latin_twin(int32_t character) {
    static const uint_least16_t others[] = u"аеіорсухАВЕКМНОРСТХοΑΒΕΖΗΙΚΜΝΟΡΤΥΧ"; // Cyrillic, Greek
    static const char latin[] = "aeiopcyxABEKMHOPCTXoABEZHIKMNOPTYX";
    for (size_t i = 0; latin[i]; i++)
        if (others[i] == character)
            return latin[i];
    return character;
}

// The name without its typography: `ﬁb` looks like `fib`, and `𝑥` like `x`.
static void append_look(Text *look, const char *name, size_t length) {
    enum { LONGEST_DECOMPOSITION = 18, LONGEST_ENCODING = 4 };
    for (size_t at = 0, size = 0; at < length; at += size) {
        int32_t parts[LONGEST_DECOMPOSITION];
        utf8proc_ssize_t count = utf8proc_decompose_char(
            character_at(name + at, length - at, &size), parts, LONGEST_DECOMPOSITION,
            UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, NULL);
        for (utf8proc_ssize_t i = 0; i < count && i < LONGEST_DECOMPOSITION; i++) {
            utf8proc_uint8_t bytes[LONGEST_ENCODING];
            size_t encoded = (size_t)utf8proc_encode_char(latin_twin(parts[i]), bytes);
            text_append_bytes(look, (const char *)bytes, encoded);
        }
    }
}

void check_look_alike(Parser *p, Span name) {
    const char *spelling = scanner_text(&p->scanner, name);
    size_t length = span_length(name);
    text_truncate(&p->look, 0);
    append_look(&p->look, spelling, length);
    if (p->look.failed)
        fail_for_memory(p);
    const char *look = text_string(&p->look);
    bool is_plain = p->look.length == length && memcmp(look, spelling, length) == 0;
    Slot slot = 0;
    if (names_find(&p->looks, look, &slot) || (!is_plain && names_find(&p->names, look, &slot)))
        warn_at(
            p, name,
            "%s looks like an earlier name but is spelt with other characters, so it is another "
            "variable; retype both",
            scanner_quote(&p->scanner, name).text);
    if (!is_plain && !names_intern(&p->looks, look, p->look.length, &slot))
        fail_for_memory(p);
}

// ---- Commas -------------------------------------------------------------------------------------

// `x = 1, 2` sets x to 2 as a command, but to 1 in C, and as an expression.
static void check_comma(Parser *p, const Expr *value) {
    if (value->kind != EXPR_COMMA || value->span.end != p->scanner.previous.span.end)
        return;
    const Expr *last = value->right;
    const char *advice = "if that is meant, put brackets around the right side";
    if (last->kind == EXPR_ASSIGN)
        advice = "commands are separated by `;`";
    else if (last->kind == EXPR_NUMBER && last->span.start == value->sign.end)
        advice = span_length(last->span) == 3 ? "digits are not grouped" : "numbers are integers";
    warn_at(p, value->sign, "this `,` is an operator, so only the value after it is assigned; %s",
            advice);
}

void check_assigned_value(Parser *p, const Expr *value) {
    check_double_slash(p);
    check_percent(p);
    check_hash(p);
    check_comma(p, value);
}

// ---- Counting loops and procedures --------------------------------------------------------------

static bool is_changed(const Expr *expr, void *uses) {
    return expr->kind == EXPR_VARIABLE && ((Uses *)uses)[expr->variable] & USE_WRITE;
}

void check_for(Parser *p, const Surface *loop, Uses *uses) {
    memset(uses, 0, p->program->slot_count);
    com_add_uses(loop->commands[0], uses);
    const Expr *counter = loop->targets.items[0];
    const Expr *bound = loop->values.items[1];
    bool is_numeral = bound->kind == EXPR_NUMBER;
    if (p->program->naturals && loop->operation == EXPR_GREATER_EQUAL &&
        (!is_numeral || int_equal(bound->number, int_small(0))))
        warn_at(p, bound->span,
                "with %s %s cannot go below 0, so this `for` never ends%s; count down to 1",
                option_in_advice("--numbers nat"), quote(p, counter->span).text,
                is_numeral ? "" : " if this bound is 0");
    if (is_changed(counter, uses))
        warn_at(p, counter->span,
                "the body assigns %s, which changes how often this `for` runs; in some courses it "
                "would not",
                quote(p, counter->span).text);
    else if (expr_any(bound, (Visitor){NULL, is_changed, uses}))
        warn_at(p, bound->span,
                "the body changes %s, which this `for` evaluates before each turn; some courses "
                "evaluate it once",
                quote(p, bound->span).text);
}

void check_variable(Parser *p, const Symbol *symbol) {
    if (symbol->namesake && !symbol->is_set && symbol->in_code)
        warn_at(p, symbol->first,
                "this %s is a global, since the scope of the local on line %zu has ended; "
                "brackets around its body would extend it",
                quote(p, symbol->first).text, place_of(p, symbol->namesake->first).line);
    const Routine *routine = symbol->owner;
    if (symbol->global && symbol->is_set && routine && routine->has_colon &&
        spells(p, (Token){.span = routine->keyword}, "def"))
        warn_at(p, symbol->first,
                "%s assigns the main program's %s, which in Python would be local; for that, "
                "declare it with `var`, or rename it",
                quote(p, routine->name).text, quote(p, symbol->first).text);
    if (!symbol->is_free || symbol->global || !routine)
        return;
    const Procedure *procedure = &routine->procedure;
    if (!procedure->is_sealed && (!symbol->is_set || routine->written_count == 0) &&
        p->program->variables[symbol->slot].is_live)
        warn_at(
            p, symbol->first,
            "%s is local to each call of %s and starts at 0, since the main program has no such "
            "variable; to share it, declare it there",
            quote(p, symbol->first).text, quote(p, routine->name).text);
}

void check_array_parameters(Parser *p, const Routine *routine) {
    for (const Parameter *it = routine->parameters; it; it = it->next)
        if (!it->is_result && it->symbol->is_stored_in && !it->symbol->is_returned)
            warn_at(
                p, it->name,
                "%s is a copy, since arrays are values: the caller does not see what is stored in "
                "it; return it, or mark it `var`",
                quote(p, it->name).text);
}
