#include "imp/explain/legend.h"

#include <stdlib.h>

#include "imp/explain/notation.h"
#include "imp/symbolic/print.h"

static void check_legend_line(Recorder *recorder, const Line *line) {
    recorder->derivation->failed |= formula_failed(&line->left) || formula_failed(&line->right);
}

// σ₀[n/X], the one update that made the newest state
static void add_last_update(Recorder *recorder, Formula *out) {
    const ImpProgram *program = recorder->run->program;
    Slot updated = recorder->snapshot.updated;
    if (program->variables[updated].type.dimensions > 0)
        return;
    Formula before = {0};
    Formula value = {.limit = out->limit};
    add_state_name(&before, recorder->named_states - 2);
    add_value(&value, recorder->run->values[updated], program->variables[updated].type);
    add_update(out, program, &before, updated, &value);
    add_math(out, " = ");
    formula_free(&before);
    formula_free(&value);
}

static void explain_state(Recorder *recorder) {
    State state = {0};
    Line *line = derivation_abbreviate(recorder->derivation);
    bool is_read = snapshot_read(&recorder->snapshot, recorder->run, &state);
    recorder->derivation->failed |= !is_read;
    bool has_predecessor = recorder->snapshot.differs && recorder->named_states > 1;
    if (line) {
        add_state_name(&line->left, recorder->named_states - 1);
        if (recorder->snapshot.is_update)
            add_last_update(recorder, &line->right);
        formula_add_state(&line->right, &state, has_predecessor ? &recorder->named_state : NULL);
        check_legend_line(recorder, line);
    }
    state_free(&recorder->named_state);
    recorder->named_state = state;
    recorder->state_in_legend = true;
}

// A state in terms of σ stands for itself, unless it is long.
static void add_state_of_terms(Recorder *recorder, Formula *out) {
    enum { MOST_BYTES_IN_PLACE = 48 };
    Formula state = {.limit = recorder->derivation->formula_limit};
    recorder->snapshot.is_update = false;
    add_symbolic_state(&state, recorder->run, &recorder->snapshot);
    if (state.text.length <= MOST_BYTES_IN_PLACE) {
        formula_append(out, &state);
    } else {
        recorder->named_states += recorder->snapshot.differs;
        Line *line = recorder->snapshot.differs || !recorder->state_in_legend
                         ? derivation_abbreviate(recorder->derivation)
                         : NULL;
        if (line) {
            add_state_name(&line->left, recorder->named_states);
            formula_append(&line->right, &state);
            check_legend_line(recorder, line);
        }
        recorder->state_in_legend = true;
        add_state_name(out, recorder->named_states);
    }
    formula_free(&state);
}

void add_state_at(Recorder *recorder, Formula *out, Viewpoint viewpoint) {
    if (!snapshot_take(&recorder->snapshot, recorder->run, viewpoint)) {
        recorder->derivation->failed = true;
        return;
    }
    if (recorder->run->path) {
        add_state_of_terms(recorder, out);
        return;
    }
    recorder->named_states += recorder->snapshot.differs;
    if (recorder->snapshot.differs || !recorder->state_in_legend)
        explain_state(recorder);
    add_state_name(out, recorder->named_states - 1);
}

void name_loop_in_legend(void *context, Formula *out, const Com *loop) {
    Recorder *recorder = context;
    const ImpProgram *program = recorder->run->program;
    add_loop_name(out, program, loop->loop);
    if (!recorder->loop_in_legend)
        recorder->loop_in_legend = calloc(program->base.loop_count + 1, sizeof(bool));
    recorder->derivation->failed |= !recorder->loop_in_legend;
    if (!recorder->loop_in_legend || recorder->loop_in_legend[loop->loop])
        return;
    recorder->loop_in_legend[loop->loop] = true;
    Line *line = derivation_abbreviate(recorder->derivation);
    if (line) {
        define_loop_name(line, program, loop->loop);
        check_legend_line(recorder, line);
    }
}
