// Each relative link in the manual leads to a file, and its anchor to a heading there.
#include <stdio.h>
#include <unistd.h>
#include <utf8proc.h>

#include "docs/pages.h"
#include "support/check.h"
#include "support/command.h"
#include "support/text.h"

// The first line from this one on that is outside the blocks of code.
static const char *prose_from(const char *line) {
    while (after_fence(line)) {
        do
            line = next_line(line);
        while (*line && !after_fence(line));
        line = next_line(line);
    }
    return line;
}

// As GitHub makes one: in lower case, with `-` for a blank, and no signs but `-` and `_`.
static void append_anchor(Text *anchor, const char *heading) {
    while (*heading && *heading != '\n') {
        utf8proc_int32_t point;
        utf8proc_ssize_t length = utf8proc_iterate((const utf8proc_uint8_t *)heading, -1, &point);
        assert_true(length > 0);
        heading += length;
        if (strchr("LMN", *utf8proc_category_string(point)) || point == ' ' || point == '-' ||
            point == '_') {
            utf8proc_uint8_t bytes[4];
            length = utf8proc_encode_char(point == ' ' ? '-' : utf8proc_tolower(point), bytes);
            text_append_bytes(anchor, (const char *)bytes, (size_t)length);
        }
    }
}

static bool has_anchor(const char *page, const char *wanted) {
    bool found = false;
    for (const char *line = prose_from(page); *line && !found; line = prose_from(next_line(line))) {
        size_t level = strspn(line, "#");
        if (level == 0 || line[level] != ' ')
            continue;
        Text anchor = {0};
        append_anchor(&anchor, line + level + 1);
        found = strcmp(text_string(&anchor), wanted) == 0;
        text_free(&anchor);
    }
    return found;
}

// `target` is what follows the "](" of a link on the page at `path`.
static bool resolves(const char *path, const char *target) {
    if (target[strcspn(target, ":/#)")] == ':')
        return true; // not relative
    size_t name_length = strcspn(target, "#) ");
    const char *slash = strrchr(path, '/');
    size_t folder_length = slash ? (size_t)(slash + 1 - path) : 0;
    Text file = {0};
    text_append_bytes(&file, path, name_length > 0 ? folder_length : strlen(path));
    text_append_bytes(&file, target, name_length);
    bool found = access(text_string(&file), F_OK) == 0;
    if (found && target[name_length] == '#') {
        const char *start = target + name_length + 1;
        Text anchor = {0};
        text_append_bytes(&anchor, start, strcspn(start, ") "));
        found = has_anchor(file_contents(text_string(&file)), text_string(&anchor));
        text_free(&anchor);
    }
    text_free(&file);
    return found;
}

// The targets of the page's links that lead nowhere, a line each.
static Text broken_links(const char *path) {
    Text broken = {0};
    bool in_code = false;
    for (const char *line = prose_from(file_contents(path)); *line;
         line = prose_from(next_line(line))) {
        if (*line == '\n')
            in_code = false;
        for (const char *at = line; *at && *at != '\n'; at++) {
            if (*at == '`')
                in_code = !in_code;
            if (!in_code && starts_with(at, "](") && !resolves(path, at + 2))
                text_format(&broken, "%.*s\n", (int)strcspn(at + 2, ")\n"), at + 2);
        }
    }
    return broken;
}

static void assert_broken_links(const char *path, const char *expected) {
    Text broken = broken_links(path);
    assert_string_equal(text_string(&broken), expected);
    text_free(&broken);
}

static size_t pages_in_docs;

static void check_page(void **path) {
    assert_broken_links(*path, "");
    if (!starts_with(*path, "docs/"))
        return;
    pages_in_docs++;
    Text link = {0};
    text_format(&link, "](%s)", (const char *)*path);
    if (!strstr(file_contents("README.md"), text_string(&link)))
        fail_msg("README.md has no link to %s", (const char *)*path);
    text_free(&link);
}

TEST(a_missing_file_or_heading_is_found) {
    scratch_file("other.md", "# How ⊥ is proved\n```sh\n# Comment\n```\n## `fix` and Γ, too\n");
    const char *page = scratch_file(
        "page.md", "# Top\n[a](other.md) [b](other.md#how--is-proved) [c](#top) [d](gone.md)\n"
                   "[e](other.md#fix-and-γ-too) [f](other.md#comment) [g](#other)\n"
                   "`a[i](code)` [h](https://example.org/#x)\n```\n[i](block)\n```\n![j](j.png)");
    assert_broken_links(page, "gone.md\nother.md#comment\n#other\nj.png\n");
}

TEST(the_pages_were_found) {
    assert_true(pages_in_docs >= 20);
}

int main(void) {
    int failed = test_each_page(check_page);
    return failed + run_suite(NULL, NULL);
}
