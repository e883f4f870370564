#include "imp/explain/equations.h"

#include "imp/explain/calculator.h"
#include "imp/explain/expression_equations.h"
#include "imp/explain/meaning.h"
#include "imp/explain/notation.h"
#include "imp/explain/procedure_equations.h"
#include "imp/explain/snapshot.h"
#include "imp/syntax/survey.h"

// A longer sequence takes several equations.
enum { MOST_COMPOSED = 6 };

// ---- 𝒞 ------------------------------------------------------------------------------------------

static Parts parts_of(const Com *c) {
    return (Parts){.expr = {c->expr},
                   .arguments = c->arguments,
                   .com = {c->first, c->second},
                   .variable = c->variable,
                   .loop = c->loop,
                   .keyword = com_rows[c->kind].keyword};
}

static Equation equation_of_assignment(const EquationWriter *writer, const Expr *a) {
    if (!writer->program->is_lis)
        return (Equation){.right = a->kind == EXPR_NUMBER ? "$U{σ;$X;$v}" : "$U{σ;$X;$E0σ}"};
    if (expr_is_plain(a))
        return (Equation){.right = "$U{σ;$X;$v}"};
    return (Equation){.right = "$U{σ′;$X;n}", .note = "`where `(n, σ′) = $E0σ"};
}

static Equation equation_of_declaration(const ImpProgram *program, Slot variable) {
    if (program->total_states || program->variables[variable].kind != VARIABLE_GLOBAL)
        return (Equation){.right = "σ"};
    return (Equation){"σ", "`if `$X ∈ dom σ", "$U{σ;$X;0}", "`otherwise`"};
}

// The two cases of a test, which go on from σ; or from σ′, if the test may change the state.
static Equation by_cases(const EquationWriter *writer, const Expr *b,
                         const char *const from_same[2], const char *const from_next[2]) {
    if (!writer->program->is_lis)
        return (Equation){from_same[0], "`if `$E0σ = $T", from_same[1], "`if `$E0σ = $F"};
    if (expr_is_plain(b))
        return (Equation){from_same[0], "`if `$v", from_same[1], "`otherwise`"};
    return (Equation){from_next[0], "`if `$E0σ = ($T, σ′)", from_next[1], "`if `$E0σ = ($F, σ′)"};
}

static Equation equation_of_repeat(const EquationWriter *writer, const Expr *b) {
    if (!writer->program->is_lis)
        return (Equation){"σ′", "`if `σ′ = $C0σ` and `$E0σ′ = $T", "f(σ′)",
                          "`if `σ′ = $C0σ` and `$E0σ′ = $F"};
    if (expr_is_plain(b))
        return (Equation){"σ′", "`if `$w`, where `σ′ = $C0σ", "f(σ′)", "`otherwise`"};
    return (Equation){"σ″", "`if `$E0($C0σ) = ($T, σ″)", "f(σ″)", "`if `$E0($C0σ) = ($F, σ″)"};
}

// Where the body may jump, `again` says what comes of each way in which it ends.
static Equation equation_of_while(const EquationWriter *writer, const Com *w) {
    static const char *const from_same[][2] = {
        {"f($C0σ)", "σ"}, {"again(f)($C0σ)", "σ"}, {"again(f ∘ $C1)($C0σ)", "σ"}};
    static const char *const from_next[][2] = {
        {"f($C0σ′)", "σ′"}, {"again(f)($C0σ′)", "σ′"}, {"again(f ∘ $C1)($C0σ′)", "σ′"}};
    size_t form = w->second ? 2 : loop_has_jumps(w);
    return by_cases(writer, w->expr, from_same[form], from_next[form]);
}

// An array is a function, and is updated as a state is.
static Equation equation_of_store(const Com *c) {
    bool is_nested = c->arguments.count > 1;
    return (Equation){is_nested ? "$U{$S;$X;$U{$S($X);($L);$V}}" : "$U{$S;$X;$U{$S($X);$L;$V}}",
                      is_nested ? "`if `($L) ∈ dom $S($X)$W" : "`if `$L ∈ dom $S($X)$W", "$e",
                      "`otherwise`"};
}

