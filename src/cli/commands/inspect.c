#include <ctype.h>
#include <stdlib.h>

#include "cli/report.h"
#include "render/json.h"
#include "render/terminal.h"

typedef struct Inspection {
    const Call *call;
    bool json;
    Text out;
    size_t next_loop; // from 0
} Inspection;

// JSON is written a member at a time, because a count may be too large for Jansson's numbers.
static void write_key(Inspection *inspection, const char *key) {
    enum { KEY_COLUMNS = 11 };
    if (inspection->json)
        text_format(&inspection->out, ",\"%s\":", key);
    else
        text_format(&inspection->out, "  %-*s", KEY_COLUMNS, key);
}

static void write_line(Inspection *inspection, Formula *line) {
    terminal_write(&inspection->out, line, INK_PLAIN, &inspection->call->style);
    text_append(&inspection->out, "\n");
    formula_free(line);
}

static void write_fact(void *context, const Fact *fact) {
    Inspection *inspection = context;
    write_key(inspection, fact->key);
    if (fact->kind == FACT_COUNT) {
        text_append_int(&inspection->out, fact->count);
        text_append(&inspection->out, inspection->json ? "" : "\n");
    } else if (inspection->json) {
        json_t *array = json_array();
        for (size_t i = 0; i < fact->item_count; i++)
            array = json_with_element(array, json_of_text(fact->items[i]));
        json_write(&inspection->out, array);
    } else {
        Formula line = {0};
        formula_add(&line, ROLE_PROSE, fact->item_count == 0 ? "(none)" : "");
        for (size_t i = 0; i < fact->item_count; i++)
            formula_format(&line, ROLE_NAME, "%s%s", i > 0 ? ", " : "", fact->items[i]);
        write_line(inspection, &line);
    }
}

static void write_variables(Inspection *inspection, const Names *variables) {
    Slot *order = names_sorted(variables);
    const char **names = calloc(variables->count + 1, sizeof *names);
    if (order && names) {
        for (size_t i = 0; i < variables->count; i++)
            names[i] = variables->spellings[order[i]];
        write_fact(inspection, &(Fact){"variables", FACT_LIST, {0}, names, variables->count});
    } else {
        inspection->out.failed = true;
    }
    free((void *)names);
    free(order);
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

static void write_loop(Inspection *inspection, size_t number, const Loop *loop) {
    const Source *source = inspection->call->program->source;
    Text header = {0};
    append_on_one_line(&header, source, loop->header);
    if (inspection->json) {
        json_t *object = json_with(json_object(), "loop", json_of_count(number));
        object = json_with(object, "kind", json_string(loop->keyword));
        object = json_with(object, "header", json_of_text(text_string(&header)));
        json_write(&inspection->out, json_with_position(object, source, loop->span));
    } else {
        Position position = source_position(source, loop->span.start);
        Formula line = {0};
        formula_format(&line, ROLE_PROSE, "  loop %-5zu ", number);
        formula_add(&line, ROLE_CODE, text_string(&header));
        formula_format(&line, ROLE_PROSE, "  (at %zu:%zu)", position.line, position.column);
        write_line(inspection, &line);
    }
    inspection->out.failed |= header.failed;
    text_free(&header);
}

static void write_loops(Inspection *inspection, size_t item) {
    const Program *program = inspection->call->program;
    size_t first = inspection->next_loop;
    size_t next = first;
    text_append(&inspection->out, inspection->json ? ",\"loops\":[" : "");
    for (; next < program->loop_count && program->loops[next].item == item; next++) {
        text_append(&inspection->out, inspection->json && next > first ? "," : "");
        write_loop(inspection, next + 1, &program->loops[next]);
    }
    text_append(&inspection->out, inspection->json ? "]" : "");
    inspection->next_loop = next;
}

static void write_item(Inspection *inspection, size_t item) {
    const Program *program = inspection->call->program;
    const Language *language = program->language;
    Text *out = &inspection->out;
    Formula phrase = {0};
    language->print(program, item, &phrase);
    if (inspection->json) {
        text_format(out, "{\"%s\":", language->has_commands ? "program" : "term");
        json_write(out, formula_failed(&phrase) ? NULL : json_of_text(text_string(&phrase.text)));
        formula_free(&phrase);
    } else {
        write_line(inspection, &phrase);
    }
    if (language->inspect && !language->inspect(program, item, write_fact, inspection))
        out->failed = true;
    // They belong to the whole file, so they are given once.
    if (item + 1 == program->item_count && (language->has_state || program->variables.count > 0))
        write_variables(inspection, &program->variables);
    if (language->functional)
        write_loops(inspection, item);
    text_append(out, inspection->json ? "}\n" : "");
}

static Status inspect(Call *call) {
    Inspection inspection = {.call = call, .json = call->style.format == FORMAT_JSON};
    for (size_t item = 0; item < call->program->item_count; item++) {
        write_item(&inspection, item);
        if (!print_text(&inspection.out))
            break;
    }
    text_free(&inspection.out);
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
    .options = DIALECT_OPTIONS,
    .run = inspect,
};
