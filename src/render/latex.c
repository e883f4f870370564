#include "render/latex.h"

#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

// ---- Text mode ----------------------------------------------------------------------------------

static const char *accent_command(int32_t mark) {
    static const struct {
        int32_t mark;
        const char *command;
    } accents[] = {{0x300, "`"}, {0x301, "'"}, {0x302, "^"},  {0x303, "~"}, {0x304, "="},
                   {0x306, "u"}, {0x307, "."}, {0x308, "\""}, {0x30A, "r"}, {0x30B, "H"},
                   {0x30C, "v"}, {0x323, "d"}, {0x327, "c"}};
    for (size_t i = 0; i < sizeof accents / sizeof *accents; i++)
        if (accents[i].mark == mark)
            return accents[i].command;
    return NULL;
}

static bool append_latin_letter(Text *out, int32_t code) {
    static const struct {
        int32_t code;
        const char *command;
    } letters[] = {{U'ß', "ss"}, {U'æ', "ae"}, {U'Æ', "AE"}, {U'œ', "oe"},
                   {U'Œ', "OE"}, {U'ø', "o"},  {U'Ø', "O"},  {U'ı', "i"}};
    for (size_t i = 0; i < sizeof letters / sizeof *letters; i++) {
        if (letters[i].code == code) {
            text_format(out, "{\\%s}", letters[i].command);
            return true;
        }
    }
    utf8proc_int32_t parts[4];
    int boundary = 0;
    if (utf8proc_decompose_char(code, parts, 4, UTF8PROC_DECOMPOSE, &boundary) != 2 ||
        parts[0] >= 0x80 || !isalpha(parts[0]) || !accent_command(parts[1]))
        return false;
    bool dotless = parts[0] == 'i' && parts[1] < 0x320;
    text_format(out, "\\%s{%s%c}", accent_command(parts[1]), dotless ? "\\" : "", (char)parts[0]);
    return true;
}

static void append_text_glyph(Text *out, const Glyph *glyph, bool typewriter) {
    const Sign *sign = notation_find(glyph);
    char byte = *glyph->bytes;
    if (sign)
        text_format(out, "\\ensuremath{%s}", sign->latex);
    else if (glyph->code < ' ' || glyph->code > '~') {
        if (!append_latin_letter(out, glyph->code))
            text_format(out, "{\\upshape\\ttfamily\\scriptsize[U+%04X]}", (unsigned)glyph->code);
    } else if (byte == ' ')
        text_append(out, typewriter ? "\\ " : " ");
    else if (strchr("#%&", byte) || (!typewriter && strchr("_{}", byte)))
        text_format(out, "\\%c", byte);
    else if (strchr("\\_{}$^~\"<>|`", byte)) // only the typewriter font has all of ASCII
        text_format(out, typewriter ? "{\\char%d}" : "{\\upshape\\ttfamily\\char%d}", byte);
    else if (strchr("-'!?[]*", byte)) // no ligatures, and no optional arguments
        text_format(out, "{%c}", byte);
    else
        text_append_bytes(out, &byte, 1);
}

static void append_text(Text *out, const char *bytes, size_t length, bool typewriter) {
    Glyph glyph;
    for (size_t at = 0; next_glyph(bytes, length, &at, &glyph);)
        append_text_glyph(out, &glyph, typewriter);
}

void latex_write_text(Text *out, const char *bytes, size_t length) {
    append_text(out, bytes, length, false);
}

static void append_in_font(Text *out, const char *font, const char *bytes, size_t length) {
    text_format(out, "\\%s{", font);
    append_text(out, bytes, length, strcmp(font, "texttt") == 0);
    text_append(out, "}");
}

// ---- Math mode ----------------------------------------------------------------------------------

static void append_word(Text *out, const char *font, const char *bytes, size_t length) {
    if (length == 1)
        text_append_bytes(out, bytes, 1);
    else
        text_format(out, "\\%s{%.*s}", font, (int)length, bytes);
}

static size_t letters_at(const char *bytes, size_t length) {
    size_t count = 0;
    while (count < length && isalpha((unsigned char)bytes[count]))
        count++;
    return count;
}

static void append_name(Text *out, const Piece *piece) {
    size_t length = piece->length;
    while (length > 1 && piece->bytes[length - 1] == '\'')
        length--;
    text_append(out, length < piece->length ? "{" : "");
    if (letters_at(piece->bytes, length) == length)
        append_word(out, "mathit", piece->bytes, length);
    else
        append_in_font(out, "textit", piece->bytes, length);
    text_append_bytes(out, piece->bytes + length, piece->length - length);
    text_append(out, length < piece->length ? "}" : "");
}

static const char *operator_at(const char *bytes, size_t length) {
    static const char *const operators[][2] = {
        {"<=", "{\\leq}"},        {">=", "{\\geq}"},        {"!=", "{\\neq}"},
        {"->", "{\\rightarrow}"}, {"=>", "{\\Rightarrow}"},
    };
    for (size_t i = 0; length >= 2 && i < sizeof operators / sizeof *operators; i++)
        if (memcmp(bytes, operators[i][0], 2) == 0)
            return operators[i][1];
    return NULL;
}

