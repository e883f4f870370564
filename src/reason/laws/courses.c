// The transitions of the automata. The solver is asked only about tests and values that the law
// spells out, and without it those are compared by their normal forms.
#include <string.h>

#include "reason/laws/automata.h"
#include "reason/logic/query.h"
#include "reason/pairs/flows.h"

static bool are_same_values(const Automata *automata, Term *const *left, Term *const *right) {
    size_t count = automata->law->pair->variables.count;
    return count == 0 || memcmp(left, right, count * sizeof *left) == 0;
}

static bool follows(const Split *split, Term *condition) {
    Prover *prover = split->automata->prover;
    return term_is_true(condition) ||
           proved_to_imply(
               prover, term_and(prover, split->automata->given, term_all(prover, &split->answers)),
               condition);
}

bool values_agree(const Split *split, Term *const *left, Term *const *right, const bool *counts) {
    const Pair *pair = split->automata->law->pair;
    for (size_t i = 0; i < pair->variables.count; i++) {
        Term *(*agree)(Prover *, Term *, Term *) = pair->is_truth[i] ? truths_agree : term_equal;
        if (left[i] != right[i] && (!counts || counts[i]) &&
            !follows(split, agree(split->automata->prover, left[i], right[i])))
            return false;
    }
    return true;
}

// ---- Names --------------------------------------------------------------------------------------

// A name has one value in one state, and any in another.
static Term *value_of_name(const Executor *executor, const Expr *expr, const Flow *flow) {
    const Split *split = executor->context;
    Automata *automata = split->automata;
    Prover *prover = automata->prover;
    Slot name = law_name(automata->law, executor->program, expr->variable);
    size_t at = 0;
    while (at < automata->application_count &&
           (automata->applications[at].name != name ||
            !values_agree(split, automata->applications[at].values, flow->values, NULL)))
        at++;
    if (at == automata->application_count) {
        automata->applications = prover_grow(prover, automata->applications, at,
                                             &automata->application_capacity, sizeof(Application));
        automata->applications[automata->application_count++] =
            (Application){name, prover_copy(prover, flow->values, flow->count, sizeof(Term *))};
    }
    Term *symbol = term_symbol(prover, flow->count + at);
    return expr_is_boolean(expr) ? value_is_true(prover, symbol) : symbol;
}

const Application *answer_about(const Automata *automata, const Term *answer, bool *holds) {
    *holds = answer->kind == TERM_NOT;
    const Term *comparison = *holds ? answer->parts[0] : answer;
    const Term *symbol = comparison->parts[0];
    if (!term_is_symbol(symbol) || term_symbol_index(symbol) < automata->start.count)
        return NULL;
    const Application *named =
        &automata->applications[term_symbol_index(symbol) - automata->start.count];
    return automata->law->meanings[named->name] == SCHEMATIC_CONDITION ? named : NULL;
}

// ---- Tests --------------------------------------------------------------------------------------

typedef enum Known { KNOWN_FALSE, KNOWN_TRUE, KNOWN_NOT } Known;

static Known settle(Split *split, Term *condition);

// The term with each choice made, or NULL if that takes a question.
static Term *chosen(Split *split, Term *term) {
    Prover *prover = split->automata->prover;
    for (;;) {
        TermList choices = {0};
        if (term->has_choice)
            term_collect(prover, term, term_is_choice, &choices);
        if (choices.count == 0)
            return term;
        Term *choice = choices.items[choices.count - 1];
        Known known = settle(split, choice->parts[0]);
        if (known == KNOWN_NOT)
            return NULL;
        term = term_replace(prover, term, choice, choice->parts[known == KNOWN_TRUE ? 1 : 2]);
    }
}

