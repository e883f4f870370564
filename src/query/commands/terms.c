#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "arith/enumerate.h"
#include "arith/print.h"
#include "query/reply.h"

static bool write_term(void *context, const ArithExpr *term) {
    Request *request = context;
    Formula line = {0};
    arith_print(&line, term);
    if (!wants_json(request))
        return say(request, &line);
    json_open(reply_text(request), NULL);
    json_add_formula(reply_text(request), "term", &line);
    formula_free(&line);
    return reply_send_json(request);
}

static Status write_count(Request *request, uint64_t n, Int count) {
    Text *out = reply_text(request);
    if (wants_json(request)) {
        json_open(out, NULL);
        json_add_count(out, "n", n);
        json_add_key(out, "count");
    }
    text_append_int(out, count);
    text_append(out, wants_json(request) ? "}\n" : "\n");
    return STATUS_SUCCESS;
}

static Status report_limit(Request *request, Limit limit) {
    if (limit == LIMIT_MEMORY)
        return report_out_of_memory(request);
    if (limit == LIMIT_SIZE || limit == LIMIT_TOTAL_SIZE)
        return refuse(request,
                      "the count of level %s has more than %" PRIu64 " bits (--max-bits); "
                      "each level triples its length",
                      request->words[0], request->limits.max_bits);
    return report_outcome(request, &(Outcome){.kind = OUTCOME_UNKNOWN, .limit = limit});
}

static Status count_terms(Request *request, uint64_t n) {
    Budget budget;
    budget_start(&budget, &request->limits);
    Int count = {0};
    Status status = arith_count_terms(&budget, n, &count) ? write_count(request, n, count)
                                                          : report_limit(request, budget.exhausted);
    int_release(count);
    budget_finish(&budget);
    return status;
}

static Status run(Request *request) {
    const char *word = request->words[0];
    if (!*word || word[strspn(word, "0123456789")])
        return refuse(request, "N must be a natural number, not '%s'", word);
    // A level past 64 bits reads as the largest, which is refused just the same.
    uint64_t n = strtoull(word, NULL, 10);
    if (option_given(&request->options, OPTION_COUNT))
        return count_terms(request, n);
    if (n > LARGEST_LISTED_LEVEL)
        return refuse(request,
                      "level %s has too many terms to list (level 4 has about 2.1e14); "
                      "list up to level %d, or use --count",
                      word, LARGEST_LISTED_LEVEL);
    arith_list_terms((unsigned)n, write_term, request);
    return STATUS_SUCCESS;
}

const Command terms_command = {
    .name = "terms",
    .operands = "N",
    .question = "Which arith terms are in S(N)?",
    .description = "Lists the arith terms of depth at most N, one a line: S(0) is empty, and "
                   "S(i+1) holds the three constants and all that succ, pred, iszero and if make "
                   "of S(i). Levels past 3 are too large to list, but --count counts them.",
    .example = "kleene terms 4 --count",
    .most_words = 1,
    .options = OPTION(COUNT) | OPTION(TIMEOUT) | OPTION(MAX_BITS),
    .run = run,
};
