#include "reason/hoare/outline.h"

#include "algebra/linear.h"
#include "imp/syntax/survey.h"
#include "reason/invariants/invariant.h"
#include "reason/logic/query.h"

enum { MAX_PLACES = 2000 };

// ---- The tree -----------------------------------------------------------------------------------

// Copies the program, with a body of its own for each call, and numbers the cut points in the order
// of the text.
typedef struct Marker {
    ProofOutline *outline;
    Prover *prover;
    bool marks;   // annotations; they take their numbers in any case
    size_t count; // of places
    size_t capacity;
} Marker;

typedef struct Setting {
    size_t call_depth;
    bool hides_state;
    const Expr *before; // the assertion just before the command, or NULL
} Setting;

static size_t add_place(Marker *m, const Com *loop, const Expr *stated, Setting setting) {
    ProofOutline *outline = m->outline;
    if (m->count == MAX_PLACES)
        prover_give_up(m->prover, LIMIT_SIZE);
    if (m->marks) {
        outline->places =
            prover_grow(m->prover, outline->places, m->count, &m->capacity, sizeof(ProofPlace));
        outline->places[m->count] = (ProofPlace){loop, assertion_in(outline->triple, stated),
                                                 .is_final = stated && !setting.hides_state,
                                                 .is_in_call = setting.call_depth > 0};
    }
    return m->count++;
}

// Puts the command in the hole, and returns a hole for what follows it.
static const Com **append(Prover *prover, const Com **hole, const Com *c) {
    Com *sequence = prover_copy(prover, &(Com){.kind = COM_SEQUENCE, .first = c}, 1, sizeof *c);
    *hole = sequence;
    return &sequence->second;
}

static const Com **mark(Marker *m, const Com **hole, const Annotation *annotation,
                        Setting setting) {
    static const Expr never = {.kind = EXPR_FALSE};
    for (; annotation; annotation = annotation->next) {
        Com idle = {.kind = COM_WHILE,
                    .expr = &never,
                    .loop = add_place(m, NULL, annotation->condition, setting) - LOCATION_START};
        if (m->marks)
            hole = append(m->prover, hole, prover_copy(m->prover, &idle, 1, sizeof idle));
    }
    return hole;
}

static const Expr *last_of(const Annotation *annotation, const Expr *otherwise) {
    for (; annotation; annotation = annotation->next)
        otherwise = annotation->condition;
    return otherwise;
}

static const Com *end_of(const Com *c, bool first) {
    while (c->kind == COM_SEQUENCE)
        c = first ? c->first : c->second;
    return c;
}

static Term *meaning_of_annotation(const Marker *m, const Expr *condition) {
    const Triple *triple = m->outline->triple;
    return assertion_reading(triple, assertion_in(triple, condition), &triple->any, false).weaker;
}

// In `while b do {I and b} c {I}`, the first annotation is not the invariant but begins the body.
static bool begins_the_body(const Marker *m, const Com *loop) {
    if (loop->kind != COM_WHILE || !loop->invariant || !end_of(loop->first, false)->after)
        return false;
    TermList stated = conjuncts_of(m->prover, meaning_of_annotation(m, loop->invariant));
    TermList guard = conjuncts_of(m->prover, meaning_of_annotation(m, loop->expr));
    return guard.count > 0 && terms_without(m->prover, &guard, &stated).count == 0;
}

// A decorated program has the invariant just before the loop, and again where the body ends.
static const Expr *implicit_invariant(const Marker *m, const Com *loop, bool has_opening,
                                      const Expr *before) {
    const Annotation *opening = end_of(loop->first, true)->before;
    if (loop->kind == COM_REPEAT)
        return opening ? opening->condition : NULL;
    const Expr *closing = last_of(end_of(loop->first, false)->after, NULL);
    if (!closing || !(opening || has_opening) || loop->second)
        return NULL;
    if (!before || !m->marks)
        return closing;
    return proved_to_imply(m->prover, meaning_of_annotation(m, before),
                           meaning_of_annotation(m, closing))
               ? closing
               : before;
}

static const Com *marked(Marker *m, const Com *c, Setting setting);

