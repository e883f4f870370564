#include "semantics/language.h"

#include <stdlib.h>

#include "support/array.h"

const char *semantics_name(Semantics semantics) {
    static const char *const names[] = {
        [SEMANTICS_DENOTATIONAL] = "denotational",
        [SEMANTICS_BIG_STEP] = "big-step",
        [SEMANTICS_SMALL_STEP] = "small-step",
    };
    return names[semantics];
}

bool inspect_variables(const Program *program, void (*report)(void *context, const Fact *fact),
                       void *context) {
    const Names *variables = &program->variables;
    Slot *order = names_sorted(variables);
    const char **names = calloc(variables->count + 1, sizeof *names);
    bool whole = order && names;
    for (size_t i = 0; whole && i < variables->count; i++)
        names[i] = variables->spellings[order[i]];
    if (whole)
        report(context, &(Fact){"variables", FACT_LIST, {0}, names, variables->count});
    free((void *)names);
    free(order);
    return whole;
}

typedef struct ItemList {
    Program *program;
    Scanner *scanner;
    const ItemGrammar *grammar;
    void *parser;
} ItemList;

static void parse_items(void *context) {
    const ItemList *list = context;
    Program *program = list->program;
    for (size_t capacity = 0; list->scanner->token.kind != TOKEN_END_OF_INPUT;) {
        if (scanner_accept(list->scanner, list->grammar->separator))
            continue;
        const void **items =
            array_reserve(program->items, &capacity, program->item_count + 1, sizeof *items);
        if (!items)
            scanner_abandon(list->scanner);
        program->items = items;
        const void *item = list->grammar->parse_item(list->parser);
        items[program->item_count++] = item;
    }
}

Program *program_parse(Program *empty, const ItemGrammar *grammar, Scanner *scanner, void *parser,
                       bool *unfinished) {
    if (!empty) {
        scanner->diagnostics->out_of_memory = true;
        return NULL;
    }
    *empty = (Program){.language = grammar->language, .source = scanner->source};
    ItemList list = {empty, scanner, grammar, parser};
    bool parsed = scanner_try(scanner, &empty->arena, parse_items, &list);
    *unfinished = scanner->unfinished;
    if (parsed)
        return empty;
    grammar->language->free_program(empty);
    return NULL;
}

void program_free(Program *program) {
    if (!program)
        return;
    names_free(&program->variables);
    free(program->items);
    free(program->loops);
    arena_free(&program->arena);
    free(program);
}

void *evaluator_new(size_t size, const Program *program, const Interpretation *interpretation,
                    const void *(*denote)(Evaluator *evaluator, size_t item)) {
    Evaluator *evaluator = calloc(1, size);
    if (!evaluator)
        return NULL;
    *evaluator = (Evaluator){.program = program, .interpretation = *interpretation};
    if (interpretation->semantics != SEMANTICS_DENOTATIONAL)
        return evaluator;
    evaluator->meanings =
        arena_allocate(&evaluator->arena, program->item_count * sizeof *evaluator->meanings);
    bool built = evaluator->meanings != NULL;
    for (size_t i = 0; built && i < program->item_count; i++) {
        evaluator->meanings[i] = denote(evaluator, i);
        built = evaluator->meanings[i] != NULL;
    }
    if (built)
        return evaluator;
    evaluator_free(evaluator);
    return NULL;
}

void evaluator_free(Evaluator *evaluator) {
    arena_free(&evaluator->arena);
    free(evaluator);
}
