#include "query/commands/halts.h"
#include "query/commands/verdict.h"
#include "query/reply.h"

static void json_add_term(TermWriter *writer, const char *key, Term *term) {
    Prover *prover = writer->executor.prover;
    Region *everywhere = region_of(prover, every_state(&writer->executor));
    if (term->size > MAX_PRINTED_SIZE / 2)
        json_add_literal(&writer->json, key, "null");
    else
        json_add_formula(&writer->json, key, condition_as_program(writer, everywhere, term));
}

static void json_add_rankings(TermWriter *writer, const Halting *halting) {
    const Termination *proof = &halting->termination;
    const Graph *graph = proof->invariant.graph;
    Text *out = &writer->json;
    json_add_text(out, "at", halting->cutting == CUT_AT_GUARDS ? "guard" : "body");
    json_open_list(out, "loops");
    for (size_t at = LOCATION_START + 1; at < graph->count; at++) {
        json_open(out, NULL);
        json_add_count(out, "loop", graph->locations[at].loop);
        json_add_term(writer, "invariant", proof->invariant.conditions[at]);
        json_open_list(out, "rank");
        for (size_t i = 0; i < proof->ranks[at].count; i++)
            json_add_term(writer, NULL, proof->ranks[at].items[i]);
        json_close_list(out);
        json_close(out);
    }
    json_close_list(out);
}

static void json_add_feed(TermWriter *writer, const Halting *halting) {
    Text *out = &writer->json;
    json_open_list(out, "endless_input");
    for (size_t at = LOCATION_START + 1; at < halting->graph->count; at++) {
        if (term_is_false(halting->endless.conditions[at]))
            continue;
        json_open(out, NULL);
        json_add_count(out, "loop", halting->graph->locations[at].loop);
        json_add_term(writer, "holds", halting->endless.conditions[at]);
        json_open_list(out, "reads");
        for (size_t i = 0; i < reads_from(halting, at); i++)
            json_add_term(writer, NULL, fed_at(halting, at, i));
        json_close_list(out);
        json_close(out);
    }
    json_close_list(out);
}

void write_halts_json(TermWriter *writer, const Halting *halting) {
    Request *request = writer->request;
    Text *out = &writer->json;
    json_open(out, NULL);
    json_add_text(out, "verdict", halts_name(halting->verdict));
    json_add_assumption(out, request);
    if (halting->verdict == HALTS_NOT_ALWAYS || halting->has_suspect) {
        InputStream input = input_shown(halting);
        json_add_state(out, halting->has_suspect ? "undecided_at" : "witness",
                       &halting->witness.start);
        json_add_input(out, "input", request->program->reads ? &input : NULL);
    }
    if (halting->when)
        json_add_term(writer, "when", halting->when);
    if (halting->verdict == HALTS_UNKNOWN)
        json_add_reason(out, halting->limit);
    else if (halting->endless.graph)
        json_add_feed(writer, halting);
    else if (halting->verdict == HALTS_NOT_ALWAYS)
        json_add_outcome(out, "outcome", &halting->witness.outcome, request->program->source);
    if (halting->termination.ranks)
        json_add_rankings(writer, halting);
    end_json(writer);
}
