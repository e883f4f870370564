#include "query/help.h"

#include <string.h>

#include "query/arguments.h"
#include "query/reply.h"
#include "render/terminal.h"

enum { HELP_WIDTH = 100, COMMAND_COLUMN = 12, OPTION_COLUMN = 26 };

static void write_prose(Text *out, const char *prose, size_t column, const Style *style) {
    Style narrow = *style;
    narrow.width = style->width < HELP_WIDTH ? style->width : HELP_WIDTH;
    Formula formula = {0};
    formula_add(&formula, ROLE_PROSE, prose);
    terminal_write_wrapped(out, &formula, INK_PLAIN, (Margin){column, NULL, column}, &narrow);
    text_append(out, "\n");
    formula_free(&formula);
}

static void write_heading(Text *out, const char *heading, const Style *style) {
    text_append(out, "\n");
    terminal_write_inked(out, heading, INK_STRONG, style);
    text_append(out, "\n");
}

void help_write_entry(Text *out, const char *term, const char *meaning, size_t column,
                      const Style *style) {
    size_t reached = strlen("  ") + strlen(term);
    bool fits = reached + strlen("  ") <= column;
    text_format(out, "  %s%s", term, fits ? "" : "\n");
    text_append_repeated(out, ' ', fits ? column - reached : column);
    write_prose(out, meaning, column, style);
}

void help_write_paragraph(Text *out, const char *prose, const Style *style) {
    write_prose(out, prose, 0, style);
    text_append(out, "\n");
}

void help_write_overview(Text *out, const Command *const *commands, const Style *style) {
    text_append(out, "Usage: kleene COMMAND [FILE] [x=5 y=-3..3 ...] [OPTIONS]\n\n");
    write_prose(out,
                "Gives programs their denotational meaning, by Kleene iteration. FILE may be - for "
                "standard input, or -e TEXT. The languages are imp, lis, arith, sets and tsets.",
                0, style);
    for (const Command *const *command = commands; *command; command++) {
#define COMMAND(name)
#define GROUP(first, heading)                                                                      \
    if (*command == &first##_command)                                                              \
        write_heading(out, heading, style);
#include "query/commands.def"
#undef COMMAND
        help_write_entry(out, (*command)->name, (*command)->question, COMMAND_COLUMN, style);
    }
    write_heading(out, "Exit status", style);
    text_append(out, "  ");
    write_prose(out,
                "0 a value or a positive verdict, 1 a negative verdict, 2 a wrong call or a syntax "
                "error, 3 an error in the run, 4 proved ⊥, 5 not known within the limits",
                2, style);
    write_heading(out, "Example", style);
    text_format(out, "  %s\n\n", run_command.example);
    text_append(out, "`kleene COMMAND --help` lists a command's options.\n");
}

static void write_options(Text *out, const Command *command, const Style *style) {
    Text term = {0};
    for (OptionId id = 0; id < OPTION_END; id++) {
        Option option = command_option(command, id);
        if (!(command_options(command) >> id & 1))
            continue;
        text_truncate(&term, 0);
        text_format(&term, "%s%s%s", option.name, option.value ? " " : "",
                    option.value ? option.value : "");
        help_write_entry(out, text_string(&term), option.help, OPTION_COLUMN, style);
    }
    out->failed |= term.failed;
    text_free(&term);
}

Status help_with_command(Request *request, const Command *command) {
    Text *out = reply_text(request);
    const Style *style = &request->document.style;
    text_format(out, "Usage: %s%s %s%s\n\n", command_prefix(request), command->name,
                command->operands, command->description ? " [OPTIONS]" : "");
    write_prose(out, command->question, 0, style);
    if (command->description) {
        text_append(out, "\n");
        write_prose(out, command->description, 0, style);
    }
    write_heading(out, "Options", style);
    write_options(out, command, style);
    write_heading(out, "Example", style);
    const char *example = command->example;
    if (strncmp(example, "kleene ", strlen("kleene ")) == 0)
        example += strlen("kleene ");
    text_format(out, "  %s%s\n", command_prefix(request), example);
    return STATUS_SUCCESS;
}
