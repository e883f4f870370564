#include <ctype.h>

#include "query/reply.h"

static void write_fact(void *context, const Fact *fact) {
    enum { KEY_COLUMNS = 11 };
    Request *request = context;
    Text *out = reply_text(request);
    if (wants_json(request) && fact->kind == FACT_COUNT) {
        json_add_int(out, fact->key, fact->count);
    } else if (wants_json(request)) {
        json_open_list(out, fact->key);
        for (size_t i = 0; i < fact->item_count; i++)
            json_add_text(out, NULL, fact->items[i]);
        json_close_list(out);
    } else if (fact->kind == FACT_COUNT) {
        text_format(out, "  %-*s", KEY_COLUMNS, fact->key);
        text_append_int(out, fact->count);
        text_append(out, "\n");
    } else {
        Formula line = {0};
        formula_prose(&line, "  %-*s%s", KEY_COLUMNS, fact->key,
                      fact->item_count == 0 ? "(none)" : "");
        for (size_t i = 0; i < fact->item_count; i++)
            formula_format(&line, ROLE_NAME, "%s%s", i > 0 ? ", " : "", fact->items[i]);
        say(request, &line);
    }
}

// The source's text, with each run of blanks and line ends as one blank.
static void append_on_one_line(Text *out, const Source *source, Span span) {
    for (uint32_t at = span.start; at < span.end; at++) {
        if (!isspace((unsigned char)source->text[at]))
            text_append_bytes(out, &source->text[at], 1);
        else if (at > span.start && !isspace((unsigned char)source->text[at - 1]))
            text_append(out, " ");
    }
}

static void write_loop(Request *request, size_t number, const Loop *loop) {
    const Source *source = request->program->source;
    Text *out = reply_text(request);
    Text header = {0};
    append_on_one_line(&header, source, loop->header);
    out->failed |= header.failed;
    if (wants_json(request)) {
        json_open(out, NULL);
        json_add_count(out, "loop", number);
        json_add_text(out, "kind", loop->keyword);
        json_add_text(out, "header", text_string(&header));
        json_add_position(out, source, loop->span);
        json_close(out);
    } else {
        Position position = source_position(source, loop->span.start);
        Formula line = {0};
        formula_prose(&line, "  loop %-5zu ", number);
        formula_add(&line, ROLE_CODE, text_string(&header));
        formula_prose(&line, "  (at %zu:%zu)", position.line, position.column);
        say(request, &line);
    }
    text_free(&header);
}

// `*loop` moves past the item's loops.
static void write_item(Request *request, size_t item, size_t *loop) {
    const Program *program = request->program;
    const Language *language = program->language;
    Text *out = reply_text(request);
    Formula phrase = {0};
    language->print(program, item, &phrase);
    if (wants_json(request)) {
        json_open(out, NULL);
        json_add_formula(out, language->has_commands ? "program" : "term", &phrase);
        formula_free(&phrase);
    } else {
        say(request, &phrase);
    }
    if (language->inspect && !language->inspect(program, item, write_fact, request))
        out->failed = true;
    // They belong to the whole file, so they are given once.
    if (item + 1 == program->item_count && (language->has_state || program->variables.count > 0) &&
        !inspect_variables(program, write_fact, request))
        out->failed = true;
    bool lists_loops = wants_json(request) && language->functional;
    if (lists_loops)
        json_open_list(out, "loops");
    for (; *loop < program->loop_count && program->loops[*loop].item == item; ++*loop)
        write_loop(request, *loop + 1, &program->loops[*loop]);
    if (lists_loops)
        json_close_list(out);
    if (wants_json(request))
        json_close_line(out);
}

static Status inspect(Request *request) {
    size_t loop = 0;
    for (size_t item = 0; item < request->program->item_count && reply_send(request); item++)
        write_item(request, item, &loop);
    return STATUS_SUCCESS;
}

const Command inspect_command = {
    .name = "inspect",
    .operands = "FILE",
    .question = "How was it read? The bracketed program, its variables and numbered loops",
    .description = "Prints the program with every bracket that the grammar implies. The loops' "
                   "numbers are those that --loop takes. For arith it gives each term's constants, "
                   "size and depth.",
    .example = "kleene inspect -e 'while 0 < x do y := y + 2 * x; x := x - 1'",
    .program_count = 1,
    .takes_expression = true,
    .options = DIALECT_OPTIONS,
    .run = inspect,
};