static void mark_loop(Marker *m, const Com *loop, Com *copy, Setting setting) {
    bool opens = begins_the_body(m, loop);
    const Expr *invariant = loop->invariant && !opens
                                ? loop->invariant
                                : implicit_invariant(m, loop, opens, setting.before);
    size_t at = add_place(m, loop, invariant, setting);
    copy->loop = at - LOCATION_START;
    setting.before = NULL;
    const Com **body =
        mark(m, &copy->first, opens ? &(Annotation){.condition = loop->invariant} : NULL, setting);
    *body = marked(m, loop->first, setting);
    copy->second = marked(m, loop->second, setting);
    m->outline->places[at].end = m->count;
}

static bool has_hidden_state(const Com *c) {
    if (c->kind != COM_DERIVED)
        return c->kind == COM_CALL;
    return c->surface->kind == DERIVED_LOOP ||
           (c->surface->kind == DERIVED_HOISTED && com_features(c) & FEATURE_PROCEDURES);
}

static bool is_return(const Com *c, void *context) {
    (void)context;
    return c->kind == COM_RETURN;
}

// A function's body may be expanded to `c; abort`, for the case that it ends with no value.
static bool guards_result(const Com *c) {
    return c->kind == COM_SEQUENCE && c->second->kind == COM_ABORT &&
           c->second->error == ERROR_UNDEFINED_VARIABLE;
}

static const Com **towards_written_end(Com *c) {
    if (guards_result(c) || (c->kind == COM_DERIVED && guards_result(c->first)))
        return &c->first;
    return c->kind == COM_SEQUENCE ? &c->second : NULL;
}

// A procedure's last annotation is its postcondition, which a `return` must meet too. So the rest
// of the body becomes a call with no frame, at whose end each `return` lands.
static const Com *body_with_contract(Prover *prover, const Com *call, size_t depth) {
    const Com *body = body_of_call(prover, call, depth);
    if (call->first || !com_any(body, (Visitor){.com = is_return}))
        return body;
    Com *rest = prover_copy(prover, body, 1, sizeof *body);
    Com *last = rest;
    for (const Com **part = NULL; (part = towards_written_end(last)) != NULL;) {
        last = prover_copy(prover, *part, 1, sizeof *last);
        *part = last;
    }
    const Annotation **link = &last->after;
    if (!*link)
        return body;
    while ((*link)->next) {
        Annotation *step = prover_copy(prover, *link, 1, sizeof *step);
        *link = step;
        link = &step->next;
    }
    Procedure frameless = {.definition = call->procedure->definition};
    Com inner = {.kind = COM_CALL,
                 .span = body->span,
                 .first = rest,
                 .procedure = prover_copy(prover, &frameless, 1, sizeof frameless),
                 .after = *link};
    *link = NULL;
    return prover_copy(prover, &inner, 1, sizeof inner);
}

static const Com *marked(Marker *m, const Com *c, Setting setting) {
    const Com *whole = NULL;
    for (const Com **hole = &whole; c;) {
        prover_work(m->prover, 1);
        hole = mark(m, hole, c->before, setting);
        Com *copy = prover_copy(m->prover, c, 1, sizeof *c);
        Setting inside = {
            setting.call_depth + (c->kind == COM_CALL), setting.hides_state || has_hidden_state(c),
            com_is_loop(c) || c->kind == COM_SEQUENCE ? last_of(c->before, setting.before) : NULL};
        if (com_is_loop(c))
            mark_loop(m, c, copy, inside);
        else
            copy->first =
                marked(m,
                       c->kind == COM_CALL ? body_with_contract(m->prover, c, setting.call_depth)
                                           : c->first,
                       inside);
        setting.before = NULL;
        if (!com_is_loop(c) && !c->after) {
            *hole = copy;
            hole = &copy->second;
            c = c->second;
            continue;
        }
        if (!com_is_loop(c))
            copy->second = marked(m, c->second, setting);
        mark(m, append(m->prover, hole, copy), c->after, setting);
        break;
    }
    return whole;
}

// ---- Facts --------------------------------------------------------------------------------------

// Drops the flags of `to` that the edge may leave unset. Whether there was any.
static bool pass_flags_on(const ProofOutline *outline, const TermList *from, const Edge *edge,
                          TermList *to) {
    Prover *prover = outline->triple->executor.prover;
    size_t count = to->count;
    to->count = 0;
    for (size_t i = 0; i < count; i++) {
        Term *is_set = graph_after(prover, outline->graph, edge, to->items[i]);
        rewrite_begin(prover);
        for (size_t j = 0; j < from->count; j++)
            rewrite_set(prover, from->items[j], term_truth(prover, true));
        if (term_is_true(rewrite(prover, is_set)))
            to->items[to->count++] = to->items[i];
    }
    return to->count < count;
}

