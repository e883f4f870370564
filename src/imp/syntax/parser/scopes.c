// What each name means, and the slots: first the globals, then each procedure's frame, then the
// rest.
#include <stdio.h>
#include <string.h>

#include "imp/syntax/parser/parser.h"
#include "support/array.h"

Meanings *meanings_of(Parser *p, Span name) {
    size_t known = p->names.count;
    Meanings **all = array_reserve(p->meanings, &p->meanings_capacity, known + 1, sizeof *all);
    p->meanings = all ? all : p->meanings;
    const char *text = scanner_text(&p->scanner, name);
    Slot index = 0;
    if (!all || !names_intern(&p->names, text, span_length(name), &index))
        fail_for_memory(p);
    if (index == known) {
        all[index] = new_piece(p, sizeof **all);
        all[index]->name = arena_copy_string(&p->program->base.arena, text, span_length(name));
        check_look_alike(p, name);
    }
    return all[index];
}

const Meanings *known_meanings(const Parser *p, Token name) {
    char spelling[sizeof(Quoted)] = "";
    Slot index = 0;
    if (name.kind != TOKEN_NAME || span_length(name.span) >= sizeof spelling)
        return NULL;
    memcpy(spelling, scanner_text(&p->scanner, name.span), span_length(name.span));
    return names_find(&p->names, spelling, &index) ? p->meanings[index] : NULL;
}

Routine *routine_named(Parser *p, Token name) {
    return p->routines && name.kind == TOKEN_NAME ? meanings_of(p, name.span)->routine : NULL;
}

static Symbol *new_symbol(Parser *p, Span first, VariableKind kind, Routine *owner) {
    Symbol **all = array_reserve(p->symbols, &p->symbol_capacity, p->symbol_count + 1, sizeof *all);
    if (!all)
        fail_for_memory(p);
    p->symbols = all;
    Symbol *symbol = new_piece(p, sizeof *symbol);
    *symbol = (Symbol){.id = (Slot)p->symbol_count,
                       .variable = {.kind = kind},
                       .first = first,
                       .type = new_type(p, SHAPE_UNKNOWN, first),
                       .owner = owner};
    return all[p->symbol_count++] = symbol;
}

Symbol *new_local(Parser *p, Span name, VariableKind kind, Routine *owner) {
    Symbol *symbol = new_symbol(p, name, kind, owner);
    symbol->variable.name = meanings_of(p, name)->name;
    return symbol;
}

Symbol *new_temporary(Parser *p, Type *type) {
    Span here = p->scanner.previous.span;
    Symbol *symbol = new_symbol(p, here, VARIABLE_TEMPORARY, p->context.routine);
    symbol->type = type ? type : new_type(p, SHAPE_INTEGER, here);
    return symbol;
}

static Symbol *free_symbol(Parser *p, Meanings *meanings, Span name) {
    while (meanings->free && meanings->free->owner->is_read)
        meanings->free = meanings->free->hides;
    if (!meanings->free || meanings->free->owner != p->context.routine) {
        Symbol *symbol = new_local(p, name, VARIABLE_LOCAL, p->context.routine);
        symbol->is_free = true;
        symbol->hides = meanings->free;
        meanings->free = symbol;
    }
    return meanings->free;
}

Symbol *symbol_at(Parser *p, Span name) {
    Meanings *meanings = meanings_of(p, name);
    Routine *routine = p->context.routine;
    Symbol *symbol = meanings->local;
    bool is_ensured = p->in_postcondition && strcmp(meanings->name, "result") == 0;
    if (!symbol && routine && routine->result && (meanings->routine == routine || is_ensured)) {
        // As in Pascal, a function's name holds its result.
        routine->has_return |= !is_ensured;
        routine->claims_result |= p->in_assertion;
        symbol = routine->result;
    } else if (!symbol && routine) {
        symbol = free_symbol(p, meanings, name);
    } else if (!symbol) {
        if (!meanings->global) {
            meanings->global = new_local(p, name, VARIABLE_GLOBAL, NULL);
            meanings->global->namesake = meanings->latest_local;
        }
        symbol = meanings->global;
    }
    symbol->in_code |= !p->in_assertion || p->dialect.is_assertion;
    return symbol;
}

