// Reads a file, as often as it takes to settle each doubt and to act on each finding.
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "imp/syntax/parser.h"
#include "imp/syntax/parser/parser.h"

// Doubts are given up after this many attempts, or once this much text has been read.
enum { MOST_ATTEMPTS = 64, MOST_BYTES_READ = 2 * MAX_SOURCE_BYTES };

// ---- Once the whole text is known ---------------------------------------------------------------

static bool has_command(const Parser *p, ComKind kind) {
    for (const ComNode *node = p->coms; node; node = node->older)
        if (node->com.kind == kind)
            return true;
    return false;
}

// If nothing sets them, `read` and `input` may be input, and `tt` and `ff` truth values.
static void find_constants(Parser *p) {
    unsigned inputs = constant_bit("read") | constant_bit("input");
    unsigned unset = 0;
    unsigned variables = 0;
    bool has_truths = false;
    for (size_t id = 0; id < p->symbol_count; id++) {
        Symbol *symbol = p->symbols[id];
        if (!symbol->is_free && symbol->variable.kind != VARIABLE_GLOBAL &&
            symbol->variable.kind != VARIABLE_LOGICAL)
            continue;
        unsigned bit = constant_bit(symbol->variable.name);
        Shape shape = shape_of(symbol->type);
        bool fits = bit & inputs ? shape != SHAPE_ARRAY && symbol->in_code
                                 : shape == SHAPE_TRUTH || shape == SHAPE_UNKNOWN;
        *(symbol->is_set || !fits ? &variables : &unset) |= bit;
        has_truths |= shape == SHAPE_TRUTH;
        const char *meant = shape == SHAPE_TRUTH && !symbol->is_set && !bit
                                ? scanner_nearest_keyword(&p->scanner, symbol->first)
                                : NULL;
        if (meant && (strcmp(meant, "true") == 0 || strcmp(meant, "false") == 0))
            fail_at(p, symbol->first, "expected a condition, found %s; did you mean `%s`?",
                    quote(p, symbol->first).text, meant);
    }
    unset &= ~variables;
    if (unset == 0)
        return;
    bool has_streams = has_command(p, COM_PRINT) || has_command(p, COM_READ);
    if (has_streams || p->dialect.input_given)
        p->findings.constants |= unset & inputs;
    if (has_streams || has_truths || p->routines)
        p->findings.constants |= unset & ~inputs;
    // One that stays a variable is asked of the start state, and draws a warning if it is missing.
    for (size_t id = 0; id < p->symbol_count; id++)
        if (p->symbols[id]->variable.kind == VARIABLE_GLOBAL &&
            constant_bit(p->symbols[id]->variable.name) & unset & inputs)
            add_slot(p, &p->inputs, (Slot)id);
}

// LOOP, or the variables x0, x1, … with WHILE … DO … END.
static bool is_about_computability(const Parser *p) {
    const Names *globals = &p->program->base.variables;
    size_t registers = 0;
    for (size_t i = 0; i < globals->count; i++) {
        const char *name = globals->spellings[i];
        const char *digits = name + 1 + (name[1] == '_');
        registers += tolower((unsigned char)*name) == 'x' && *digits &&
                     digits[strspn(digits, "0123456789")] == '\0';
    }
    return p->has_counted_loop || (p->has_while_do_end && 2 * registers > globals->count);
}

static void complete(Parser *p) {
    ImpProgram *program = p->program;
    for (const Routine *routine = p->routines; routine; routine = routine->next)
        if (routine->use_as_value.end > 0 && !routine->has_return)
            fail_at(p, routine->use_as_value,
                    "%s is used as a value, but it ends without one: it has no `return` of a value",
                    quote(p, routine->name).text);
    fill_in_types(p);
    if (p->dialect.is_law)
        find_schematic_expressions(p);
    lay_out_slots(p);
    link_procedures(p);
    find_specification(program);
    program->base.inputs = p->inputs.items;
    program->base.input_count = p->inputs.count;
    program->outputs = p->outputs;
    program->has_result = p->result != NULL;
    program->result = p->result ? p->result->slot : 0;
    program->warn_of_negatives = p->dialect.numbers == NUMBERS_DEFAULT && is_about_computability(p);
}

// ---- Attempts -----------------------------------------------------------------------------------

typedef struct Reader {
    const Language *language;
    const Source *source;
    Dialect dialect;
    bool lone;
    bool skips_annotations;
    bool has_annotations;
    Doubts doubts; // that any attempt has met
    Parser *parser;
} Reader;

typedef struct Attempt {
    ImpProgram *program; // or NULL
    Diagnostics diagnostics;
    Discoveries findings;
    size_t progress; // how far it got
    bool unfinished;
} Attempt;

static bool same_findings(Discoveries a, Discoveries b) {
    return a.entry == b.entry && a.constants == b.constants;
}

static void read_text(void *context) {
    const Reader *reader = context;
    Parser *p = reader->parser;
    Discoveries known = p->findings;
    find_conventions(p);
    p->program->body = reader->lone ? parse_lone_expression(p) : parse_program(p);
    p->is_parsed = true;
    if (p->next_routine)
        fail_at(p, p->next_routine->header, "a procedure cannot be defined here");
    resolve_names(p);
    if (same_findings(known, p->findings))
        find_constants(p);
    if (same_findings(known, p->findings))
        complete(p);
}

