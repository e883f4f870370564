// Equations and calculations, aligned at their equals signs.
#ifndef KLEENE_RENDER_CALCULATION_H
#define KLEENE_RENDER_CALCULATION_H

#include "render/document.h"
#include "semantics/calculation.h"

// In any format but CSV. An equation followed by LINE_CASE lines is drawn with a brace: its own
// `right` and `note` are the first case. A condition is drawn as it is, so it brings its "if". JSON
// is an object a line: {"heading":…}, {"left":…,"right":…,"note":…}, {"left":…,"cases":[…]}, and
// {"cut":true} where lines were left out.
void render_calculation(Document *document, const Calculation *calculation);

#endif
