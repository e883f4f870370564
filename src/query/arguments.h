// The words after a command: sorted into options, programs and start values, and then read.
#ifndef KLEENE_QUERY_ARGUMENTS_H
#define KLEENE_QUERY_ARGUMENTS_H

#include "query/request.h"

typedef struct Operand {
    const char *word;
    bool is_text; // given with -e, and no path
} Operand;

// Borrows the words.
typedef struct Arguments {
    OptionSet given; // by these words
    Operand programs[2];
    size_t program_count;
    const char **starts; // x=5, y=1..9; the caller frees the array
    size_t start_count;
    size_t word_count;
} Arguments;

// All that the command takes.
OptionSet command_options(const Command *command);

// Its row of the table, with the command's own value and help.
Option command_option(const Command *command, OptionId id);

// Whether one of the words, which end in NULL, is this flag.
bool words_name(const char *const *words, OptionId id);

// Whether the word has the form NAME=VALUE.
bool is_start_word(const char *word);

#define CURLY_QUOTES "a shell does not take curly quotes for quotes, so type straight ones"

// Refuses a word that begins with what a word processor makes of `--` or of a quote. Otherwise
// STATUS_SUCCESS.
Status refuse_if_typeset(Request *request, const char *word);

// If one of the names differs from `name` only by typesetting, as 𝑥 does from x, says so after ";
// ".
bool append_typeset_twin(Text *out, const Names *names, const char *name);

// Adds to `request->options` and makes `request->words`, which the caller frees. `words` ends in
// NULL. Too few programs are left for the caller to refuse.
Status read_arguments(Request *request, const char *const *words, Arguments *arguments);

// Fills `request->grid` from the start values, and warns of each variable that the request's
// programs never mention, and each input of a header that is left out. `base`, which may be NULL,
// gives the variables that they leave out.
Status read_starts(Request *request, const Arguments *arguments, const State *base);

// Binds the start values that are arrays or truth values, as text and unchecked, over those of
// `base`, which may be NULL. False when memory runs out.
bool preview_starts(const Arguments *arguments, const State *base, State *preview);

// Gives the grid's states their input. Without --input, and if the request `may_wait`, that is
// standard input, which is read only as far as a run needs it.
Status open_input(Request *request, bool may_wait, bool program_took_it);

// What messages call a program that was typed into the REPL.
#define ENTRY_NAME "<input>"

// Each reports what goes wrong, and then returns NULL. `name` is what messages call a program that
// was given as text.
Source *load_source(Request *request, Operand operand, const char *name);
Program *load_program(Request *request, const Language *language, const Source *source);
// Of a text that is neither: whether the expression's error lies beyond the command's.
bool expression_got_further(const Source *source, const Diagnostics *expression,
                            const Diagnostics *command);
void unload_program(Program *program); // accepts NULL

#endif
