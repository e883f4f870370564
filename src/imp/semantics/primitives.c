// What the equations and the rules take as given: frames, input and output, arrays, the
// mathematics, and the ways to go wrong.
#include <inttypes.h>
#include <string.h>

#include "imp/semantics/run.h"
#include "imp/semantics/values.h"
#include "numbers/int_array.h"
#include "numbers/mathematics.h"
#include "support/advice.h"
#include "support/array.h"

// ---- Errors and warnings ------------------------------------------------------------------------

// Ends the error's message with a number, or with its length if that is great.
static bool fail_with_number(Run *run, Int n) {
    enum { LONGEST_NUMBER = 60 };
    Formula number = {.limit = LONGEST_NUMBER};
    formula_add_int(&number, n);
    text_take_formula(&run->outcome->message, &number);
    return false;
}

bool run_fail_unset(Run *run, Slot variable, Span name) {
    const Variable *unset = &run->program->variables[variable];
    outcome_set_error(run->outcome, ERROR_UNDEFINED_VARIABLE, name,
                      "%s is read before it has a value; assign it first, or start with %s=%s",
                      unset->name, unset->name, unset->type.is_truth ? "false" : "0");
    return false;
}

bool run_fail_division(Run *run, Span sign) {
    outcome_set_error(run->outcome, ERROR_DIVISION_BY_ZERO, sign, "division by zero");
    return false;
}

bool run_fail_bottom(Run *run, Span command) {
    outcome_set_bottom(run->outcome, PROOF_EXPLICIT, command, "the run reaches `bottom`");
    return false;
}

static const char *function_with_result(const ImpProgram *program, Slot result) {
    for (size_t i = 0; i < program->procedure_count; i++)
        if (result - program->procedures[i]->frame < program->procedures[i]->frame_size)
            return program->procedures[i]->name;
    return "main";
}

bool run_fail_command(Run *run, const Com *command) {
    Error error = command->error;
    if (error == ERROR_UNDEFINED_VARIABLE)
        outcome_set_error(run->outcome, error, command->span,
                          "the function %s ends without a value; give it a `return` here",
                          function_with_result(run->program, command->variable));
    else
        outcome_set_error(run->outcome, error, command->span, "%s",
                          error == ERROR_ASSERTION    ? "the assertion is false"
                          : error == ERROR_ASSUMPTION ? "the assumption is false"
                                                      : "the program aborts");
    return false;
}

// The outcome has one place for its warnings, so a second says where it belongs.
static void add_warning(Run *run, Span sign, const char *warning, const char *one,
                        const char *other) {
    Outcome *outcome = run->outcome;
    if (outcome->warning.length == 0) {
        outcome->warning_span = sign;
    } else {
        Position position = source_position(run->program->base.source, sign.start);
        text_format(&outcome->warning, ". Also, at %zu:%zu, ", position.line, position.column);
    }
    text_format(&outcome->warning, "%s; choose with %s or %s", warning, option_in_advice(one),
                option_in_advice(other));
}

void run_note_division(Run *run, Int dividend, Int divisor, Span sign) {
    // The remainder of `even` and `odd` has no sign in the text, and is only compared with 0.
    if (!run_watches_rounding(run) || span_length(sign) == 0 ||
        !int_rounding_matters(dividend, divisor))
        return;
    run->warned_of_rounding = true;
    add_warning(run, sign,
                "this result depends on how division rounds: here it rounds down, while C rounds "
                "towards zero",
                "--div floor", "--div trunc");
}

void run_note_difference(Run *run, Int difference, Span sign) {
    if (!run_watches_negatives(run) || !int_is_negative(difference))
        return;
    run->warned_of_negatives = true;
    add_warning(run, sign,
                "this subtraction goes below 0, where courses that count in natural numbers stop "
                "at 0",
                "--numbers int", "--numbers nat");
}

// ---- Calls --------------------------------------------------------------------------------------

void *run_reserve(Run *run, void *items, size_t *capacity, size_t needed, size_t item_size) {
    if (items && needed <= *capacity)
        return items;
    bool fits = needed <= budget_total_bytes(&run->budget.limits) / item_size;
    void *room = fits ? array_reserve(items, capacity, needed, item_size) : NULL;
    if (!room)
        budget_exhaust(&run->budget, fits ? LIMIT_MEMORY : LIMIT_TOTAL_SIZE);
    return room;
}