static ImpProgram *new_program(const Reader *reader) {
    Dialect dialect = reader->dialect;
    bool is_lis = reader->language->has_effects_in_expressions;
    ImpProgram *program = malloc(sizeof *program);
    if (program)
        *program = (ImpProgram){
            .base = {.language = reader->language, .source = reader->source, .item_count = 1},
            .is_lis = is_lis,
            .total_states = dialect.unset == UNSET_DEFAULT ? !is_lis : dialect.unset == UNSET_ZERO,
            .rounding = dialect.division == DIVISION_TRUNCATE ? ROUND_TRUNCATE : ROUND_FLOOR,
            .warn_of_rounding = !is_lis && dialect.division == DIVISION_DEFAULT,
            .short_circuit = dialect.short_circuit,
            .naturals = dialect.numbers == NUMBERS_NATURAL,
            .skips_annotations = reader->skips_annotations,
        };
    return program;
}

static void attempt_free(Attempt *attempt) {
    imp_free(attempt->program ? &attempt->program->base : NULL);
    attempt->program = NULL;
    diagnostics_free(&attempt->diagnostics);
}

static Attempt read_once(Reader *reader, Doubts choices, Discoveries findings) {
    Attempt attempt = {.program = new_program(reader), .findings = findings};
    Diagnostics *diagnostics = &attempt.diagnostics;
    if (!attempt.program) {
        diagnostics->out_of_memory = true;
        return attempt;
    }
    Parser p = {.scanner = {.diagnostics = diagnostics},
                .program = attempt.program,
                .dialect = reader->dialect,
                .choices = choices,
                .findings = findings};
    reader->parser = &p;
    bool is_read = scanner_try(&p.scanner, &attempt.program->base.arena, read_text, reader);
    reader->parser = NULL;
    diagnostics->out_of_memory |= p.note.failed;
    if (p.note.length > 0 && !diagnostics->out_of_memory)
        diagnostics_add(diagnostics, SEVERITY_NOTE, p.note_span, "%s", text_string(&p.note));
    reader->doubts |= p.doubts;
    reader->has_annotations |= p.has_annotations;
    attempt.findings = p.findings;
    attempt.unfinished = p.scanner.unfinished;
    attempt.progress = p.is_parsed ? SIZE_MAX : p.scanner.previous.span.end;
    text_free(&p.note);
    text_free(&p.look);
    names_free(&p.looks);
    names_free(&p.names);
    names_free(&p.conventions.unreserved);
    free(p.meanings);
    free(p.symbols);
    if (!is_read || diagnostics->out_of_memory) {
        imp_free(&attempt.program->base);
        attempt.program = NULL;
    }
    return attempt;
}

static Attempt read_with(Reader *reader, Doubts choices) {
    for (Discoveries findings = {0};;) {
        Attempt attempt = read_once(reader, choices, findings);
        if (!attempt.program || same_findings(findings, attempt.findings))
            return attempt;
        findings = attempt.findings;
        attempt_free(&attempt);
    }
}

// The first attempt that parses, or else the one that gets furthest.
static Attempt best_attempt(Reader *reader) {
    bool is_tried[DOUBT_COMBINATIONS] = {true};
    Attempt best = read_with(reader, 0);
    size_t count = 1;
    for (Doubts choices = 1; choices < DOUBT_COMBINATIONS; choices++) {
        if (best.progress == SIZE_MAX || best.diagnostics.out_of_memory || count == MOST_ATTEMPTS ||
            count * reader->source->length > MOST_BYTES_READ)
            break;
        if (is_tried[choices] || choices & ~reader->doubts)
            continue;
        is_tried[choices] = true;
        count++;
        Attempt other = read_with(reader, choices);
        bool is_better = other.progress > best.progress || other.diagnostics.out_of_memory;
        attempt_free(is_better ? &best : &other);
        best = is_better ? other : best;
        choices = 0;
    }
    return best;
}

// A run needs no annotation. If the text parses without them, their error is only a warning.
static void try_without_annotations(Reader *reader, Attempt *failed) {
    reader->skips_annotations = true;
    Attempt other = best_attempt(reader);
    for (size_t i = 0; i < failed->diagnostics.count && other.program; i++) {
        const Diagnostic *item = &failed->diagnostics.items[i];
        if (item->severity == SEVERITY_ERROR)
            diagnostics_add(&other.diagnostics, SEVERITY_WARNING, item->span,
                            "the annotations are ignored, since one cannot be read: %s",
                            text_string(&item->message));
    }
    bool is_better = other.program || other.diagnostics.out_of_memory;
    attempt_free(is_better ? failed : &other);
    if (is_better)
        *failed = other;
}

Program *imp_parse(const Language *language, bool lone, const Source *source, Dialect dialect,
                   Diagnostics *diagnostics, bool *unfinished) {
    Reader reader = {language, source, dialect, .lone = lone};
    Attempt best = best_attempt(&reader);
    if (!best.program && reader.has_annotations && !best.diagnostics.out_of_memory)
        try_without_annotations(&reader, &best);
    diagnostics->out_of_memory |= best.diagnostics.out_of_memory;
    for (size_t i = 0; i < best.diagnostics.count; i++) {
        const Diagnostic *item = &best.diagnostics.items[i];
        diagnostics_add(diagnostics, item->severity, item->span, "%s", text_string(&item->message));
    }
    if (unfinished)
        *unfinished = best.unfinished;
    Program *program = best.program && !diagnostics->out_of_memory ? &best.program->base : NULL;
    if (program)
        best.program = NULL;
    attempt_free(&best);
    return program;
}

void imp_free(Program *program) {
    if (program)
        names_free(&((ImpProgram *)program)->schematics);
    program_free(program);
}
