#include "sets/run.h"

#include <stdlib.h>
#include <string.h>

#include "sets/language.h"
#include "sets/print.h"

bool sets_run_open(SetsRun *run, const Program *program, bool shows) {
    *run = (SetsRun){.program = program,
                     .space = integer_set_space(&run->budget),
                     .cells = calloc(program->variables.count + 1, sizeof *run->cells),
                     .order = shows ? names_sorted(&program->variables) : NULL};
    return run->cells && (run->order || !shows);
}

static void forget_all(SetsRun *run) {
    for (size_t slot = 0; run->cells && slot < run->program->variables.count; slot++) {
        set_release(&run->space, run->cells[slot].value.set);
        run->cells[slot] = (Cell){0};
    }
    state_free(&run->shown);
    run->shown_length = 0;
}

void sets_run_close(SetsRun *run) {
    forget_all(run);
    free(run->cells);
    free(run->order);
}

// ---- The memory ---------------------------------------------------------------------------------

static bool spells_boolean(const char *text) {
    return strcmp(text, "true") == 0 || strcmp(text, "false") == 0;
}

static bool load_binding(SetsRun *run, const Binding *binding);

bool sets_lookup(SetsRun *run, Slot x, Span span, SetsValue *value) {
    const char *name = run->program->variables.spellings[x];
    const Binding *unread =
        run->unread && run->cells[x].value.sort == SORT_NONE ? state_find(run->unread, name) : NULL;
    if (unread && !load_binding(run, unread))
        return false;
    if (run->cells[x].value.sort != SORT_NONE) {
        sets_value_assign(&run->space, value, run->cells[x].value);
        return true;
    }
    outcome_set_error(run->outcome, ERROR_UNDEFINED_VARIABLE, span, "%s has no value%s", name,
                      spells_boolean(name) ? "; booleans come only from `in` and `subset`" : "");
    return false;
}

void sets_update(SetsRun *run, Slot x, SetsValue value) {
    sets_value_assign(&run->space, &run->cells[x].value, value);
    run->cells[x].changed = true;
}

bool sets_expect_set(SetsRun *run, SetsValue value, SetsKind operator_kind, Span span) {
    if (value.sort != SORT_SET)
        outcome_set_error(run->outcome, ERROR_TYPE, span,
                          "`%s` expects a set, but found the boolean %s",
                          sets_spelling(operator_kind), value.sort == SORT_TRUE ? "true" : "false");
    return value.sort == SORT_SET;
}

// ---- The memory as text -------------------------------------------------------------------------

// Many variables may share one large set, which their texts do not: hence the limit.
static bool show_cell(SetsRun *run, const char *name, Cell *cell) {
    Formula value = {0};
    formula_add_sets_value(&value, cell->value);
    run->shown_length = run->shown_length - cell->length + value.text.length;
    cell->length = value.text.length;
    cell->changed =
        formula_failed(&value) || !state_set_text(&run->shown, name, text_string(&value.text));
    formula_free(&value);
    if (cell->changed)
        return budget_exhaust(&run->budget, LIMIT_MEMORY);
    if (run->shown_length > budget_total_bytes(&run->budget.limits))
        return budget_exhaust(&run->budget, LIMIT_TOTAL_SIZE);
    return budget_work(&run->budget, cell->length);
}

const State *sets_show(SetsRun *run) {
    const Names *variables = &run->program->variables;
    for (size_t i = 0; i < variables->count; i++) {
        Slot x = run->order[i];
        if (run->cells[x].changed && !show_cell(run, variables->spellings[x], &run->cells[x]))
            return NULL;
    }
    return &run->shown;
}

void formula_add_memory(Formula *out, const SetsRun *run) {
    const Names *variables = &run->program->variables;
    State part = {0};
    Formula value = {.limit = out->limit};
    // This has the start variables that the program never mentions.
    bool whole = state_set_all(&part, &run->shown);
    for (size_t i = 0, length = 0; i < variables->count && (!out->limit || length <= out->limit);
         i++) {
        Slot x = run->order[i];
        if (run->cells[x].value.sort == SORT_NONE)
            continue;
        formula_clear(&value);
        formula_add_sets_value(&value, run->cells[x].value);
        whole &= state_set_text(&part, variables->spellings[x], text_string(&value.text));
        length += value.text.length + strlen(variables->spellings[x]);
    }
    formula_add_state(out, &part, NULL);
    out->text.failed |= !whole || formula_failed(&value);
    formula_free(&value);
    state_free(&part);
}

// The members are in the arena of a program that is about to go.
static bool copy_members(SetsRun *run, const Member *members, SetsValue *value) {
    *value = (SetsValue){SORT_SET, NULL};
    for (; members; members = members->next) {
        Int z = {0};
        if (!int_copy(NULL, &z, members->z))
            return budget_exhaust(&run->budget, LIMIT_MEMORY);
        bool inserted = set_insert(&run->space, &value->set, value->set, integer_element(z));
        int_release(z);
        if (!inserted)
            return false;
    }
    return true;
}

// Leaves no value if the text is none.
static bool read_value(SetsRun *run, const char *text, SetsValue *value) {
    if (spells_boolean(text)) {
        *value = sets_boolean(strcmp(text, "true") == 0);
        return true;
    }
    Text problem = {0};
    Diagnostics diagnostics = {0};
    bool unfinished = false;
    Source *source = source_from_bytes("", text, strlen(text), &problem);
    Program *program = source ? sets_parse(source, (Dialect){0}, &diagnostics, &unfinished) : NULL;
    const SetsExpr *expr = program && program->item_count == 1 ? program->items[0] : NULL;
    bool read = true;
    if (problem.failed || diagnostics.out_of_memory)
        read = budget_exhaust(&run->budget, LIMIT_MEMORY);
    else if (expr && expr->kind == SETS_LITERAL)
        read = copy_members(run, expr->members, value);
    program_free(program);
    source_free(source);
    diagnostics_free(&diagnostics);
    text_free(&problem);
    return read;
}

static bool refuse_start(SetsRun *run, const Binding *binding) {
    outcome_set_error(run->outcome, ERROR_TYPE, (Span){0},
                      "%s must start as a set such as {1, 2}, or as true or false, not as ",
                      binding->name);
    text_append_binding_value(&run->outcome->message, binding);
    return false;
}

static bool load_binding(SetsRun *run, const Binding *binding) {
    Cell cell = {0};
    Slot x = 0;
    bool loaded = !binding->text || read_value(run, binding->text, &cell.value);
    if (loaded && cell.value.sort == SORT_NONE)
        return refuse_start(run, binding);
    if (loaded && names_find(&run->program->variables, binding->name, &x))
        sets_update(run, x, cell.value);
    else if (loaded)
        loaded = show_cell(run, binding->name, &cell);
    set_release(&run->space, cell.value.set);
    return loaded;
}

bool sets_load(SetsRun *run, const State *start) {
    forget_all(run);
    for (size_t i = 0; start && i < start->count; i++)
        if (!load_binding(run, &start->bindings[i]))
            return false;
    return true;
}