static Known settle_comparison(Split *split, Term *comparison) {
    Prover *prover = split->automata->prover;
    Term *plain = chosen(split, comparison);
    if (plain != comparison)
        return plain ? settle(split, plain) : KNOWN_NOT;
    Term *opposite = term_not(prover, comparison);
    bool holds = false;
    bool is_spelt_out = !answer_about(split->automata, comparison, &holds);
    if (terms_contain(&split->answers, opposite))
        return KNOWN_FALSE;
    if (terms_contain(&split->answers, comparison) || (is_spelt_out && follows(split, comparison)))
        return KNOWN_TRUE;
    if (is_spelt_out && follows(split, opposite))
        return KNOWN_FALSE;
    // The case in which a named condition is true comes first.
    split->question = is_spelt_out ? comparison : opposite;
    return KNOWN_NOT;
}

// With KNOWN_NOT, it leaves the first test that is open as the question.
static Known settle(Split *split, Term *condition) {
    prover_work(split->automata->prover, 1);
    if (condition->kind == TERM_TRUTH)
        return term_is_true(condition) ? KNOWN_TRUE : KNOWN_FALSE;
    if (term_is_comparison(condition))
        return settle_comparison(split, condition);
    Known left = settle(split, condition->parts[0]);
    if (condition->kind == TERM_NOT)
        return left == KNOWN_NOT ? left : left == KNOWN_TRUE ? KNOWN_FALSE : KNOWN_TRUE;
    Known deciding = condition->kind == TERM_OR ? KNOWN_TRUE : KNOWN_FALSE;
    if (left == deciding)
        return left;
    Term *first_question = split->question;
    Known right = settle(split, condition->parts[1]);
    if (left != KNOWN_NOT || right == deciding)
        return right;
    split->question = first_question;
    return KNOWN_NOT;
}

// ---- Courses ------------------------------------------------------------------------------------

// Each step below returns whether the course goes on.
static bool end_in(LawCourse *course, Ending ending, Stop stop) {
    course->ending = ending;
    course->stop = stop;
    return false;
}

static bool arrive(const Split *split, size_t side, LawCourse *course, Stage stage) {
    const Automata *automata = split->automata;
    course->stages = prover_grow(automata->prover, course->stages, course->count, &course->capacity,
                                 sizeof stage);
    course->stages[course->count] = stage;
    Rest *rest = stage.rest;
    bool is_back = rest->visits[side].stamp == automata->stamp;
    bool repeats = is_back && are_same_values(automata, stage.values,
                                              course->stages[rest->visits[side].last].values);
    rest->visits[side].stamp = automata->stamp;
    rest->visits[side].first = is_back ? rest->visits[side].first : course->count;
    rest->visits[side].last = course->count++;
    prover_work(automata->prover, 1);
    return !repeats || end_in(course, ENDING_CYCLE, STOP_BOTTOM);
}

// Evaluates the test, or carries out the assignment, and gives the stage the state after it.
static bool evaluate(Split *split, LawCourse *course, Stage *stage, Term **test) {
    Automata *automata = split->automata;
    Prover *prover = automata->prover;
    Rest *rest = stage->rest;
    if (test && rest->test) {
        *test = rest->test;
        return true;
    }
    Executor executor = side_executor(prover, automata->law->pair, rest->side);
    executor.schematic = value_of_name;
    executor.context = split;
    Flow flow = automata->start;
    flow.values = stage->values;
    flow = flow_copy(prover, &flow);
    if (test)
        *test = execute_expression(&executor, rest->com->expr, &flow);
    else
        execute(&executor, rest->com, &flow);
    for (Stop stop = 0; stop < STOP_COUNT; stop++) {
        Known stops = settle(split, flow.stops[stop]);
        if (stops != KNOWN_FALSE)
            return end_in(course, stops == KNOWN_TRUE ? ENDING_STOP : ENDING_QUESTION, stop);
    }
    for (size_t i = 0; i < automata->law->pair->variables.count; i++)
        if (!(flow.values[i] = chosen(split, flow.values[i])))
            return end_in(course, ENDING_QUESTION, STOP_CUT);
    stage->values = flow.values;
    if (test && automata->law->pair->variables.count == 0 && term_is_true(flow.running))
        rest->test = *test;
    return true;
}

