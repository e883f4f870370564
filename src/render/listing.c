#include "render/listing.h"

#include "render/html.h"
#include "render/latex.h"
#include "render/terminal.h"

static void render_line(Document *document, const Formula *line, size_t indent) {
    Text *out = &document->out;
    switch (document->style.format) {
    case FORMAT_TEXT:
        text_format(out, "%*s", (int)indent, "");
        terminal_write(out, line, INK_PLAIN, &document->style);
        text_append(out, "\n");
        break;
    case FORMAT_LATEX:
        text_format(out, "{\\raggedright\\noindent\\hangindent=%zuex\\hspace*{%zuex}", indent + 6,
                    indent + 2);
        latex_write_sentence(out, line);
        text_append(out, "\\par}\n");
        break;
    case FORMAT_HTML:
        text_format(out, "<div class=\"math\" style=\"padding-left: %zuch; text-indent: -4ch\">",
                    indent + 6);
        html_write(out, line);
        text_append(out, "</div>\n");
        break;
    case FORMAT_CSV:
    case FORMAT_JSON:
        break;
    }
    out->failed |= formula_failed(line);
}

void render_listing(Document *document, const Formula *listing) {
    Formula line = {0};
    size_t indent = 0;
    Piece piece;
    document_begin_block(document);
    for (size_t at = 0; formula_next_piece(listing, &at, &piece);)
        for (const char *c = piece.bytes; c < piece.bytes + piece.length; c++) {
            if (*c == '\n') {
                render_line(document, &line, indent);
                formula_clear(&line);
                indent = 0;
            } else if (*c == ' ' && line.text.length == 0) {
                indent++;
            } else {
                formula_add_bytes(&line, piece.role, c, 1);
            }
        }
    render_line(document, &line, indent);
    document->out.failed |= formula_failed(listing);
    formula_free(&line);
}