// Every sign is set as an ordinary symbol, so the formula's own blanks do all the spacing.
static void append_math_glyph(Text *out, const Glyph *glyph) {
    const Sign *sign = notation_find(glyph);
    char byte = *glyph->bytes;
    if (sign)
        text_format(out, "{%s}", sign->latex);
    else if (byte == ' ')
        text_append(out, "\\;");
    else if (byte == '\'')
        text_append(out, "{}^{\\prime}");
    else if (byte && strchr("{}#%&_", byte))
        text_format(out, "\\%c", byte);
    else if (byte && strchr("+-*=<>:;,![]", byte))
        text_format(out, "{%c}", byte);
    else if (byte && strchr("0123456789()./|?@", byte))
        text_append_bytes(out, &byte, 1);
    else
        append_in_font(out, "text", glyph->bytes, glyph->length);
}

static void append_math(Text *out, const Piece *piece) {
    Glyph glyph;
    for (size_t at = 0; at < piece->length;) {
        const char *rest = piece->bytes + at;
        const char *pair = operator_at(rest, piece->length - at);
        size_t letters = letters_at(rest, piece->length - at);
        if (pair) {
            text_append(out, pair);
            at += 2;
        } else if (letters > 0) {
            append_word(out, "mathrm", rest, letters);
            at += letters;
        } else if (next_glyph(piece->bytes, piece->length, &at, &glyph)) {
            append_math_glyph(out, &glyph);
        }
    }
}

// `bare` says that the piece before can take a script: it is there, and has none yet.
static void append_piece(Text *out, const Piece *piece, bool bare) {
    switch (piece->role) {
    case ROLE_PROSE:
        append_in_font(out, "text", piece->bytes, piece->length);
        break;
    case ROLE_KEYWORD:
        append_in_font(out, "textbf", piece->bytes, piece->length);
        break;
    case ROLE_STRING:
        append_in_font(out, "texttt", piece->bytes, piece->length);
        break;
    case ROLE_NAME:
        append_name(out, piece);
        break;
    case ROLE_SUBSCRIPT:
    case ROLE_SUPERSCRIPT:
        text_format(out, "%s%c{", bare ? "" : "{}", piece->role == ROLE_SUBSCRIPT ? '_' : '^');
        append_math(out, piece);
        text_append(out, "}");
        break;
    case ROLE_MATH:
    case ROLE_CODE:
    case ROLE_NUMBER:
        append_math(out, piece);
        break;
    }
}

static bool takes_a_script(const Piece *piece) {
    return piece->role != ROLE_SUBSCRIPT && piece->role != ROLE_SUPERSCRIPT &&
           piece->bytes[piece->length - 1] != '\'';
}

static Formula formula_part(const Formula *whole, size_t from, size_t to) {
    return (Formula){.text = {.bytes = whole->text.bytes + from, .length = to - from},
                     .roles = {.bytes = whole->roles.bytes + from, .length = to - from}};
}

// In a ^ b or a^(b), of mathematics: where the sign and its blanks lie, and where b ends.
typedef struct Power {
    size_t sign;
    size_t exponent;
    size_t end;
    bool is_bracketed; // the brackets are around all of b
} Power;

static bool starts_at(const Formula *formula, size_t at, const char *text) {
    return formula->text.length - at >= strlen(text) &&
           memcmp(formula->text.bytes + at, text, strlen(text)) == 0;
}

// False if the exponent has no end in the formula, which may be one line of a longer one.
static bool end_exponent(const Formula *formula, Power *power) {
    const char *text = formula->text.bytes;
    size_t depth = 0;
    size_t first_closed = 0;
    size_t at = power->exponent;
    for (; at < formula->text.length; at++) {
        bool closes = strchr(")]", text[at]) || starts_at(formula, at, "⟧");
        if (formula->roles.bytes[at] != ROLE_MATH)
            continue;
        if (depth == 0 && starts_at(formula, at, " ^ "))
            at += strlen("^ ");
        else if (depth == 0 && starts_at(formula, at, "σ ") && at + 3 < formula->text.length &&
                 formula->roles.bytes[at + 3] == ROLE_NAME)
            at += strlen("σ");
        else if (depth == 0 && (closes || strchr(" ,/|", text[at]) || starts_at(formula, at, "·") ||
                                starts_at(formula, at, "⟩")))
            break;
        else if (closes && --depth == 0 && first_closed == 0)
            first_closed = at + 1;
        else if (strchr("([", text[at]) || starts_at(formula, at, "⟦"))
            depth++;
    }
    power->end = at;
    power->is_bracketed = first_closed == at && text[power->exponent] == '(';
    return depth == 0 && at > power->exponent;
}