// A variable is surely set where every way there has set it, or P has read it.
static void find_facts(ProofOutline *outline) {
    const Triple *triple = outline->triple;
    Prover *prover = triple->executor.prover;
    const Graph *graph = outline->graph;
    TermList required = conjuncts_of(prover, outline->places[LOCATION_START].reading.weaker);
    TermList *set = prover_allocate(prover, graph->count, sizeof *set);
    for (size_t at = LOCATION_START; at < graph->count; at++)
        for (size_t i = 0; i < triple->any.count; i++)
            if (!term_is_true(triple->any.set[i]) &&
                (at > LOCATION_START || terms_contain(&required, triple->any.set[i])))
                terms_push(prover, &set[at], triple->any.set[i]);
    for (bool changed = triple->any.partial; changed;) {
        changed = false;
        for (size_t at = LOCATION_START; at < graph->count; at++)
            for (size_t i = 0; i < graph->locations[at].edge_count; i++) {
                const Edge *edge = &graph->locations[at].edges[i];
                TermList from = terms_without(prover, &set[at], &(TermList){0});
                changed |= pass_flags_on(outline, &from, edge, &set[edge->to]);
            }
    }
    for (size_t at = 0; at < graph->count; at++)
        outline->places[at].facts = term_and(prover, triple->facts, term_all(prover, &set[at]));
}

// ---- The outline --------------------------------------------------------------------------------

static Graph *graph_of_body(const ProofOutline *outline, const Com *body, Cutting cutting) {
    Executor executor = outline->triple->executor;
    executor.program = &outline->program;
    return graph_of(executor, body, 0, &outline->triple->any, cutting);
}

static void state_exits(ProofOutline *outline) {
    const Triple *triple = outline->triple;
    outline->places[LOCATION_START].stated = triple->pre;
    outline->places[LOCATION_END].stated = triple->post;
    for (size_t at = 0; at <= LOCATION_START; at++)
        outline->places[at].is_final = true;
    for (size_t at = 0; at < outline->graph->count; at++) {
        ProofPlace *place = &outline->places[at];
        place->reading = assertion_reading(triple, place->stated, &triple->any, true);
        bool is_allowed = at == STOP_ASSUMPTION || (at == STOP_BOTTOM && !triple->total);
        if (at < LOCATION_END && !is_allowed)
            place->reading.weaker = place->reading.stronger =
                term_truth(triple->executor.prover, false);
        outline->conditions[at] = place->is_final ? place->reading.weaker : NULL;
    }
}

ProofOutline *outline_of(const Triple *triple) {
    Prover *prover = triple->executor.prover;
    const ImpProgram *program = triple->executor.program;
    ProofOutline *outline =
        prover_copy(prover, &(ProofOutline){triple, .program = *program}, 1, sizeof *outline);
    Setting setting = {.before = triple->pre.program == program ? program->pre : NULL};
    Marker marker = {outline, prover, .marks = true};
    while (marker.count <= LOCATION_START)
        add_place(&marker, NULL, NULL, setting);
    outline->program.body = marked(&marker, program->body, setting);
    outline->program.base.loop_count = marker.count - LOCATION_START - 1;
    outline->program.procedure_count = 0; // each call has its body
    outline->bare =
        marked(&(Marker){outline, prover, .count = LOCATION_START + 1}, program->body, setting);
    outline->graph = graph_of_body(outline, outline->program.body, CUT_AT_HEADS);
    outline->conditions = prover_allocate(prover, marker.count, sizeof(Term *));
    state_exits(outline);
    find_facts(outline);
    return outline;
}

Graph *outline_bare_graph(const ProofOutline *outline, Cutting cutting) {
    Prover *prover = outline->triple->executor.prover;
    Graph *graph = graph_of_body(outline, outline->bare, cutting);
    graph_assume(prover, graph, LOCATION_START, outline->conditions[LOCATION_START]);
    for (size_t at = LOCATION_START; at < graph->count; at++)
        if (graph->locations[at].known)
            graph_assume(prover, graph, at, outline->places[at].facts);
    return graph;
}
