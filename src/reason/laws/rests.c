// The states of the automata, and the move that each makes first.
#include "imp/syntax/print.h"
#include "imp/syntax/survey.h"
#include "reason/execution/execute.h"
#include "reason/laws/automata.h"

// An expansion that keeps a temporary while other commands run is not looked into.
static Move derived_move(DerivedKind kind) {
    switch (kind) {
    case DERIVED_FOR_TO:
    case DERIVED_FOR:
    case DERIVED_DO_WHILE:
        return MOVE_ON;
    case DERIVED_COMPOUND:
    case DERIVED_SIMULTANEOUS:
        return MOVE_ASSIGN;
    case DERIVED_LOOP:
    case DERIVED_FOR_RANGE:
    case DERIVED_READ:
    case DERIVED_RETURN:
    case DERIVED_FUNCTION:
    case DERIVED_HOISTED:
    case DERIVED_IMPLIES:
        break;
    }
    return MOVE_ACT;
}

static Move command_move(const Com *com) {
    switch (com->kind) {
    case COM_SKIP:
    case COM_SEQUENCE:
    case COM_REPEAT:
    case COM_BREAK:
    case COM_CONTINUE:
    case COM_RETURN:
        return MOVE_ON;
    case COM_IF:
    case COM_WHILE:
    case COM_CHECK:
        return MOVE_TEST;
    case COM_ASSIGN:
    case COM_DECLARE:
        return MOVE_ASSIGN;
    case COM_BOTTOM:
    case COM_ABORT:
        return MOVE_STOP;
    case COM_DERIVED:
        return derived_move(com->surface->kind);
    case COM_STORE:
    case COM_LOCAL:
    case COM_PRINT:
    case COM_READ:
    case COM_CALL:
    case COM_PROCEDURE:
    case COM_SCHEMATIC:
        break;
    }
    return MOVE_ACT;
}

Move rest_move(const Automata *automata, const Rest *rest) {
    if (!rest->com)
        return MOVE_END;
    if (rest->kind != REST_COMMAND)
        return rest->kind == REST_TURN ? MOVE_TEST : MOVE_ON;
    Move move = command_move(rest->com);
    return move == MOVE_ASSIGN && automata->treatment == TREATMENT_OPAQUE ? MOVE_ACT : move;
}

static bool is_beyond_automata(const Com *com, void *context) {
    (void)context;
    return (com->kind == COM_PRINT && com->arguments.count == 0) ||
           (command_move(com) == MOVE_ACT && com_features(com) & FEATURE_JUMPS);
}

bool law_has_automata(const Law *law) {
    bool has = !(pair_features(law->pair) & (UNREASONED_FEATURES | FEATURE_PROCEDURES));
    for (size_t side = 0; side < SIDES && has; side++)
        has = !com_any(law->pair->sides[side].body, (Visitor){.com = is_beyond_automata});
    return has;
}

// ---- Making rests -------------------------------------------------------------------------------

Slot command_text(const Automata *automata, size_t side, const Com *com) {
    const ImpProgram *program = automata->law->pair->sides[side].program;
    Formula *text = &automata->commands->scratch;
    formula_clear(text);
    imp_print_com(text, program, com, BRACKETS_NEEDED);
    if (com_is_loop(com) && com->second) {
        formula_add(text, ROLE_CODE, "\n");
        imp_print_com(text, program, com->second, BRACKETS_NEEDED);
    }
    Slot slot = 0;
    if (formula_failed(text) || !names_intern(&automata->commands->texts, text_string(&text->text),
                                              text->text.length, &slot))
        prover_give_up(automata->prover, LIMIT_MEMORY);
    prover_work(automata->prover, text->text.length);
    return slot;
}

void command_texts_free(CommandTexts *commands) {
    names_free(&commands->texts);
    formula_free(&commands->scratch);
}

static Rest *rest_of(const Automata *automata, RestKind kind, size_t side, const Com *com,
                     Rest *next) {
    Slot text = command_text(automata, side, com);
    Rest *rest = next->longer;
    while (rest && (rest->kind != kind || rest->text != text))
        rest = rest->sibling;
    if (rest)
        return rest;
    rest = prover_allocate(automata->prover, 1, sizeof *rest);
    *rest = (Rest){kind, com, side, text, next, .sibling = next->longer};
    return next->longer = rest;
}

// com; next, with every sequence taken apart
static Rest *before(const Automata *automata, size_t side, const Com *com, Rest *next) {
    const Com **firsts = NULL;
    size_t count = 0;
    for (size_t capacity = 0; com->kind == COM_SEQUENCE; com = com->second) {
        firsts = prover_grow(automata->prover, firsts, count, &capacity, sizeof *firsts);
        firsts[count++] = com->first;
    }
    next = rest_of(automata, REST_COMMAND, side, com, next);
    while (count > 0)
        next = before(automata, side, firsts[--count], next);
    return next;
}

// After its body, a `while` with no jump is just the loop again.
static Rest *in_body(const Automata *automata, const Rest *rest) {
    const Com *loop = rest->com;
    bool is_plain = loop->kind == COM_WHILE && !(com_features(loop) & FEATURE_JUMPS);
    Rest *next =
        rest_of(automata, is_plain ? REST_COMMAND : REST_TURN, rest->side, loop, rest->next);
    if (loop->second)
        next = rest_of(automata, REST_STEP, rest->side, loop->second, next);
    return before(automata, rest->side, loop->first, next);
}

static Rest *after_jump(const Automata *automata, Rest *rest) {
    ComKind jump = rest->com->kind;
    if (jump == COM_RETURN)
        return automata->empty;
    while (rest->kind == REST_COMMAND || (jump == COM_BREAK && rest->kind == REST_STEP))
        rest = rest->next;
    return jump == COM_BREAK ? rest->next : rest;
}

static Rest *find_way(const Automata *automata, Rest *rest, bool holds) {
    const Com *com = rest->com;
    if (rest->kind == REST_STEP)
        return before(automata, rest->side, com, rest->next);
    if (com->kind == COM_WHILE)
        return holds ? in_body(automata, rest) : rest->next;
    if (com->kind == COM_REPEAT && rest->kind == REST_TURN)
        return holds ? rest->next : before(automata, rest->side, com, rest->next);
    if (com->kind == COM_REPEAT)
        return in_body(automata, rest);
    if (com->kind == COM_BREAK || com->kind == COM_CONTINUE || com->kind == COM_RETURN)
        return after_jump(automata, rest);
    if (com->kind == COM_IF)
        return before(automata, rest->side, holds ? com->first : com->second, rest->next);
    if (com->kind == COM_DERIVED && command_move(com) == MOVE_ON)
        return before(automata, rest->side, com->first, rest->next);
    return rest->next;
}

Rest *rest_after(const Automata *automata, Rest *rest, bool holds) {
    if (!rest->ways[holds])
        rest->ways[holds] = find_way(automata, rest, holds);
    return rest->ways[holds];
}

Automata *automata_new(Prover *prover, const Law *law, Treatment treatment,
                       CommandTexts *commands) {
    Automata *automata = prover_allocate(prover, 1, sizeof *automata);
    *automata = (Automata){prover,
                           law,
                           treatment,
                           commands,
                           flow_start(prover, law->pair->width, false),
                           .empty = prover_allocate(prover, 1, sizeof(Rest)),
                           .given = term_truth(prover, true)};
    for (size_t side = 0; side < SIDES; side++)
        automata->entries[side] =
            before(automata, side, law->pair->sides[side].body, automata->empty);
    return automata;
}