static bool may_pause(const Automata *automata, size_t side, const Stage *stage) {
    const Rest *rest = stage->rest;
    return com_is_loop(rest->com) &&
           !are_same_values(automata, stage->values, automata->start.values) &&
           (automata->treatment != TREATMENT_PATIENT ||
            rest->visits[side].first != rest->visits[side].last);
}

static bool make_test(Split *split, size_t side, LawCourse *course, Stage *stage) {
    const Com *com = stage->rest->com;
    bool pauses = may_pause(split->automata, side, stage);
    Term *test = NULL;
    if (!evaluate(split, course, stage, &test))
        return pauses && end_in(course, ENDING_PAUSE, STOP_CUT);
    Known known = settle(split, test);
    if (pauses && known != (com->kind == COM_WHILE ? KNOWN_FALSE : KNOWN_TRUE))
        return end_in(course, ENDING_PAUSE, STOP_CUT);
    if (known == KNOWN_NOT)
        return end_in(course, ENDING_QUESTION, STOP_CUT);
    course->stages[course->count - 1].holds = stage->holds = known == KNOWN_TRUE;
    return stage->holds || com->kind != COM_CHECK ||
           end_in(course, ENDING_STOP, stop_of_error(com->error));
}

static bool make_move(Split *split, size_t side, LawCourse *course, Stage *stage) {
    const Com *com = stage->rest->com;
    switch (rest_move(split->automata, stage->rest)) {
    case MOVE_END:
        return end_in(course, ENDING_END, STOP_CUT);
    case MOVE_ACT:
        return end_in(course, ENDING_ACTION, STOP_CUT);
    case MOVE_STOP:
        return end_in(course, ENDING_STOP, com->kind == COM_BOTTOM ? STOP_BOTTOM : STOP_ABORT);
    case MOVE_TEST:
        return make_test(split, side, course, stage);
    case MOVE_ASSIGN:
        split->automata->has_assigned = true;
        return evaluate(split, course, stage, NULL);
    case MOVE_ON:
        break;
    }
    return true;
}

static void follow(Split *split, size_t side) {
    LawCourse *course = &split->courses[side];
    Stage stage = {split->from[side], .values = split->automata->start.values};
    course->count = 0;
    while (arrive(split, side, course, stage) && make_move(split, side, course, &stage))
        stage =
            (Stage){rest_after(split->automata, stage.rest, stage.holds), .values = stage.values};
}

static bool cut_where_they_meet(Split *split) {
    LawCourse *left = &split->courses[0];
    LawCourse *right = &split->courses[1];
    for (size_t i = 0; i < left->count; i++) {
        const Stage *stage = &left->stages[i];
        size_t j = stage->rest->visits[1].first;
        if (stage->rest->visits[1].stamp == split->automata->stamp &&
            are_same_values(split->automata, stage->values, right->stages[j].values)) {
            left->count = i + 1;
            right->count = j + 1;
            return true;
        }
    }
    return false;
}

// ---- Cases --------------------------------------------------------------------------------------

// Whether the answer is the one that settle_comparison has tried first.
static bool is_first_answer(const Automata *automata, const Term *answer) {
    bool holds = false;
    return answer_about(automata, answer, &holds) ? holds : answer->kind != TERM_NOT;
}

static bool change_last_answer(Split *split) {
    TermList *answers = &split->answers;
    while (answers->count > 0 &&
           !is_first_answer(split->automata, answers->items[answers->count - 1]))
        answers->count--;
    if (answers->count > 0)
        answers->items[answers->count - 1] =
            term_not(split->automata->prover, answers->items[answers->count - 1]);
    return answers->count > 0;
}

bool split_next(Split *split) {
    if (split->has_begun && !change_last_answer(split))
        return false;
    split->has_begun = true;
    for (;;) {
        Term *question = NULL;
        split->automata->stamp++;
        for (size_t side = 0; side < SIDES && split->from[side]; side++) {
            follow(split, side);
            if (!question && split->courses[side].ending == ENDING_QUESTION)
                question = split->question;
        }
        split->meet = !split->automata->never_meet && cut_where_they_meet(split);
        if (split->meet || !question)
            return true;
        terms_push(split->automata->prover, &split->answers, question);
    }
}