bool run_open_frame(Run *run, const Com *call, const Int *arguments) {
    const Procedure *procedure = call->procedure;
    size_t size = procedure->frame_size;
    if (run->depth >= run->budget.limits.max_depth)
        return budget_exhaust(&run->budget, LIMIT_DEPTH);
    // The room past the frame is where run_return holds the results.
    Int *stack = run_reserve(run, run->stack, &run->stack_capacity,
                             run->stack_size + size + 1 + call->results.count, sizeof *stack);
    if (!stack)
        return false;
    run->stack = stack;
    Int *frame = &run->values[procedure->frame];
    for (size_t i = 0; i < size; i++) {
        stack[run->stack_size++] = frame[i];
        frame[i] = i < procedure->parameter_count ? int_retain(arguments[i]) : int_small(0);
    }
    stack[run->stack_size++] = run_call_mark(call);
    run->depth++;
    return budget_work(&run->budget, size + 1);
}

bool run_call(Run *run, const Com *call, const Int *arguments) {
    size_t loop = call->procedure->definition->loop;
    return run_open_frame(run, call, arguments) && (loop == 0 || run_enter_body(run, loop));
}

void run_return(Run *run, const Com *call) {
    const Procedure *procedure = call->procedure;
    Int *results = &run->stack[run->stack_size];
    for (size_t i = 0; i < call->results.count; i++)
        results[i] = int_retain(run->values[procedure->results.items[i]]);
    run->stack_size -= procedure->frame_size + 1;
    run->depth--;
    Int *frame = &run->values[procedure->frame];
    for (const Int *aside = &run->stack[run->stack_size]; aside < results - 1; aside++) {
        int_release(*frame);
        *frame++ = *aside;
    }
    for (size_t i = 0; i < call->results.count; i++) {
        int_release(run->values[call->results.items[i]]);
        run->values[call->results.items[i]] = results[i];
    }
}

// ---- Input and output ---------------------------------------------------------------------------

// {x ↦ 1, y ↦ 2}
static bool append_state(Run *run, Text *item) {
    State state = {0};
    Formula formula = {0};
    bool going = run_read_globals(run, &state);
    formula_add_state(&formula, &state, NULL);
    text_take_formula(item, &formula);
    state_free(&state);
    return going;
}

bool run_print(Run *run, const Com *print, const Int *values) {
    enum { WORK_OF_AN_ITEM = 32 };
    Text *item = &run->item;
    text_truncate(item, 0);
    item->failed = false;
    if (print->arguments.count == 0 && !append_state(run, item))
        return false;
    for (size_t i = 0; i < print->arguments.count; i++) {
        const Expr *argument = print->arguments.items[i];
        text_append(item, i > 0 ? " " : "");
        if (argument->kind == EXPR_STRING)
            text_append(item, argument->string);
        else if (!imp_append_value(item, &run->budget, values[i], argument->type))
            return false;
    }
    if (item->failed || !output_add(&run->outcome->output, text_string(item), item->length,
                                    run->budget.limits.kept_output))
        return budget_exhaust(&run->budget, LIMIT_MEMORY);
    const Observer *observer = run->observer;
    if (observer->print && !observer->print(observer->context, text_string(item), item->length))
        return budget_exhaust(&run->budget, LIMIT_INTERRUPT);
    return budget_work(&run->budget, WORK_OF_AN_ITEM + item->length);
}

static bool fail_to_read(Run *run, const Com *read, Intake intake) {
    enum { LONGEST_WORD = 40 };
    const InputStream *input = run->start->input;
    Outcome *outcome = run->outcome;
    if (intake == INTAKE_END && outcome->input_read == 0) {
        outcome_set_error(outcome, ERROR_END_OF_INPUT, read->span,
                          "there is no input to read%s; give some, as in %s",
                          input && input->held_the_program ? ", as standard input held the program"
                                                           : "",
                          option_in_advice("--input 3,4"));
    } else if (intake == INTAKE_END) {
        outcome_set_error(outcome, ERROR_END_OF_INPUT, read->span,
                          "the input has ended, after %" PRIu64 " number%s",
                          COUNTED((uint64_t)outcome->input_read));
    } else if (intake == INTAKE_NO_INTEGER) {
        const char *word = input->rejected.bytes;
        size_t length = strnlen(word, LONGEST_WORD);
        while (length > 0 && continues_character(word[length]))
            length--;
        outcome_set_error(outcome, ERROR_TYPE, read->span,
                          "item %zu of the input, on its line %zu, is no integer: '%.*s%s'",
                          outcome->input_read + 1, input->rejected_line, (int)length, word,
                          word[length] ? "…" : "");
    }
    return false;
}