static bool find_power(const Formula *formula, Power *power) {
    for (size_t at = 1; !formula_failed(formula) && at < formula->text.length; at++) {
        if (formula->text.bytes[at] != '^' || formula->roles.bytes[at] != ROLE_MATH)
            continue;
        size_t blank = starts_at(formula, at - 1, " ^ ");
        *power = (Power){.sign = at - blank, .exponent = at + 1 + blank};
        if (power->exponent < formula->text.length && end_exponent(formula, power))
            return true;
    }
    return false;
}

static void write_pieces(Text *out, const Formula *formula) {
    bool marked = false;
    bool bare = false;
    Piece piece;
    for (size_t at = 0; formula_next_piece(formula, &at, &piece);) {
        if (piece.marked != marked)
            text_append(out, piece.marked ? "\\underline{" : "}");
        marked = piece.marked;
        append_piece(out, &piece, bare);
        bare = takes_a_script(&piece);
    }
    text_append(out, marked ? "}" : "");
    out->failed |= formula_failed(formula);
}

// TeX nests only so deep, and nobody reads a taller tower.
enum { MOST_RAISED = 4 };

static void write_raising(Text *out, const Formula *formula, unsigned height) {
    Formula rest = *formula;
    for (Power power; height < MOST_RAISED && find_power(&rest, &power);) {
        Formula base = formula_part(&rest, 0, power.sign);
        Formula exponent = formula_part(&rest, power.exponent + power.is_bracketed,
                                        power.end - power.is_bracketed);
        write_pieces(out, &base);
        text_append(out, "{}^{");
        write_raising(out, &exponent, height + 1);
        text_append(out, "}{}");
        rest = formula_part(&rest, power.end, rest.text.length);
    }
    write_pieces(out, &rest);
}

void latex_write(Text *out, const Formula *formula) {
    write_raising(out, formula, 0);
}

static size_t glyph_width(Role role, const Glyph *glyph) {
    const Sign *sign = notation_find(glyph);
    if (sign)
        return sign->kind == SIGN_INFIX || glyph->code == U'…' ? 10 : 6;
    if (glyph->code > '~' || glyph->code < ' ')
        return glyph->code > '~' && glyph->code < 0x180 ? 6 : 30;
    if (role == ROLE_STRING || role == ROLE_KEYWORD)
        return 6;
    if (strchr(" ,;:.'!|()[]il", glyph->code))
        return glyph->code == '(' || glyph->code == ')' ? 4 : 3;
    return strchr("+-=<>&%mw", glyph->code) || isupper(glyph->code) ? 8 : 5;
}

size_t latex_width(const Formula *formula) {
    return wrap_width(formula, glyph_width);
}

size_t latex_lines(const Formula *formula, size_t room) {
    Formula line = {0};
    size_t count = 0;
    for (size_t at = 0; wrap_next_line(formula, &at, room, glyph_width, &line);)
        count++;
    formula_free(&line);
    return count > 0 ? count : 1;
}

void latex_write_flowing(Text *out, const Formula *formula, size_t room, const char *next_row) {
    enum { LINES_AN_ARRAY = LATEX_LINES_A_BLOCK / 3 };
    static const char opening[] = "\\begin{array}[t]{@{}l@{}}";
    if (latex_width(formula) <= room) {
        latex_write(out, formula);
        return;
    }
    Formula line = {0};
    text_append(out, opening);
    for (size_t at = 0, count = 0; wrap_next_line(formula, &at, room, glyph_width, &line);
         count++) {
        if (count > 0 && next_row && count % LINES_AN_ARRAY == 0)
            text_format(out, "\\end{array}%s%s\\quad ", next_row, opening);
        else if (count > 0)
            text_append(out, "\\\\\n  \\quad ");
        latex_write(out, &line);
    }
    text_append(out, "\\end{array}");
    formula_free(&line);
}

void latex_write_wrapped(Text *out, const Formula *formula, size_t room) {
    latex_write_flowing(out, formula, room, NULL);
}

static void write_line_of_sentence(Text *out, const Formula *line) {
    size_t start = 0; // of the mathematics that is yet to be written
    Piece piece;
    for (size_t at = 0; formula_next_piece(line, &at, &piece);) {
        bool is_prose = piece.role == ROLE_PROSE;
        size_t end = is_prose ? at - piece.length : at;
        if (start < end && (is_prose || at == line->text.length)) {
            Formula mathematics = formula_part(line, start, end);
            text_append(out, "$");
            latex_write(out, &mathematics);
            text_append(out, "$");
        }
        if (is_prose) {
            latex_write_text(out, piece.bytes, piece.length);
            start = at;
        }
    }
    out->failed |= formula_failed(line);
}

void latex_write_sentence(Text *out, const Formula *formula) {
    Formula line = {0};
    for (size_t at = 0; wrap_next_line(formula, &at, LATEX_LINE_WIDTH - 40, glyph_width, &line);) {
        write_line_of_sentence(out, &line);
        text_append(out, at < formula->text.length ? "\n" : "");
    }
    out->failed |= formula_failed(formula);
    formula_free(&line);
}
