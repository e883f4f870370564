// Derivation trees, of any depth and width.
#ifndef KLEENE_RENDER_TREE_H
#define KLEENE_RENDER_TREE_H

#include "render/document.h"
#include "semantics/derivation.h"

// In any format but CSV. Text is stacked over bars where that fits the terminal, and indented where
// not. A subtree that would be too wide or too deep stands apart under a name, 𝒟₁, and follows the
// tree. "⋮" is drawn where premises were cut. The legend comes last.
void render_tree(Document *document, const Derivation *derivation);

// Makes the trees of a page fold. Call it before the first; other formats ignore it.
void render_tree_controls(Document *document);

#endif