static Equation equation_of_print(const ImpProgram *program, const Com *c) {
    size_t count = c->arguments.count;
    if (count == 0 && program->slot_count > program->base.variables.count)
        return (Equation){.right = "text(σ) :: σ", .note = "`of its globals, even hidden ones`"};
    return (Equation){.right = count == 1  ? "$L :: $S"
                               : count > 1 ? "text($L) :: $S"
                                           : "text(σ) :: σ",
                      .note = "$W"};
}

// Of a loop, this is the equation of its Γ.
static Equation equation_of(const EquationWriter *writer, const Com *c) {
    bool is_lis = writer->program->is_lis;
    switch (c->kind) {
    case COM_SKIP:
        return (Equation){.right = "σ"};
    case COM_ASSIGN:
        return equation_of_assignment(writer, c->expr);
    case COM_DECLARE:
        return equation_of_declaration(writer->program, c->variable);
    case COM_IF:
        return by_cases(writer, c->expr, (const char *const[]){"$C0σ", "$C1σ"},
                        (const char *const[]){"$C0σ′", "$C1σ′"});
    case COM_WHILE:
        return equation_of_while(writer, c);
    case COM_REPEAT:
        if (loop_has_jumps(c))
            return (Equation){.right = c->second ? "again(g ∘ $C1)($C0σ)" : "again(g)($C0σ)"};
        return equation_of_repeat(writer, c->expr);
    case COM_BOTTOM:
        return (Equation){.right = "⊥"};
    case COM_BREAK:
    case COM_CONTINUE:
    case COM_RETURN:
        return (Equation){.right = "$K σ"};
    case COM_STORE:
        return equation_of_store(c);
    case COM_LOCAL:
        return is_lis ? (Equation){.right = "$U{σ′;$X;$S($X)}",
                                   .note = "`where `σ′ = $C0$U{$S;$X;$V}$W"}
                      : (Equation){.right = "$U{σ′;$X;σ($X)}",
                                   .note = "`where `σ′ = $C0($U{σ;$X;$V})"};
    case COM_PRINT:
        return equation_of_print(writer->program, c);
    case COM_READ:
        return (Equation){"$U{σ′;$X;v}", "`if `next(σ) = (v, σ′)", "$e",
                          "`if the input has ended`"};
    case COM_CHECK:
        return by_cases(writer, c->expr, (const char *const[]){"σ", "$e"},
                        (const char *const[]){"σ′", "$e"});
    case COM_ABORT:
        return (Equation){.right = "$e"};
    case COM_DERIVED:
        return (Equation){.right = "$C0", .note = "`by definition`"};
    case COM_SEQUENCE: // These have functions of their own.
    case COM_CALL:
    case COM_PROCEDURE:
    case COM_SCHEMATIC: // is in no program that has a meaning
        break;
    }
    impossible_kind();
}

static void unfold_com(EquationWriter *writer, const Com *c);

// 𝒞⟦c₀; c₁; c₂⟧ = 𝒞⟦c₂⟧ ∘ 𝒞⟦c₁⟧ ∘ 𝒞⟦c₀⟧. Returns the last part, which is yet to be unfolded.
static const Com *unfold_sequence(EquationWriter *writer, const Com *c) {
    Line *line = equation_begin(writer, "$C0", &(Parts){.com = {c}});
    if (!line)
        return NULL;
    const Com *parts[MOST_COMPOSED];
    size_t count = 0;
    for (; c->kind == COM_SEQUENCE && count + 1 < MOST_COMPOSED; c = c->second)
        parts[count++] = c->first;
    template_fill(writer, &line->right, "$C0", &(Parts){.com = {c}});
    for (size_t i = count; i-- > 0;)
        template_fill(writer, &line->right, " ∘ $C0", &(Parts){.com = {parts[i]}});
    for (size_t i = 0; i < count; i++)
        unfold_com(writer, parts[i]);
    return c;
}