bool run_read(Run *run, const Com *read, Int *result) {
    Int number = {0};
    InputStream *input = run->start->input;
    const Variable *target = &run->program->variables[read->variable];
    if (input && input->more)
        input->wanted = target->kind == VARIABLE_TEMPORARY ? NULL : target->name;
    Intake intake = input_at(input, &run->budget, run->outcome->input_read, &number);
    if (intake != INTAKE_NUMBER)
        return fail_to_read(run, read, intake);
    run->outcome->input_read++;
    if (run->program->naturals && int_is_negative(number)) {
        outcome_set_error(run->outcome, ERROR_DOMAIN, read->span,
                          "item %zu of the input is no natural number: ", run->outcome->input_read);
        return fail_with_number(run, number);
    }
    int_assign(result, number);
    return true;
}

// ---- The mathematics ----------------------------------------------------------------------------

static bool is_at_least(Run *run, const Expr *expr, const char *what, Int n, int least) {
    if (int_compare(n, int_small(least)) >= 0)
        return true;
    outcome_set_error(run->outcome, ERROR_DOMAIN, expr->sign, "%s must be at least %d, but is ",
                      what, least);
    return fail_with_number(run, n);
}

static bool give(Int *result, Int n) {
    int_assign(result, n);
    return true;
}

bool run_mathematics(Run *run, const Expr *expr, Int left, Int right, Int *result) {
    Budget *budget = &run->budget;
    switch (expr->kind) {
    case EXPR_POWER:
        return is_at_least(run, expr, "an exponent", right, 0) &&
               int_power(budget, result, left, right);
    case EXPR_FACTORIAL:
        return is_at_least(run, expr, "the n of n!", left, 0) &&
               int_factorial(budget, result, left);
    case EXPR_ISQRT:
        return is_at_least(run, expr, "the argument of isqrt", left, 0) &&
               int_isqrt(budget, result, left);
    case EXPR_FIB:
        return is_at_least(run, expr, "the argument of fib", left, 0) &&
               int_fib(budget, result, left);
    case EXPR_ILOG:
        return is_at_least(run, expr, "the base of ilog", left, 2) &&
               is_at_least(run, expr, "the argument of ilog", right, 1) &&
               int_ilog(budget, result, left, right);
    case EXPR_GCD:
        return int_gcd(budget, result, left, right);
    case EXPR_ABS:
        return int_is_negative(left) ? int_negate(budget, result, left) : give(result, left);
    case EXPR_MIN:
        return give(result, int_compare(left, right) <= 0 ? left : right);
    case EXPR_MAX:
        return give(result, int_compare(left, right) <= 0 ? right : left);
    case ANY_BUT_MATHEMATICS:
        break;
    }
    impossible_kind();
}

// ---- Arrays -------------------------------------------------------------------------------------

static bool has_index(Run *run, Span where, Int array, Int index) {
    if (int_array_has(array, index))
        return true;
    size_t count = ((const IntArray *)int_big(array))->dense_count;
    if (count == 0)
        outcome_set_error(run->outcome, ERROR_INDEX, where, "the array is empty, so has no index ");
    else
        outcome_set_error(run->outcome, ERROR_INDEX, where,
                          "the array has the indices 0 to %zu, and not ", count - 1);
    return fail_with_number(run, index);
}

bool run_index(Run *run, const Expr *expr, Int array, Int index, Int *result) {
    if (!has_index(run, expr->span, array, index))
        return false;
    int_assign(result, int_array_at(array, index));
    return true;
}

bool run_store(Run *run, const Com *store, const Int *indices, Int element) {
    Int *array = &run->values[store->variable];
    Int row = *array;
    for (size_t i = 0; i < store->arguments.count; i++) {
        if (!has_index(run, store->arguments.items[i]->span, row, indices[i]))
            return false;
        row = int_array_at(row, indices[i]);
    }
    return int_array_store(&run->budget, array, indices, store->arguments.count, element);
}
