#include <stdlib.h>

#include "api/handles.h"
#include "reason/lookout.h"
#include "semantics/chain.h"

struct kleene_evaluator {
    Evaluator *evaluator;
    Limits limits;
    atomic_bool interrupted;
    Recurrence *recurrence; // with KLEENE_PROVE_DIVERGENCE
    State start;
    InputStream input;
    kleene_writer *print;
    void *print_context;
    // It evaluates the items [first_item, end_item), and is past them when no file is under way.
    size_t first_item;
    size_t end_item;
    size_t next_item;
};

static kleene_status prepare(const Program *program, const Interpretation *interpretation,
                             kleene_evaluator **evaluator) {
    kleene_evaluator *handle = calloc(1, sizeof *handle);
    if (!handle)
        return KLEENE_NO_MEMORY;
    handle->evaluator = program->language->prepare(program, interpretation);
    if (!handle->evaluator) {
        free(handle);
        return KLEENE_NO_MEMORY;
    }
    atomic_init(&handle->interrupted, false);
    handle->limits = limits_default();
    handle->limits.jumping = JUMP_WHEN_HOT;
    handle->limits.interrupt = &handle->interrupted;
    handle->first_item = interpretation->loop ? program->loops[interpretation->loop - 1].item : 0;
    handle->end_item = interpretation->loop ? handle->first_item + 1 : program->item_count;
    handle->next_item = handle->end_item;
    *evaluator = handle;
    return KLEENE_OK;
}

kleene_status kleene_evaluator_new(const kleene_program *program, kleene_semantics semantics,
                                   kleene_evaluator **evaluator) {
    static const Semantics inner[] = {
        [KLEENE_DENOTATIONAL] = SEMANTICS_DENOTATIONAL,
        [KLEENE_BIG_STEP] = SEMANTICS_BIG_STEP,
        [KLEENE_SMALL_STEP] = SEMANTICS_SMALL_STEP,
    };
    if (evaluator)
        *evaluator = NULL;
    if (!program || !evaluator || (size_t)semantics >= sizeof inner / sizeof *inner)
        return KLEENE_INVALID;
    if (!program->program->language->has_semantics[inner[semantics]])
        return KLEENE_UNSUPPORTED;
    return prepare(program->program, &(Interpretation){.semantics = inner[semantics]}, evaluator);
}

kleene_status kleene_approximant_new(const kleene_program *program, size_t loop, uint64_t n,
                                     unsigned flags, kleene_evaluator **evaluator) {
    if (evaluator)
        *evaluator = NULL;
    if (!program || !evaluator || (flags & ~(unsigned)KLEENE_ALONE) != 0)
        return KLEENE_INVALID;
    if (loop == 0 || loop > program->program->loop_count)
        return KLEENE_NOT_FOUND;
    Interpretation interpretation = chain_interpretation(loop, flags & KLEENE_ALONE);
    interpretation.approximant = n == KLEENE_UNBOUNDED ? FIXED_POINT : n;
    return prepare(program->program, &interpretation, evaluator);
}

void kleene_evaluator_free(kleene_evaluator *evaluator) {
    if (!evaluator)
        return;
    recurrence_free(evaluator->recurrence);
    evaluator->evaluator->program->language->free_evaluator(evaluator->evaluator);
    state_free(&evaluator->start);
    input_free(&evaluator->input);
    free(evaluator);
}

// ---- Settings -----------------------------------------------------------------------------------

static kleene_status set_proving(kleene_evaluator *evaluator, bool wanted) {
    if (!wanted) {
        recurrence_free(evaluator->recurrence);
        evaluator->recurrence = NULL;
    } else if (!evaluator->recurrence) {
        evaluator->recurrence = recurrence_new(evaluator->evaluator->program);
    }
    evaluator->limits.looks = evaluator->recurrence ? LOOKS_WITHIN : LOOKS_AFTERWARDS;
    return wanted && !evaluator->recurrence ? KLEENE_NO_MEMORY : KLEENE_OK;
}

