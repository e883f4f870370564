#include "tsets/print.h"

#include "tsets/forms.h"

static void code(Formula *out, const char *piece) {
    formula_add(out, ROLE_CODE, piece);
}

static void keyword(Formula *out, const char *before, const char *spelling, const char *after) {
    code(out, before);
    formula_add(out, *spelling >= 'a' && *spelling <= 'z' ? ROLE_KEYWORD : ROLE_CODE, spelling);
    code(out, after);
}

void tsets_print_name(Formula *out, const TsetsProgram *program, Slot name) {
    formula_add(out, ROLE_NAME, program->names.spellings[name]);
}

// ---- Types --------------------------------------------------------------------------------------

static void print_simple_type(Formula *out, const TsetsProgram *program, Type type) {
    if (type.core < CORE_FIRST_ARROW) {
        formula_add(out, ROLE_KEYWORD, tsets_core_spelling(type.core, program->has_constructors));
    } else {
        code(out, "(");
        tsets_print_type(out, program, (Type){type.core, 0});
        code(out, ")");
    }
    for (uint32_t i = 0; i < type.sets; i++)
        keyword(out, " ", "set", "");
}

void tsets_print_type(Formula *out, const TsetsProgram *program, Type type) {
    while (type_is_function(type) && !formula_is_full(out)) {
        Arrow arrow = program->arrows[type.core - CORE_FIRST_ARROW];
        print_simple_type(out, program, arrow.from);
        code(out, " -> ");
        type = arrow.to;
    }
    if (!formula_is_full(out))
        print_simple_type(out, program, type);
}

// ---- Values -------------------------------------------------------------------------------------

// Without a budget, only the formula's limit stops it.
static bool has_paid(const Formula *out, size_t bytes, Budget *budget) {
    if (budget && out->text.length > budget_total_bytes(&budget->limits))
        return budget_exhaust(budget, LIMIT_TOTAL_SIZE);
    return !formula_is_full(out) && (!budget || budget_work(budget, bytes));
}

bool tsets_write_value(Formula *out, Value value, Budget *budget) {
    size_t before = out->text.length;
    if (value.type.sets > 0) {
        const Set *set = value_set(value);
        code(out, "{");
        for (size_t rank = 0; rank < set_size(set); rank++) {
            code(out, rank > 0 ? ", " : "");
            if (!tsets_write_value(out, value_member(value, set_at(set, rank)), budget))
                return false;
        }
        before = out->text.length;
        code(out, "}");
    } else if (value.type.core == CORE_INT) {
        formula_add_int(out, value_int(value));
    } else if (value.type.core == CORE_BOOL) {
        formula_add(out, ROLE_KEYWORD, value_truth(value) ? "true" : "false");
    } else if (value.type.core == CORE_STRING) {
        formula_add(out, ROLE_STRING, value_string(value)->quoted);
    } else if (budget) {
        keyword(out, "<", "fun", ">");
    } else {
        formula_add(out, ROLE_STRING, "<fun>");
    }
    return has_paid(out, out->text.length - before, budget);
}

void tsets_print_value(Formula *out, Value value) {
    tsets_write_value(out, value, NULL);
}

// ---- Expressions --------------------------------------------------------------------------------

typedef struct Printer {
    Formula *out;
    const TsetsProgram *program;
    bool generous; // brackets that the grammar does not need will not nest too deep
    bool all_brackets;
    bool abridged;
} Printer;

static void print(const Printer *printer, const TsetsExpr *expr);

static void print_operand(const Printer *printer, const TsetsExpr *expr, Precedence loosest) {
    Precedence precedence = tsets_form(expr->kind)->precedence;
    bool bracketed =
        precedence < loosest || (printer->all_brackets && precedence < PRECEDENCE_ATOM);
    code(printer->out, bracketed ? "(" : "");
    print(printer, expr);
    code(printer->out, bracketed ? ")" : "");
}