// The whole before its parts, down to the loops, which have groups of their own. Accepts NULL.
static void unfold_com(EquationWriter *writer, const Com *c) {
    while (c && c->loop == 0 && !equations_are_full(writer)) {
        if (writer->calls_only && !(com_features(c) & FEATURE_RECURSION))
            return;
        if (c->kind == COM_SEQUENCE) {
            c = unfold_sequence(writer, c);
            continue;
        }
        Line *line =
            equation_begin(writer, c->kind == COM_DERIVED ? "$C0" : "$C0σ", &(Parts){.com = {c}});
        if (!line)
            return;
        Parts parts = parts_of(c);
        if (c->kind == COM_CALL)
            end_equation_of_call(writer, line, c);
        else
            equation_end(writer, line, equation_of(writer, c), &parts);
        if (!writer->calls_only)
            unfold_expressions_of(writer, c);
        unfold_com(writer, c->first);
        c = c->second;
    }
}

// ---- Groups -------------------------------------------------------------------------------------

static void begin_group(EquationWriter *writer, Line *heading, const char *title) {
    names_free(&writer->written);
    writer->written = (Names){0};
    writer->recursion = NULL;
    if (heading)
        formula_add(&heading->left, ROLE_PROSE, title);
}

static void write_again(EquationWriter *writer) {
    equation_write(writer, "again(f)σ", (Equation){.right = "f(σ)"}, &(Parts){0});
    equation_write(writer, "again(f)($K σ)", (Equation){.right = "f(σ)"},
                   &(Parts){.keyword = "continue"});
    equation_write(writer, "again(f)($K σ)", (Equation){.right = "σ"},
                   &(Parts){.keyword = "break"});
}

static void write_functional(EquationWriter *writer, const Com *loop) {
    Parts parts = parts_of(loop);
    equation_write(writer, "$G(f)σ", equation_of(writer, loop), &parts);
    if (!loop_has_jumps(loop))
        return;
    if (loop->kind == COM_REPEAT)
        equation_write(writer, "g(σ)",
                       by_cases(writer, loop->expr, (const char *const[]){"σ", "f(σ)"},
                                (const char *const[]){"σ′", "f(σ′)"}),
                       &parts);
    write_again(writer);
}

// The recursive procedure that the loop is in, or NULL.
static const Procedure *recursion_around(const ImpProgram *program, const Com *loop) {
    for (size_t i = 0; i < program->procedure_count; i++) {
        const Com *definition = program->procedures[i]->definition;
        if (definition->loop && span_holds(definition->span, loop->span))
            return definition->procedure;
    }
    return NULL;
}

static void write_loop(EquationWriter *writer, const Com *loop) {
    Line *line = calculation_add(writer->out, LINE_HEADING);
    begin_group(writer, line, "Loop");
    writer->recursion = recursion_around(writer->program, loop);
    if (line)
        formula_format(&line->left, ROLE_PROSE, " %zu", loop->loop);
    line = calculation_add(writer->out, LINE_EQUATION);
    if (line)
        define_loop_name(line, writer->program, loop->loop);
    equation_write(writer, "$C0", (Equation){.right = "fix $G = ⊔ $G$n(⊥)"},
                   &(Parts){.com = {loop}, .loop = loop->loop});
    write_functional(writer, loop);
    unfold_expressions_of(writer, loop);
    unfold_com(writer, loop->first);
    unfold_com(writer, loop->second);
}

static void write_procedure(EquationWriter *writer, const Procedure *procedure) {
    size_t loop = procedure->definition->loop;
    Line *line = calculation_add(writer->out, LINE_HEADING);
    begin_group(writer, line, procedure->is_function ? "Function " : "Procedure ");
    if (line)
        formula_add(&line->left, ROLE_NAME, procedure->name);
    if (line && loop) {
        formula_prose(&line->left, " (loop %zu)", loop);
        Formula meaning = {0};
        add_meaning_of_procedure(&meaning, procedure);
        equation_write(writer, "$P",
                       (Equation){.right = "fix $G = ⊔ $G$n(⊥)",
                                  .note = "`in `$G`, `φ` stands for its own calls`"},
                       &(Parts){.loop = loop, .piece = &meaning});
        formula_free(&meaning);
        writer->recursion = procedure;
    }
    unfold_com(writer, write_equation_of_procedure(writer, procedure));
}

