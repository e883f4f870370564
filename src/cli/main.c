#include "cli/console.h"
#include "query/arguments.h"
#include "query/help.h"
#include "query/perform.h"

static Status show_usage(void) {
    Style style = console_error_style(&(Options){0});
    Text out = {0};
    help_write_overview(&out, shell_commands, &style);
    console_write_error(text_string(&out));
    text_free(&out);
    return STATUS_WRONG_CALL;
}

int main(int count, char **arguments) {
    const char *const *words = (const char *const *)arguments + (count > 0);
    console_open(words_name(words, OPTION_JSON));
    Request request = {.front = console_front_end()};
    Status status = words[0] ? perform_line(&request, words) : show_usage();
    console_end_work();
    bool written = console_close();
    console_pass_on_interrupt();
    return written ? (int)status : STATUS_WRONG_CALL;
}
