#include "query/specification.h"

#include "imp/syntax/tree.h"
#include "query/reply.h"
#include "support/advice.h"

// It was read alone, so a variable that it takes for an integer may be a truth variable.
static Status check_types(Request *request, const char *option, const ImpProgram *assertion) {
    const ImpProgram *program = imp_program(request->program);
    for (size_t i = 0; i < assertion->slot_count; i++) {
        const Variable *own = &assertion->variables[i];
        Slot slot = 0;
        if (own->kind == VARIABLE_BOUND || own->kind == VARIABLE_TEMPORARY ||
            !names_find(&program->base.variables, own->name, &slot))
            continue;
        if (own->type.is_truth && !program->variables[slot].type.is_truth)
            return refuse(request,
                          "%s takes '%s' for a truth value, but the program has an integer there",
                          option, own->name);
    }
    return STATUS_SUCCESS;
}

static Status read_assertion(Request *request, OptionId id, const char *option,
                             Assumption *assertion) {
    Status status = condition_read(request, request->options.texts[id], option, true, assertion);
    return status == STATUS_SUCCESS && assertion->condition
               ? check_types(request, option, imp_program(assertion->condition))
               : status;
}

Status specification_read(Request *request, Specification *specification) {
    if (imp_program(request->program)->skips_annotations)
        return refuse(request, "a proof needs the annotations of %s, and one cannot be read",
                      request->program->source->name);
    Status status =
        read_assertion(request, OPTION_PRE, option_in_advice("--pre"), &specification->pre);
    return status == STATUS_SUCCESS
               ? read_assertion(request, OPTION_POST, option_in_advice("--post"),
                                &specification->post)
               : status;
}

void specification_free(Specification *specification) {
    assumption_free(&specification->pre);
    assumption_free(&specification->post);
}