kleene_status kleene_evaluator_set(kleene_evaluator *evaluator, kleene_setting setting,
                                   uint64_t value) {
    if (!evaluator)
        return KLEENE_INVALID;
    Limits *limits = &evaluator->limits;
    if (setting == KLEENE_FUEL)
        limits->fuel = value == KLEENE_UNBOUNDED ? UNLIMITED_FUEL : value;
    else if (setting == KLEENE_MILLISECONDS && value >= 1)
        limits->seconds = value == KLEENE_UNBOUNDED ? 0 : (double)value / 1000;
    else if (setting == KLEENE_MAX_BITS && value >= 1 && value <= LARGEST_MAX_BITS)
        limits->max_bits = value;
    else if (setting == KLEENE_MAX_DEPTH && value >= 1)
        limits->max_depth = value;
    else if (setting == KLEENE_KEPT_OUTPUT)
        limits->kept_output = value < SIZE_MAX ? (size_t)value : SIZE_MAX;
    else if (setting == KLEENE_PROVE_DIVERGENCE && value <= 1)
        return set_proving(evaluator, value == 1);
    else
        return KLEENE_INVALID;
    return KLEENE_OK;
}

kleene_status kleene_evaluator_set_input(kleene_evaluator *evaluator, const char *numbers) {
    if (!evaluator || !numbers)
        return KLEENE_INVALID;
    InputStream input = {0};
    Intake intake = input_append_list(&input, numbers);
    if (intake != INTAKE_END) {
        input_free(&input);
        return intake == INTAKE_LIMIT ? KLEENE_NO_MEMORY : KLEENE_INVALID;
    }
    input_free(&evaluator->input);
    evaluator->input = input;
    return KLEENE_OK;
}

kleene_status kleene_evaluator_set_printer(kleene_evaluator *evaluator, kleene_writer *print,
                                           void *context) {
    if (!evaluator)
        return KLEENE_INVALID;
    evaluator->print = print;
    evaluator->print_context = context;
    return KLEENE_OK;
}

void kleene_interrupt(kleene_evaluator *evaluator) {
    if (evaluator)
        atomic_store(&evaluator->interrupted, true);
}

// ---- Evaluating ---------------------------------------------------------------------------------

static bool pass_on(void *context, const char *item, size_t length) {
    const kleene_evaluator *evaluator = context;
    return evaluator->print(evaluator->print_context, item, length) == 0;
}

kleene_status kleene_evaluate(kleene_evaluator *evaluator, const kleene_state *start,
                              kleene_outcome **outcome) {
    if (outcome)
        *outcome = NULL;
    if (!evaluator || !outcome)
        return KLEENE_INVALID;
    state_free(&evaluator->start);
    bool started = !start || state_from_handle(&evaluator->start, start);
    evaluator->next_item = started ? evaluator->first_item : evaluator->end_item;
    return started ? kleene_evaluate_next(evaluator, outcome) : KLEENE_NO_MEMORY;
}

kleene_status kleene_evaluate_next(kleene_evaluator *evaluator, kleene_outcome **outcome) {
    if (outcome)
        *outcome = NULL;
    if (!evaluator || !outcome)
        return KLEENE_INVALID;
    if (evaluator->next_item == evaluator->end_item)
        return KLEENE_END;

    const Program *program = evaluator->evaluator->program;
    Outcome result = {0};
    Observer printer = {.context = evaluator, .print = pass_on};
    evaluator->start.input = &evaluator->input;
    lookout_evaluate(evaluator->recurrence, evaluator->evaluator, evaluator->next_item++,
                     &evaluator->start, &evaluator->limits, evaluator->print ? &printer : NULL,
                     &result);
    bool interrupted = atomic_exchange(&evaluator->interrupted, false);
    if (result.limit != LIMIT_MEMORY)
        *outcome = outcome_to_handle(&result, program->source);
    if (interrupted || !*outcome || program_stops_after(program, &result))
        evaluator->next_item = evaluator->end_item;
    outcome_free(&result);
    return *outcome ? KLEENE_OK : KLEENE_NO_MEMORY;
}