// A function's body, a branch, or what follows `in`. True unless it is left out.
static bool has_room_for(const Printer *printer, const TsetsExpr *part) {
    enum { TALLEST_KEPT = 2 };
    bool kept =
        !printer->abridged || (part->height <= TALLEST_KEPT && !tsets_is(part->kind, SHAPE_TAILED));
    formula_add(printer->out, ROLE_MATH, kept ? "" : "…");
    return kept;
}

static void print_function(const Printer *printer, const Lambda *lambda) {
    Formula *out = printer->out;
    keyword(out, "", lambda->loop ? "let rec" : "fun", " ");
    if (lambda->loop)
        tsets_print_name(out, printer->program, lambda->self);
    code(out, lambda->loop ? " (" : "(");
    tsets_print_name(out, printer->program, lambda->parameter);
    code(out, " : ");
    tsets_print_type(out, printer->program, lambda->arrow.from);
    code(out, ") : ");
    tsets_print_type(out, printer->program, lambda->arrow.to);
    code(out, lambda->loop ? " = " : " => ");
    if (has_room_for(printer, lambda->body))
        print_operand(printer, lambda->body, PRECEDENCE_OPEN);
}

static void print_lets_and_ifs(const Printer *printer, const TsetsExpr *expr) {
    Formula *out = printer->out;
    for (; tsets_is(expr->kind, SHAPE_TAILED) && !formula_is_full(out); expr = expr->right) {
        if (expr->kind == TSETS_LET_REC) {
            print_function(printer, expr->left->lambda);
        } else if (expr->kind == TSETS_LET) {
            keyword(out, "", "let", " ");
            tsets_print_name(out, printer->program, expr->name);
            code(out, " = ");
            print_operand(printer, expr->left, PRECEDENCE_OPEN);
        } else {
            keyword(out, "", "if", " ");
            print_operand(printer, expr->guard, PRECEDENCE_OPEN);
            keyword(out, " ", "then", " ");
            if (has_room_for(printer, expr->left))
                print_operand(printer, expr->left, PRECEDENCE_OPEN);
        }
        keyword(out, " ", expr->kind == TSETS_IF ? "else" : "in", " ");
        if (!has_room_for(printer, expr->right))
            return;
    }
    print_operand(printer, expr, PRECEDENCE_OPEN);
}

static void print_spine(const Printer *printer, const TsetsExpr *expr) {
    Formula *out = printer->out;
    const TsetsExpr *link = expr->first_link;
    for (const TsetsExpr *inner = link; printer->all_brackets && inner != expr;
         inner = inner->outer)
        code(out, "(");
    Precedence first = tsets_form(link->kind)->precedence;
    print_operand(printer, link->left, first == PRECEDENCE_COMPARISON ? first + 1 : first);
    for (; link != expr->outer && !formula_is_full(out); link = link->outer) {
        const Form *form = tsets_form(link->kind);
        keyword(out, " ", form->spelling, link->kind == TSETS_APPLY ? "" : " ");
        // `f minof(s)` would read back, but it looks like a call with two arguments.
        bool is_operation = link->kind == TSETS_APPLY && tsets_is_operation(link->right->kind);
        print_operand(printer, link->right,
                      is_operation && printer->generous ? PRECEDENCE_ATOM + 1
                                                        : form->precedence + 1);
        code(out, printer->all_brackets && link != expr ? ")" : "");
    }
}

// A constructor's name that the program has for a variable would not read back.
static bool spells_with(const TsetsProgram *program, const char *constructor) {
    Slot slot = 0;
    return program->has_constructors && !names_find(&program->names, constructor, &slot);
}

bool tsets_spells_lists(const TsetsProgram *program) {
    return spells_with(program, "Cons") && spells_with(program, "EmptyS");
}

