// The Kleene chain as a page to explore. Rows are written as they come, as data for its script.
#ifndef KLEENE_RENDER_CHAIN_PAGE_H
#define KLEENE_RENDER_CHAIN_PAGE_H

#include "render/document.h"
#include "semantics/chain.h"
#include "semantics/grid.h"

// More would not be told apart on a screen, and would be slow to open.
enum { MAX_PAGE_STATES = 250000 };

// Set the first four members, and leave the rest zero.
typedef struct ChainPage {
    Document *document;
    const Grid *grid;
    const Limits *limits;
    const char *index; // the letter n

    uint64_t rows;
    Names variables; // of the states on the paths
    Text path;       // of the row to come
    size_t steps;
    size_t max_steps;
} ChainPage;

// `functional` defines the Γ of `loop`.
void chain_page_begin(ChainPage *page, const Source *source, const Loop *loop,
                      const Calculation *functional);

// An observer that records the path of the row to come, and stops the run when it has enough.
Observer chain_page_observer(ChainPage *page, const Outcome *limit);

// `whole` says that the run which was observed came to its end.
void chain_page_add(ChainPage *page, const Outcome *limit, bool whole);

// The slider goes to `upto`, and then to the limit. Paragraphs about the chain may follow.
void chain_page_end_rows(ChainPage *page, uint64_t upto);
void chain_page_end(ChainPage *page);

void chain_page_free(ChainPage *page);

#endif
