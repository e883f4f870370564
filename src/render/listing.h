// A program on several lines.
#ifndef KLEENE_RENDER_LISTING_H
#define KLEENE_RENDER_LISTING_H

#include "render/document.h"

// The formula's lines keep their indentation. Text is not wrapped, so that it still parses.
void render_listing(Document *document, const Formula *listing);

#endif