static void print_list(const Printer *printer, const Members *members, size_t first) {
    Formula *out = printer->out;
    for (size_t i = first; i < members->count && !formula_is_full(out); i++) {
        formula_add(out, ROLE_KEYWORD, "Cons");
        code(out, "(");
        print(printer, members->items[i]);
        code(out, ", ");
    }
    formula_add(out, ROLE_KEYWORD, "EmptyS");
    for (size_t i = first; i < members->count && !formula_is_full(out); i++)
        code(out, ")");
}

static void print_operation(const Printer *printer, const TsetsExpr *expr) {
    Formula *out = printer->out;
    bool typed = tsets_is(expr->kind, SHAPE_ENUMERATION);
    const char *constructor = tsets_constructor(expr->kind);
    formula_add(out, ROLE_KEYWORD,
                spells_with(printer->program, constructor) ? constructor
                                                           : tsets_form(expr->kind)->spelling);
    code(out, "(");
    if (typed)
        tsets_print_type(out, printer->program, expr->type);
    if (expr->kind == TSETS_OF && tsets_spells_lists(printer->program)) {
        code(out, ", ");
        print_list(printer, expr->members, 0);
        code(out, ")");
        return;
    }
    const TsetsExpr *const pair[] = {expr->left, expr->right};
    const TsetsExpr *const *operands = expr->kind == TSETS_OF ? expr->members->items : pair;
    size_t count = expr->kind == TSETS_OF ? expr->members->count : expr->right ? 2 : !!expr->left;
    for (size_t i = 0; i < count && !formula_is_full(out); i++) {
        code(out, typed || i > 0 ? ", " : "");
        print(printer, operands[i]);
    }
    code(out, ")");
}

static void print(const Printer *printer, const TsetsExpr *expr) {
    const Form *form = tsets_form(expr->kind);
    if (formula_is_full(printer->out))
        return;
    if (expr->kind == TSETS_CONSTANT) {
        tsets_print_value(printer->out, expr->constant);
    } else if (expr->kind == TSETS_VARIABLE) {
        tsets_print_name(printer->out, printer->program, expr->name);
    } else if (expr->kind == TSETS_FUN) {
        print_function(printer, expr->lambda);
    } else if (tsets_is(expr->kind, SHAPE_TAILED)) {
        print_lets_and_ifs(printer, expr);
    } else if (tsets_is(expr->kind, SHAPE_INFIX)) {
        print_spine(printer, expr);
    } else if (form->precedence == PRECEDENCE_ATOM) {
        print_operation(printer, expr);
    } else {
        keyword(printer->out, "", form->spelling, expr->kind == TSETS_NOT ? " " : "");
        print_operand(printer, expr->left, form->precedence);
    }
}

// A level of the tree may take two of nesting, and types take some.
static Printer printer_for(Formula *out, const TsetsProgram *program, const TsetsExpr *expr) {
    return (Printer){out, program, .generous = expr->height <= MAX_NESTING / 4};
}

void tsets_print(Formula *out, const TsetsProgram *program, const TsetsExpr *expr) {
    Printer printer = printer_for(out, program, expr);
    print(&printer, expr);
}

void tsets_print_list(Formula *out, const TsetsProgram *program, const TsetsExpr *of,
                      size_t first) {
    Printer printer = printer_for(out, program, of);
    print_list(&printer, of->members, first);
}

void tsets_print_bracketed(Formula *out, const TsetsProgram *program, const TsetsExpr *expr) {
    Printer printer = printer_for(out, program, expr);
    printer.all_brackets = printer.generous;
    print(&printer, expr);
}

void tsets_print_abridged(Formula *out, const TsetsProgram *program, const TsetsExpr *expr) {
    enum { LONGEST_IN_FULL = 64 };
    Formula trial = {.limit = LONGEST_IN_FULL};
    tsets_print(&trial, program, expr);
    Printer printer = printer_for(out, program, expr);
    printer.abridged = trial.cut && out->limit != 0;
    out->text.failed |= formula_failed(&trial);
    formula_free(&trial);
    print(&printer, expr);
}
