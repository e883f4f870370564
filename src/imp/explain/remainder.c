#include "imp/explain/remainder.h"

#include <stdlib.h>

#include "imp/explain/notation.h"

enum { BYTES_A_LAYER = 60 };

static bool is_under_way(const Com *com) {
    return (com->kind == COM_LOCAL && !com->expr) || (com->kind == COM_CALL && com->first);
}

// How many commands lead from `com` down to the innermost that is under way, with both.
static size_t count_layers(const Com *com) {
    size_t layers = 0;
    for (size_t depth = 1; com->kind == COM_SEQUENCE || is_under_way(com);
         com = com->first, depth++)
        layers = is_under_way(com) ? depth : layers;
    return layers;
}

static void add_command(Formula *out, const ImpProgram *program, const Com *com,
                        const LoopNamer *namer) {
    if (namer)
        imp_print_com_naming_loops(out, program, com, namer);
    else
        imp_print_com(out, program, com, BRACKETS_NEEDED);
}

static bool brackets_its_inside(const Com *layer) {
    ComKind inside = layer->first->kind;
    return layer->kind != COM_CALL &&
           (inside == COM_SEQUENCE || (inside == COM_LOCAL && layer->kind == COM_SEQUENCE));
}

static void open_layer(Formula *out, const ImpProgram *program, const Com *layer) {
    if (layer->kind == COM_CALL) {
        Com call = *layer;
        call.first = NULL;
        add_command(out, program, &call, NULL);
        formula_add(out, ROLE_CODE, " { ");
    } else if (layer->kind == COM_LOCAL) {
        formula_add(out, ROLE_KEYWORD, "newvar");
        formula_add(out, ROLE_CODE, " ");
        add_variable(out, program, layer->variable);
        formula_add(out, ROLE_CODE, " ");
        formula_add(out, ROLE_KEYWORD, "in");
        formula_add(out, ROLE_CODE, " ");
    }
    formula_add(out, ROLE_CODE, brackets_its_inside(layer) ? "(" : "");
}

static void close_layer(Formula *out, const ImpProgram *program, const Com *layer,
                        const LoopNamer *namer) {
    formula_add(out, ROLE_CODE,
                layer->kind == COM_CALL      ? " }"
                : brackets_its_inside(layer) ? ")"
                                             : "");
    if (layer->kind == COM_SEQUENCE) {
        formula_add(out, ROLE_CODE, "; ");
        add_command(out, program, layer->second, namer);
    }
}

void add_remainder(Formula *out, const ImpProgram *program, const Com *com,
                   const LoopNamer *namer) {
    size_t count = count_layers(com);
    size_t most = out->limit > 0 ? out->limit / BYTES_A_LAYER + 1 : count;
    bool is_cut = count > most;
    for (; count > most; count--)
        com = com->first;
    const Com **layers = count > 0 ? (const Com **)calloc(count, sizeof *layers) : NULL;
    if (count > 0 && !layers) {
        out->text.failed = true;
        return;
    }
    add_math(out, is_cut ? "… " : "");
    for (size_t i = 0; i < count; i++, com = com->first) {
        layers[i] = com;
        open_layer(out, program, com);
    }
    add_command(out, program, com, namer);
    while (count > 0)
        close_layer(out, program, layers[--count], namer);
    add_math(out, is_cut ? " …" : "");
    free((void *)layers);
}

Span remainder_place(const ImpProgram *program, const Com *com) {
    Span place = {0};
    for (; com->kind == COM_SEQUENCE || is_under_way(com); com = com->first) {
        Span next = com->kind == COM_SEQUENCE ? com->second->span
                    : com->kind == COM_LOCAL  ? program->variables[com->variable].scope
                                              : com->procedure->definition->first->span;
        place = next.end > 0 ? next : place;
    }
    // The run is as good as past a `skip`.
    return com->kind != COM_SKIP && com->span.end > 0 ? com->span : place;
}