Symbol *symbol_to_set(Parser *p, Span name) {
    Symbol *symbol = symbol_at(p, name);
    symbol->is_set = true;
    return symbol;
}

// ---- Scopes -------------------------------------------------------------------------------------

static Scope *enter_scope(Parser *p, Span name) {
    Scope *scope = new_piece(p, sizeof *scope);
    *scope = (Scope){.meanings = meanings_of(p, name), .older = p->scope};
    return p->scope = scope;
}

void bind_variable(Parser *p, Symbol *symbol) {
    Scope *scope = enter_scope(p, symbol->first);
    scope->symbol = symbol;
    symbol->hides = scope->meanings->local;
    symbol->variable.scope.start = p->scanner.previous.span.end;
    scope->meanings->local = symbol;
    if (!p->context.routine && !p->in_assertion)
        scope->meanings->latest_local = symbol;
    scope->meanings->is_in_main |= !p->context.routine && !p->context.in_entry && !p->in_assertion;
}

void bind_routine(Parser *p, Routine *routine) {
    Scope *scope = enter_scope(p, routine->name);
    Routine *hidden = scope->hidden = scope->meanings->routine;
    routine->block = p->context.block;
    if (hidden != routine && hidden->is_read && hidden->block == routine->block)
        fail_at(p, routine->name, "%s is defined twice; the first is on line %zu",
                quote(p, routine->name).text, place_of(p, hidden->name).line);
    scope->meanings->routine = routine;
}

void leave_scopes(Parser *p, Scope *outer) {
    for (; p->scope != outer; p->scope = p->scope->older) {
        Symbol *symbol = p->scope->symbol;
        if (symbol) {
            symbol->variable.scope.end = p->scanner.previous.span.end;
            p->scope->meanings->local = symbol->hides;
        } else {
            p->scope->meanings->routine = p->scope->hidden;
        }
    }
}

Symbol *declare_name(Parser *p, Span name) {
    Routine *routine = p->context.routine;
    const Symbol *known = meanings_of(p, name)->local;
    if (routine && (!known || known->owner != routine || known->first.start < p->context.block))
        bind_variable(p, new_local(p, name, VARIABLE_LOCAL, routine));
    bool is_new = !meanings_of(p, name)->global;
    Symbol *symbol = symbol_to_set(p, name);
    symbol->is_declared_outermost |= p->context.block == 0;
    symbol->is_hidden |= p->context.in_entry && is_new;
    return symbol;
}

// ---- Slots --------------------------------------------------------------------------------------

static bool is_taken(const Parser *p, const char *name) {
    Slot index = 0;
    bool is_known = names_find(&p->names, name, &index);
    for (const Routine *routine = p->routines; routine && !is_known; routine = routine->next)
        is_known = strcmp(routine->procedure.name, name) == 0;
    return is_known;
}

// Where the printed text would not tell two things of one name apart, the second gets a prime, or
// a prime and a number.
static const char *primed(Parser *p, const char *name) {
    size_t size = strlen(name) + sizeof "'18446744073709551615";
    char *fresh = new_piece(p, size);
    (void)snprintf(fresh, size, "%s'", name);
    for (size_t number = 2 + p->primed_count; is_taken(p, fresh); number++, p->primed_count++)
        (void)snprintf(fresh, size, "%s'%zu", name, number);
    return fresh;
}

static void name_routines(Parser *p) {
    for (Routine *routine = p->routines; routine; routine = routine->next) {
        Meanings *meanings = meanings_of(p, routine->name);
        // |a| is printed as abs(a). The REPL keeps a definition under its name.
        if (meanings->names_routine ||
            (p->has_bars && !p->dialect.is_entry && strcmp(meanings->name, "abs") == 0))
            routine->procedure.name = primed(p, meanings->name);
        meanings->names_routine = true;
        if (routine->claims_result || (routine->has_return && !routine->returns_value))
            routine->result->variable.name = routine->procedure.name;
    }
}

