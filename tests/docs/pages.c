#include "docs/pages.h"

#include <stdio.h>

#include "support/check.h"

int test_each_page(void (*check)(void **path)) {
    // NOLINTNEXTLINE(cert-env33-c): a fixed command
    FILE *paths = popen("find . \\( -name '.?*' -o -path ./build -o -name node_modules \\) -prune "
                        "-o -name '*.md' -print | sort",
                        "r");
    if (!paths)
        abort();
    int failed = 0;
    for (char line[4096]; fgets(line, sizeof line, paths);) {
        line[strcspn(line, "\n")] = '\0';
        char *path = line + strlen("./");
        const struct CMUnitTest page[] = {
            {.name = path, .test_func = check, .initial_state = path}};
        failed += cmocka_run_group_tests(page, NULL, NULL);
    }
    pclose(paths);
    return failed;
}

bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

const char *next_line(const char *line) {
    const char *end = strchr(line, '\n');
    return end ? end + 1 : line + strlen(line);
}

const char *after_fence(const char *line) {
    line += strspn(line, " ");
    return starts_with(line, "```") ? line + strlen("```") : NULL;
}