// Whether a caller's local may have the name of a variable that a procedure shares.
static bool may_hide_from_procedure(const ImpProgram *program) {
    bool shares = false;
    for (size_t i = 0; i < program->procedure_count; i++)
        shares |= program->procedures[i]->globals_read.count > 0 ||
                  program->procedures[i]->globals_written.count > 0;
    bool hides = program->features & FEATURE_LOCALS;
    Slot global = 0;
    for (size_t slot = program->base.variables.count; slot < program->slot_count; slot++)
        hides |= names_find(&program->base.variables, program->variables[slot].name, &global);
    return shares && hides;
}

// How results that are more than a state pass through the equations.
static void write_conventions(EquationWriter *writer, bool calculates) {
    static const struct {
        Features features;
        const char *left;
        Equation equation;
    } conventions[] = {
        {FEATURE_OUTPUT,
         "f(v :: r)",
         {.right = "v :: f(r)", .note = "v :: r` prints `v`, and is then `r"}},
        {FEATURE_INPUT,
         "next(σ)",
         {.right = "(v, σ′)",
          .note = "`if `σ` has `v` as its next input, and `σ′` is `σ` past it`"}},
        {FEATURE_JUMPS,
         "𝒞⟦c⟧(j σ)",
         {.right = "j σ", .note = "`a jump `j` passes over what follows it`"}},
        {FEATURE_LOCALS, "end⟦X⟧σ", {.right = "σ` with `X` as it was before its block`"}},
        {FEATURE_PROCEDURES,
         "end⟦p⟧σ",
         {.right = "σ` back in the caller of `p`, with the results copied out`"}},
        {0,
         "X` in `𝒫⟦p⟧",
         {.right = "X` where `p` is defined, even if a caller's local hides it`"}},
    };
    Features features = writer->program->features;
    features &= calculates ? features : ~(Features)(FEATURE_LOCALS | FEATURE_PROCEDURES);
    bool is_begun = false;
    for (size_t i = 0; i < sizeof conventions / sizeof *conventions; i++) {
        if (conventions[i].features ? !(features & conventions[i].features)
                                    : !may_hide_from_procedure(writer->program))
            continue;
        if (!is_begun)
            begin_group(writer, calculation_add(writer->out, LINE_HEADING), "Notation");
        is_begun = true;
        equation_write(writer, conventions[i].left, conventions[i].equation, &(Parts){0});
    }
}

void imp_write_equations(const Program *base, size_t item, const State *start,
                         const Outcome *result, Calculation *out) {
    (void)item;
    const ImpProgram *program = imp_program(base);
    EquationWriter writer = {.out = out, .program = program, .names_loops = true};
    write_conventions(&writer, start != NULL);
    if (program->body->loop == 0) {
        begin_group(&writer, calculation_add(out, LINE_HEADING), "Equations");
        if (is_lone_expression(program))
            unfold_expressions_of(&writer, &(Com){.expr = program->expression});
        else
            unfold_com(&writer, program->body);
    }
    for (size_t i = 0; i < program->procedure_count && !equations_are_full(&writer); i++)
        write_procedure(&writer, program->procedures[i]);
    for (size_t i = 0; i < base->loop_count && !equations_are_full(&writer); i++)
        if (com_is_loop(program->loops[i]))
            write_loop(&writer, program->loops[i]);
    if (start && result) {
        begin_group(&writer, calculation_add_last(out, LINE_HEADING), "Calculation");
        write_calculation(out, program, start, result);
    }
    names_free(&writer.written);
}

// A procedure's Γ shows φ only at the calls, so its body is unfolded as far as those.
void imp_write_functional(const Program *program, size_t loop, Calculation *out) {
    EquationWriter writer = {.out = out, .program = imp_program(program)};
    const Com *subject = writer.program->loops[loop - 1];
    if (subject->kind == COM_PROCEDURE) {
        writer.recursion = subject->procedure;
        writer.calls_only = true;
        unfold_com(&writer, write_equation_of_procedure(&writer, subject->procedure));
    } else {
        write_functional(&writer, subject);
    }
    names_free(&writer.written);
}
