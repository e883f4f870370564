#include <inttypes.h>

#include "query/commands/approx.h"
#include "query/commands/cases.h"
#include "query/evaluate.h"
#include "query/reply.h"
#include "query/rows.h"
#include "render/calculation.h"
#include "render/chain_page.h"
#include "support/advice.h"

enum {
    COLUMNS_WITHOUT_A_VALUE = 3, // where no n shows convergence better than another
    COLUMNS_OF_ENDLESS_OUTPUT = 4,
    STOPS_OF_ENDLESS_OUTPUT = 20, // on a page's slider
    CELLS_OF_DATA = 2000000,      // that CSV and JSON hold at most, unless --upto asks for more
    COLUMNS_OF_DATA = 200,        // that they may hold on a grid of any size
};

void lengthen_limit(Approx *approx, const State *start, uint64_t upto, Outcome *limit) {
    Request *request = approx->request;
    upto = option_count(&request->options, OPTION_UPTO,
                        upto > MEASURED_COLUMNS ? upto : MEASURED_COLUMNS);
    request->document.out.failed |=
        !chain_lengthen(&approx->check, start, request->limits, upto, limit);
}

bool check_row(Approx *approx, const Visit *visit, Outcome *limit) {
    lengthen_limit(approx, visit->start, 0, limit);
    findings_add(&approx->findings, &approx->check, limit);
    ChainFinding finding = chain_check(&approx->check, visit->start, visit->limits, limit);
    if (finding == CHAIN_NO_MEMORY)
        approx->status = report_out_of_memory(approx->request);
    if (finding == CHAIN_SOUND || finding == CHAIN_NO_MEMORY)
        return finding == CHAIN_SOUND;
    Formula state = {0};
    formula_add_state(&state, visit->start, NULL);
    Text message = {0};
    text_format(&message, "a fault in kleene itself: from %s, the literal chain %s at n = %" PRIu64,
                text_string(&state.text),
                finding == CHAIN_FALLS ? "does not rise" : "differs from the one pass",
                approx->check.failed_at);
    formula_free(&state);
    refuse_with(approx->request, "internal", &message);
    approx->status = STATUS_NEGATIVE;
    return false;
}

bool receive_limits(Approx *approx, const RowReceiver *receiver) {
    Tally tally = each_row(approx->request, chain_interpretation(approx->loop, approx->check.alone),
                           receiver);
    chain_check_free(&approx->check);
    if (tally.stopped_by != LIMIT_NONE)
        approx->status = STATUS_UNKNOWN;
    return approx->status == STATUS_SUCCESS;
}

uint64_t last_column(const Approx *approx) {
    Request *request = approx->request;
    if (option_given(&request->options, OPTION_UPTO))
        return request->options.counts[OPTION_UPTO];
    uint64_t upto = approx->findings.last_least;
    uint64_t of_endless = request->document.style.format == FORMAT_HTML ? STOPS_OF_ENDLESS_OUTPUT
                                                                        : COLUMNS_OF_ENDLESS_OUTPUT;
    if (upto < of_endless && approx->findings.open > 0)
        return of_endless;
    if (upto == 0 || upto == UINT64_MAX) // The second stands for any n from there on.
        return COLUMNS_WITHOUT_A_VALUE;
    uint64_t most = CELLS_OF_DATA / grid_size(&request->grid);
    most = most > COLUMNS_OF_DATA ? most : COLUMNS_OF_DATA;
    if (upto <= most || (request->document.style.format != FORMAT_CSV && !wants_json(request)))
        return upto;
    warn(request, "the columns stop at n = %" PRIu64 "; --upto %" PRIu64 " shows them all", most,
         upto);
    return most;
}

// ---- The page -----------------------------------------------------------------------------------

typedef struct Picture {
    Approx *approx;
    ChainPage page;
    Evaluator *evaluator; // runs each state again, to see its path
} Picture;

static bool picture_row(void *context, Visit *visit, Row *row) {
    const double seconds_for_an_endless_path = 0.05;
    Picture *picture = context;
    Approx *approx = picture->approx;
    const Program *program = approx->request->program;
    Outcome *limit = row->outcomes;
    if (!check_row(approx, visit, limit))
        return false;
    Limits limits = approx->request->limits;
    limits.progress = NULL;
    if (!outcome_is_defined(limit))
        limits.seconds = seconds_for_an_endless_path;
    Observer observer = chain_page_observer(&picture->page, limit);
    Outcome again = {0};
    program->language->evaluate(picture->evaluator, program->loops[approx->loop - 1].item,
                                visit->start, &limits, &observer, &again);
    bool endless = again.kind == OUTCOME_BOTTOM && again.proof == PROOF_CYCLE;
    chain_page_add(&picture->page, limit, again.kind != OUTCOME_UNKNOWN && !endless);
    outcome_free(&again);
    return reply_send(approx->request);
}