static void resolve(Parser *p, Symbol *symbol) {
    Meanings *meanings = meanings_of(p, symbol->first);
    Procedure *procedure = &symbol->owner->procedure;
    // In the REPL, an earlier entry may have used the name.
    if ((p->dialect.is_entry || meanings->is_in_main) && !procedure->is_sealed &&
        !meanings->global) {
        meanings->global = new_local(p, symbol->first, VARIABLE_GLOBAL, NULL);
        meanings->global->in_code = true;
    }
    Symbol *global = meanings->global;
    symbol->variable.scope = procedure->definition->span;
    if (procedure->is_sealed)
        return;
    bool is_mains = global ? global->is_hidden : meanings->latest_local != NULL;
    if (is_mains)
        symbol->variable.name = primed(p, meanings->name);
    if (!global || is_mains || (symbol->in_code && !global->in_code))
        return;
    unify(p, global->type, symbol->type, symbol->first);
    global->is_set |= symbol->is_set;
    symbol->global = global;
}

void resolve_names(Parser *p) {
    name_routines(p);
    for (size_t id = 0; id < p->symbol_count; id++) {
        Symbol *symbol = p->symbols[id];
        if (symbol->is_free)
            resolve(p, symbol);
        if (symbol->starts_from_namesake)
            symbol->variable.name = primed(p, symbol->variable.name);
        if (!symbol->in_code && (symbol->is_free || symbol->variable.kind == VARIABLE_GLOBAL)) {
            symbol->variable.kind = VARIABLE_LOGICAL;
            symbol->owner = NULL;
        }
    }
}

static const char *temporary_name(Parser *p, size_t *count) {
    char name[sizeof "t18446744073709551615"];
    Slot index = 0;
    do
        (void)snprintf(name, sizeof name, "t%zu", ++*count);
    while (names_find(&p->names, name, &index));
    return arena_copy_string(&p->program->base.arena, name, strlen(name));
}

static void lay_out_globals(Parser *p) {
    for (size_t id = 0; id < p->symbol_count; id++) {
        Symbol *symbol = p->symbols[id]->global ? p->symbols[id]->global : p->symbols[id];
        const char *name = symbol->variable.name;
        if (symbol->variable.kind == VARIABLE_GLOBAL &&
            !names_intern(&p->program->base.variables, name, strlen(name), &symbol->slot))
            fail_for_memory(p);
        if (symbol->owner && !p->symbols[id]->global)
            symbol->slot = (Slot)symbol->owner->procedure.frame_size++;
    }
}

static void relabel(const Parser *p, SlotList list) {
    Slot *slots = writable(list.items);
    for (size_t i = 0; i < list.count; i++)
        slots[i] = p->symbols[slots[i]]->slot;
}

static void relabel_tree(Parser *p) {
    for (ExprNode *node = p->exprs; node; node = node->older) {
        const ExprRow *row = &expr_rows[node->expr.kind];
        if (row->uses || row->fixity == FIXITY_BINDER)
            relabel(p, (SlotList){&node->expr.variable, 1});
    }
    for (ComNode *node = p->coms; node; node = node->older) {
        Com *com = &node->com;
        if (com_rows[com->kind].uses || com->error == ERROR_UNDEFINED_VARIABLE)
            relabel(p, (SlotList){&com->variable, 1});
        relabel(p, com->results);
    }
    for (Routine *routine = p->routines; routine; routine = routine->next)
        relabel(p, routine->procedure.results);
    relabel(p, p->inputs);
    relabel(p, p->outputs);
}

void lay_out_slots(Parser *p) {
    ImpProgram *program = p->program;
    lay_out_globals(p);
    size_t count = program->base.variables.count;
    for (Routine *routine = p->routines; routine; routine = routine->next) {
        routine->procedure.frame = (Slot)count;
        count += routine->procedure.frame_size;
    }
    Variable *variables = new_piece(p, (p->symbol_count + 1) * sizeof *variables);
    size_t temporaries = 0;
    for (size_t id = 0; id < p->symbol_count; id++) {
        Symbol *symbol = p->symbols[id];
        if (symbol->global)
            continue;
        if (symbol->owner)
            symbol->slot += symbol->owner->procedure.frame;
        else if (symbol->variable.kind != VARIABLE_GLOBAL)
            symbol->slot = (Slot)count++;
        if (!symbol->variable.name)
            symbol->variable.name = temporary_name(p, &temporaries);
        variables[symbol->slot] = symbol->variable;
    }
    for (size_t id = 0; id < p->symbol_count; id++)
        if (p->symbols[id]->global)
            p->symbols[id]->slot = p->symbols[id]->global->slot;
    program->variables = variables;
    program->slot_count = count;
    relabel_tree(p);
}
