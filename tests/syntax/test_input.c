// A file as people really save it is read as a clean one is, or refused with the cause.
#include <iconv.h>

#include "support/allocation.h"
#include "support/check.h"
#include "support/command.h"
#include "syntax/reading.h"

static const char CLEAN[] = "// año €\naño := 6 × 7;\ny := año\n";

static void assert_decoded(const char *bytes, size_t length, const char *expected) {
    Text problem = {0};
    Source *source = source_from_bytes("f", bytes, length, &problem);
    assert_string_equal(text_string(&problem), "");
    assert_non_null(source);
    assert_string_equal(source->text, expected);
    assert_int_equal(source->length, strlen(expected));
    source_free(source);
}

static void assert_unreadable(const char *bytes, size_t length, const char *expected) {
    Text problem = {0};
    assert_null(source_from_bytes("f", bytes, length, &problem));
    assert_string_equal(text_string(&problem), expected);
    text_free(&problem);
}

#define DECODED(literal, expected) assert_decoded(literal, sizeof(literal) - 1, expected)
#define REFUSED(literal, expected) assert_unreadable(literal, sizeof(literal) - 1, expected)

// CLEAN as an editor would save it. The caller frees it.
static Text saved_as(const char *encoding, bool marked, const char *line_end) {
    Text utf8 = {0};
    text_append(&utf8, marked ? "\ufeff" : "");
    for (const char *byte = CLEAN; *byte; byte++)
        text_append_bytes(&utf8, *byte == '\n' ? line_end : byte,
                          *byte == '\n' ? strlen(line_end) : 1);
    Text saved = {0};
    size_t room = 4 * utf8.length;
    char *to = text_reserve(&saved, room);
    char *from = utf8.bytes;
    size_t left = utf8.length;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    assert_int_equal(iconv(converter, &from, &left, &to, &room), 0);
    iconv_close(converter);
    saved.length = (size_t)(to - saved.bytes);
    text_free(&utf8);
    return saved;
}

static const struct {
    const char *name;
    bool marked;
} ENCODINGS[] = {
    {"UTF-8", false},   {"UTF-8", true},     {"UTF-16LE", true},
    {"UTF-16BE", true}, {"UTF-16LE", false}, {"UTF-16BE", false},
    {"UTF-32LE", true}, {"UTF-32BE", true},  {"Windows-1252", false},
};

TEST(every_encoding_with_every_line_end) {
    const char *line_ends[] = {"\n", "\r\n", "\r"};
    for (size_t i = 0; i < COUNT_OF(ENCODINGS); i++)
        for (size_t j = 0; j < COUNT_OF(line_ends); j++) {
            Text saved = saved_as(ENCODINGS[i].name, ENCODINGS[i].marked, line_ends[j]);
            assert_decoded(saved.bytes, saved.length, CLEAN);
            text_free(&saved);
        }
}

TEST(rarer_ends_of_lines_and_files) {
    DECODED("a\r\nb\rc\n\rd", "a\nb\nc\n\nd");
    DECODED("a\xc2\x85"
            "b\u2028c\u2029d",
            "a\nb\nc\nd");
    DECODED("a\r\n\x1a", "a\n");
    DECODED("", "");
    DECODED("\xef\xbb\xbf", "");
    DECODED("\xff\xfe", "");
}

TEST(composed_and_decomposed_accents_are_one_name) {
    DECODED("an\u0303o", "año");
    assert_shown(show_run(IMP, SEMANTICS_DENOTATIONAL, "an\u0303o := 1; año := año + 1", ""),
                 "año=2");
    Ran ran = KLEENE("run", "-e", "y := año", "an\u0303o=3", "--json");
    assert_contains(ran.out, "\"y\":\"3\"");
}

TEST(what_a_pdf_leaves_in_pasted_text) {
    ASSERT_READINGS(IMP, {"x\u00a0:=\u20093\u202f×\u3000y\u200b −\t1\f", "x := 3 * y - 1"},
                    {"x := 1;\n\ufeffy := 2", "x := 1; y := 2"});
}

TEST(what_is_no_text_is_named) {
    REFUSED("%PDF-1.7", "f is a PDF document; save the program as plain text");
    REFUSED("{\\rtf1 x := 1}", "f is a rich-text (RTF) document; save the program as plain text");
    REFUSED("PK\3\4", "f is a zip archive or an office document; save the program as plain text");
    REFUSED("\177ELF\2\1", "f is a compiled program; save the program as plain text");
    REFUSED("x := 1\0; y := 2", "f is a binary file, not a program's text");
    REFUSED("\1\2\3\xfe\xfd", "f is a binary file, not a program's text");
}

