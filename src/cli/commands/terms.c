#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "arith/enumerate.h"
#include "arith/print.h"
#include "cli/report.h"
#include "render/json.h"

static bool print_term(void *context, const ArithExpr *term) {
    const Call *call = context;
    Formula line = {0};
    arith_print(&line, term);
    if (call->style.format != FORMAT_JSON)
        return print_formula(call, &line);
    json_t *text = formula_failed(&line) ? NULL : json_of_text(text_string(&line.text));
    formula_free(&line);
    return print_json(json_with(json_object(), "term", text));
}

static Status list_terms(Call *call, uint64_t n) {
    if (n > LARGEST_LISTED_LEVEL)
        return refuse(call,
                      "level %s has too many terms to list (level 4 has about 2.1e14); "
                      "list up to level %d, or use --count",
                      call->word, LARGEST_LISTED_LEVEL);
    arith_list_terms((unsigned)n, print_term, call);
    return STATUS_SUCCESS;
}

// Jansson's numbers have 64 bits and JSON's have no limit, so the object is written here.
static Status print_count(const Call *call, uint64_t n, Int count) {
    bool as_json = call->style.format == FORMAT_JSON;
    Text out = {0};
    if (as_json)
        text_format(&out, "{\"n\":%" PRIu64 ",\"count\":", n);
    text_append_int(&out, count);
    text_append(&out, as_json ? "}\n" : "\n");
    print_text(&out);
    text_free(&out);
    return STATUS_SUCCESS;
}

static Status report_limit(Call *call, Limit limit) {
    if (limit == LIMIT_MEMORY)
        return report_out_of_memory(call);
    if (limit == LIMIT_SIZE || limit == LIMIT_TOTAL_SIZE)
        return refuse(call,
                      "the count of level %s has more than %" PRIu64 " bits (--max-bits); "
                      "each level triples its length",
                      call->word, call->limits.max_bits);
    return report_outcome(call, NULL, &(Outcome){.kind = OUTCOME_UNKNOWN, .limit = limit});
}

static Status count_terms(Call *call, uint64_t n) {
    Budget budget;
    budget_start(&budget, &call->limits);
    Int count = {0};
    Status status = arith_count_terms(&budget, n, &count) ? print_count(call, n, count)
                                                          : report_limit(call, budget.exhausted);
    int_release(count);
    budget_finish(&budget);
    return status;
}

static Status run(Call *call) {
    const char *word = call->word;
    if (!*word || word[strspn(word, "0123456789")])
        return refuse(call, "N must be a natural number, not '%s'", word);
    // A level past 64 bits reads as the largest, which is refused just the same.
    uint64_t n = strtoull(word, NULL, 10);
    return option_given(&call->options, OPTION_COUNT) ? count_terms(call, n) : list_terms(call, n);
}

const Command terms_command = {
    .name = "terms",
    .operands = "N",
    .question = "Which arith terms are in S(N)?",
    .description = "Lists the arith terms of depth at most N, one a line: S(0) is empty, and "
                   "S(i+1) holds the three constants and all that succ, pred, iszero and if make "
                   "of S(i). Levels past 3 are too large to list, but --count counts them.",
    .example = "kleene terms 4 --count",
    .takes_word = true,
    .options = OPTION(COUNT) | OPTION(TIMEOUT) | OPTION(MAX_BITS),
    .run = run,
};
