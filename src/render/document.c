#include "render/document.h"

#include <string.h>

#include "render/assets.h"
#include "render/html.h"
#include "render/latex.h"
#include "render/terminal.h"

static void begin_page(Text *out, const char *title, const char *subject) {
    // Text that came from no file goes by a name such as <text>, which tells a reader nothing.
    if (subject[0] == '<' && subject[strlen(subject) - 1] == '>')
        subject = "";
    asset_write_between(out, page_frame_html, NULL, "{{window}}");
    text_format(out, "%s%s", title, *subject ? " · " : "");
    html_write_text(out, subject, strlen(subject));
    asset_write_between(out, page_frame_html, "{{window}}", "{{style}}");
    asset_write_element(out, "style", page_frame_css);
    asset_write_between(out, page_frame_html, "{{style}}", "{{title}}");
    text_append(out, title);
    asset_write_between(out, page_frame_html, "{{title}}", "{{subject}}");
    html_write_text(out, subject, strlen(subject));
    asset_write_between(out, page_frame_html, "{{subject}}", "{{content}}");
}

static void end_page(Text *out) {
    asset_write_between(out, page_frame_html, "{{content}}", "{{script}}");
    asset_write_element(out, "script", page_frame_js);
    asset_write_between(out, page_frame_html, "{{script}}", NULL);
}

void document_begin(Document *document, const char *title, const char *subject) {
    const Style *style = &document->style;
    if (style->format == FORMAT_HTML)
        begin_page(&document->out, title, subject);
    else if (style->format == FORMAT_LATEX && style->fragment)
        text_append(&document->out,
                    "% Needs \\usepackage{amsmath,amssymb,stmaryrd,graphicx,booktabs,ebproof}\n");
    else if (style->format == FORMAT_LATEX)
        text_append(&document->out, (const char *)page_preamble_tex);
}

void document_begin_block(Document *document) {
    Format format = document->style.format;
    if (document->apart && (format == FORMAT_TEXT || format == FORMAT_LATEX))
        text_append(&document->out, "\n");
    document->apart = true;
}

void document_join_next_block(Document *document) {
    document->apart = false;
}

static void write_prose(Document *document, const Formula *prose, bool heading) {
    Text *out = &document->out;
    document_begin_block(document);
    switch (document->style.format) {
    case FORMAT_TEXT:
        terminal_write_wrapped(out, prose, heading ? INK_STRONG : INK_PLAIN, (Margin){0},
                               &document->style);
        text_append(out, "\n");
        break;
    case FORMAT_LATEX:
        // A heading in a page's last lines goes to the next page.
        text_append(out, heading ? "\\vskip 0pt plus 8em\\penalty-200\\vskip 0pt plus -8em\n" : "");
        text_append(out, heading ? "\\bigskip\\noindent{\\bfseries\\boldmath " : "\\noindent ");
        latex_write_sentence(out, prose);
        text_append(out, heading ? "}\\par\\nopagebreak\n" : "\\par\\smallskip\n");
        break;
    case FORMAT_HTML:
        text_append(out, heading ? "<h2>" : "<p class=\"math\">");
        html_write(out, prose);
        text_append(out, heading ? "</h2>\n" : "</p>\n");
        break;
    case FORMAT_CSV:
    case FORMAT_JSON:
        break;
    }
}

void document_heading(Document *document, const Formula *heading) {
    write_prose(document, heading, true);
    document_join_next_block(document);
}

void document_paragraph(Document *document, const Formula *sentence) {
    write_prose(document, sentence, false);
}

bool document_send(Document *document, const char *bytes, size_t length) {
    if (!document->closed && length > 0)
        document->closed = !document->write(document->context, bytes, length);
    return !document->closed;
}

bool document_flush(Document *document) {
    Text *out = &document->out;
    if (out->failed || !document->write)
        return !out->failed;
    bool sent = document_send(document, text_string(out), out->length);
    text_truncate(out, 0);
    return sent;
}

bool document_goes_on(Document *document) {
    enum { PIECE = 1 << 16 };
    if (document->out.length < PIECE || !document->write)
        return !document->out.failed && !document->closed && !document->has_stopped;
    document->has_stopped = !document_flush(document) || !deadline_holds(&document->deadline);
    return !document->has_stopped;
}

bool document_end(Document *document) {
    if (document->style.format == FORMAT_HTML)
        end_page(&document->out);
    else if (document->style.format == FORMAT_LATEX && !document->style.fragment)
        text_append(&document->out, "\n\\end{document}\n");
    document_flush(document);
    bool whole = !document->out.failed;
    if (document->write)
        text_free(&document->out);
    document->out.failed = !whole;
    return whole;
}