TEST(damage_is_placed) {
    REFUSED("\xff\xfex\0\n\0y", "f is in UTF-16LE, but is damaged or cut short on line 2");
    REFUSED("é\né\n\xe9", "f is in UTF-8, but for the byte 0xE9 on line 3; retype that character");
    REFUSED("x\n\x81", "f is not in UTF-8, UTF-16 or Windows-1252 (see line 2); save it as UTF-8");
}

TEST(files_by_name_and_standard_input) {
    Ran missing = KLEENE("run", "no-such-file.imp");
    assert_status(missing, 2);
    assert_contains(missing.err, "cannot read no-such-file.imp: no such file");
    Ran directory = KLEENE("run", ".");
    assert_status(directory, 2);
    assert_contains(directory.err, "it is a directory");
    assert_contains(KLEENE("run", scratch_file("UP.LIS", "x = 1; y = x++"), "--json").out,
                    "\"y\":\"2\"");
    Text saved = saved_as("UTF-16LE", true, "\r\n");
    Setting piped = {.input = saved.bytes, .input_length = saved.length};
    assert_contains(KLEENE_WITH(piped, "run", "-", "--json").out, "\"y\":\"42\"");
    text_free(&saved);
}

static void assert_drawn(const char *text, const char *expected) {
    Reading reading = read_text(IMP, text);
    const Diagnostic *error = diagnostics_first_error(&reading.diagnostics);
    assert_non_null(error);
    Text drawn = {0};
    diagnostic_write(&drawn, reading.source, SEVERITY_ERROR, error->span, "m", false);
    assert_string_equal(text_string(&drawn), expected);
    text_free(&drawn);
    reading_free(&reading);
}

TEST(carets_line_up) {
    assert_drawn("skip\r\nx := \"ab\"\r\n", "test:2:6: error: m\n"
                                            "    x := \"ab\"\n"
                                            "         ^~~~\n");
    assert_drawn("変数 := \"変ab\"", "test:1:7: error: m\n"
                                     "    変数 := \"変ab\"\n"
                                     "            ^~~~~~\n");
    assert_drawn("q\u0303\u0323 := \"ab\"", "test:1:6: error: m\n"
                                            "    q\u0323\u0303 := \"ab\"\n"
                                            "         ^~~~\n");
    assert_drawn("\tx\t:= \"ab\"", "test:1:7: error: m\n"
                                   "        x   := \"ab\"\n"
                                   "               ^~~~\n");
    assert_drawn("x :=\n\n", "test:1:5: error: m\n"
                             "    x :=\n"
                             "        ^\n");
}

TEST(escape_codes_in_a_file_do_not_reach_the_terminal) {
    assert_contains(KLEENE_READING("\033[1mskip", "run", "-").err,
                    "`\\x1b` (U+001B); it begins a terminal's colour code");
    assert_drawn("/*\033[2J*/ )", "test:1:10: error: m\n"
                                  "    /*\\x1b[2J*/ )\n"
                                  "                ^\n");
}

TEST(a_long_line_is_shown_around_the_caret) {
    Text line = {0};
    for (int i = 0; i < 1000; i++)
        text_append(&line, i == 500 ? "é := ?; " : "é := 1; ");
    assert_drawn(text_string(&line), "test:1:4006: error: m\n"
                                     "    ...1; é := 1; é := 1; é := 1; é := 1; é := 1; "
                                     "é := ?; é := 1; é := 1; é := 1; é := 1; é := 1; é := ...\n"
                                     "                                                       ^\n");
    text_free(&line);
}

TEST(each_allocation_may_fail) {
    const char *texts[] = {"done := 123456789012345678901234567890; // a\u0301\n"
                           "while true do\n  repeat skip until x < 1;\n  if true then y := 1",
                           "// \xe9\nif true then while true do skip end"};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        for (size_t successes = 0, failed = true; failed; successes++) {
            allocation_fail_after(successes);
            Reading reading = read_text(IMP, texts[i]);
            failed = allocation_failed();
            assert_int_equal(!reading.source || reading.diagnostics.out_of_memory, failed);
            assert_int_equal(reading.program != NULL, !failed && i == 0);
            reading_free(&reading);
        }
}
