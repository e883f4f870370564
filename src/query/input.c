// What a request's programs read: --input, or else standard input.
#include <string.h>

#include "query/arguments.h"
#include "query/reply.h"
#include "support/advice.h"

static Status read_option(Request *request, const char *list) {
    Intake intake = input_append_list(&request->input, list);
    if (intake == INTAKE_NO_INTEGER)
        return refuse(request, "item %zu of %s is no integer: '%s'; expected integers, as in %s",
                      request->input.count + 1, option_in_advice("--input"),
                      request->input.rejected.bytes, option_in_advice("--input 3,4"));
    if (intake == INTAKE_LIMIT)
        return report_out_of_memory(request);
    return STATUS_SUCCESS;
}

Status open_input(Request *request, bool may_wait, bool program_took_it) {
    const Options *options = &request->options;
    bool reads = (request->program && request->program->reads) ||
                 (request->second && request->second->reads);
    if (option_given(options, OPTION_INPUT)) {
        request->grid.first.input = &request->input;
        if (request->program && !reads && !request->command->operand_is_optional)
            warn(request, "the program never reads, so %s has no effect",
                 option_in_advice("--input"));
        return read_option(request, options->texts[OPTION_INPUT]);
    }
    if (reads && may_wait) {
        request->grid.first.input = &request->input;
        request->input.more = request->front.read_word;
        request->input.context = request->front.context;
        request->input.held_the_program = program_took_it;
    }
    return STATUS_SUCCESS;
}