static void draw_page(Approx *approx) {
    Request *request = approx->request;
    const Program *program = request->program;
    Interpretation interpretation = chain_interpretation(approx->loop, approx->check.alone);
    Picture picture = {
        .approx = approx,
        .page = {.document = &request->document,
                 .grid = &request->grid,
                 .limits = &request->limits,
                 .index = index_letter(request, approx->loop)},
        .evaluator = program->language->prepare(program, &interpretation),
    };
    if (!picture.evaluator) {
        report_out_of_memory(request);
        return;
    }
    document_begin(&request->document, "Kleene chain", program->source->name);
    chain_page_begin(&picture.page, program->source, &program->loops[approx->loop - 1],
                     &approx->functional);
    if (receive_limits(approx, &(RowReceiver){.context = &picture, .receive = picture_row})) {
        uint64_t upto = last_column(approx);
        chain_page_end_rows(&picture.page, upto);
        say_subject(request, approx->loop, approx->guessed);
        say_findings(request, &approx->findings, &approx->check, upto);
        draw_general_form(request, approx->loop);
        chain_page_end(&picture.page);
        document_end(&request->document);
    }
    chain_page_free(&picture.page);
    program->language->free_evaluator(picture.evaluator);
}

// ---- The command --------------------------------------------------------------------------------

static Status draw_chain(Request *request, size_t loop) {
    Format format = request->document.style.format;
    if (format == FORMAT_HTML && grid_size(&request->grid) > MAX_PAGE_STATES)
        return refuse(request,
                      "a page holds at most %d states, and this grid has %" PRIu64
                      "; narrow the ranges, or use %s",
                      MAX_PAGE_STATES, grid_size(&request->grid), option_in_advice("--format csv"));
    warn_of_overwritten_ranges(request, loop);
    // A script gets just the states that it asks for.
    bool guesses = request->grid.first.count == 0 && format != FORMAT_CSV && format != FORMAT_JSON;
    if (guesses && !guess_ranges(request, loop))
        return report_out_of_memory(request);
    const char *parameter = request->program->loops[loop - 1].parameter;
    if (parameter && option_given(&request->options, OPTION_ALONE) &&
        !state_find(&request->grid.first, parameter))
        return refuse(request,
                      "%s applies the function to the start value of its parameter; give one, "
                      "as in %s=0..3",
                      option_in_advice("--alone"), parameter);
    Approx approx = {
        .request = request,
        .loop = loop,
        .guessed = guesses && request->grid.range_count > 0,
        .check = {.program = request->program,
                  .loop = loop,
                  .alone = option_given(&request->options, OPTION_ALONE)},
        .functional = shown_functional(request->program, loop),
    };
    (format == FORMAT_HTML ? draw_page : draw_chain_table)(&approx);
    calculation_clear(&approx.functional);
    return approx.status;
}

static Status approx(Request *request) {
    size_t loop = requested_loop(request);
    if (loop == 0)
        return STATUS_WRONG_CALL;
    bool symbolic = option_given(&request->options, OPTION_SYMBOLIC);
    return symbolic ? approx_symbolic(request, loop) : draw_chain(request, loop);
}

const Command approx_command = {
    .name = "approx",
    .operands = "FILE [x=-2..5 ...]",
    .question = "What is the Kleene chain of a loop on these states?",
    .description = "Column n is the program's meaning with the loop's least fixed point replaced "
                   "by its nth approximant; the limit comes last. With no states given, it picks "
                   "small ranges for the loop's variables. --format html makes a page to explore, "
                   "and --symbolic gives each approximant on all states.",
    .example = "kleene approx -e 'while x != 0 do x := x - 1' x=-1..4",
    .program_count = 1,
    .starts = STARTS_GRID,
    .options = LIMIT_OPTIONS | DIALECT_OPTIONS | DRAWING_OPTIONS | OPTION(UPTO) | OPTION(LOOP) |
               OPTION(ALONE) | OPTION(SYMBOLIC) | OPTION(NO_JUMP),
    .own_help = {{OPTION_FORMAT, .value = "text|latex|html|csv"}},
    .run = approx,
};
