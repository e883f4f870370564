#include "reason/laws/phrases.h"

#include <stdlib.h>
#include <string.h>

static const Pattern PATTERNS[] = {
    {SCHEMATIC_COMMAND, 0, "skip"},      {SCHEMATIC_COMMAND, 1, "X : 0"},
    {SCHEMATIC_COMMAND, 1, "X : 1"},     {SCHEMATIC_COMMAND, 2, "X : X + 1"},
    {SCHEMATIC_COMMAND, 2, "X : X - 1"}, {SCHEMATIC_COMMAND, 2, "X : Y"},
    {SCHEMATIC_COMMAND, 3, "bottom"},    {SCHEMATIC_COMMAND, 3, "X : 2 * X"},
    {SCHEMATIC_COMMAND, 3, "X : 1 - X"}, {SCHEMATIC_CONDITION, 0, "true"},
    {SCHEMATIC_CONDITION, 0, "false"},   {SCHEMATIC_CONDITION, 1, "X > 0"},
    {SCHEMATIC_CONDITION, 1, "X = 0"},   {SCHEMATIC_CONDITION, 2, "X = 1"},
    {SCHEMATIC_CONDITION, 2, "X < 2"},   {SCHEMATIC_CONDITION, 2, "X < Y"},
    {SCHEMATIC_EXPRESSION, 0, "0"},      {SCHEMATIC_EXPRESSION, 0, "1"},
    {SCHEMATIC_EXPRESSION, 1, "2"},      {SCHEMATIC_EXPRESSION, 1, "X"},
    {SCHEMATIC_EXPRESSION, 2, "X + 1"},  {SCHEMATIC_EXPRESSION, 2, "0 - 1"},
    {SCHEMATIC_EXPRESSION, 3, "X + Y"},
};

void write_choice(Text *out, const Law *law, Choice choice) {
    bool is_lis = law->pair->sides[0].program->is_lis;
    for (const char *at = choice.pattern->text; *at; at++)
        if (*at == 'X' || *at == 'Y')
            text_append(out, *at == 'X' ? choice.x : choice.y);
        else if (*at == ':' || *at == '=')
            text_append(out, *at == ':' ? (is_lis ? "=" : ":=") : is_lis ? "==" : "=");
        else
            text_append_bytes(out, at, 1);
}

static void write_pattern(Text *out, const Law *law, const char *text, const char *variable) {
    write_choice(out, law, (Choice){&(Pattern){.text = text}, variable, variable});
}

static const char *fresh_variable(const Law *law) {
    static const char *const names[] = {"x", "y", "z", "t", "u", "v", "fresh", "fresh_variable"};
    size_t i = 0;
    Slot slot = 0;
    while (i + 1 < sizeof names / sizeof *names &&
           (names_find(&law->names, names[i], &slot) ||
            names_find(&law->pair->variables, names[i], &slot)))
        i++;
    return names[i];
}

void list_choices(const Law *law, Choices choices[]) {
    const char *variables[MOST_VARIABLES];
    size_t count = 0;
    for (size_t i = 0; i < law->pair->variables.count && count + 1 < MOST_VARIABLES; i++)
        if (!law->pair->is_truth[i] && !pair_holds_array(law->pair, i))
            variables[count++] = law->pair->variables.spellings[i];
    variables[count++] = fresh_variable(law);
    for (const Pattern *it = PATTERNS; it < PATTERNS + sizeof PATTERNS / sizeof *it; it++)
        for (size_t x = 0; x < (strchr(it->text, 'X') ? count : 1); x++)
            for (size_t y = 0; y < count; y++)
                if ((x != y) == (strchr(it->text, 'Y') != NULL))
                    choices[it->meaning].items[choices[it->meaning].count++] =
                        (Choice){it, variables[x], variables[y]};
}

void free_phrases(Text *phrases, const Law *law) {
    for (size_t i = 0; phrases && i < law->names.count; i++)
        text_free(&phrases[i]);
    free(phrases);
}

// ---- The phrases of a difference ----------------------------------------------------------------

// Adds a place to the condition, on the counter, that lists the name's places.
static void add_place(Text *places, const Law *law, size_t place) {
    bool is_lis = law->pair->sides[0].program->is_lis;
    text_append(places, places->length == 0 ? "" : is_lis ? " || " : " or ");
    write_pattern(places, law, "X = ", fresh_variable(law));
    text_format(places, "%zu", place);
}

static void add_letter(Text *phrases, const Automata *automata, const Letter *letter,
                       size_t place) {
    const Law *law = automata->law;
    for (size_t i = 0; i < letter->answers.count; i++) {
        bool holds = false;
        const Application *named = answer_about(automata, letter->answers.items[i], &holds);
        if (named && holds)
            add_place(&phrases[named->name], law, place);
    }
    const Rest *action = letter->action;
    if (action && action->com->kind == COM_SCHEMATIC) {
        const ImpProgram *program = law->pair->sides[action->side].program;
        add_place(&phrases[law_name(law, program, action->com->variable)], law, place);
    }
}

static void complete_phrase(Text *phrase, const Law *law, Schematic meaning) {
    static const char *const nowhere[] = {[SCHEMATIC_COMMAND] = "bottom",
                                          [SCHEMATIC_CONDITION] = "false",
                                          [SCHEMATIC_EXPRESSION] = "0"};
    if (phrase->length == 0) {
        text_append(phrase, nowhere[meaning]);
    } else if (meaning == SCHEMATIC_COMMAND) {
        Text places = *phrase;
        *phrase = (Text){.failed = places.failed};
        text_format(phrase, "if %s", text_string(&places));
        write_pattern(phrase, law,
                      law->pair->sides[0].program->is_lis ? " { X : X + 1 } else { bottom }"
                                                          : " then X : X + 1 else bottom",
                      fresh_variable(law));
        text_free(&places);
    }
}

Text *spell_out_difference(const Bisimulation *proof) {
    const Automata *automata = proof->automata;
    const Law *law = automata->law;
    size_t count = 0;
    for (const Letter *letter = proof->difference; letter; letter = letter->before)
        count++;
    const Letter **letters = prover_allocate(automata->prover, count, sizeof *letters);
    size_t at = count;
    for (const Letter *letter = proof->difference; letter; letter = letter->before)
        letters[--at] = letter;
    Text *phrases = calloc(law->names.count, sizeof *phrases);
    for (size_t place = 0; phrases && at < count; at++) {
        const Rest *action = letters[at]->action;
        add_letter(phrases, automata, letters[at], place);
        place += action && action->com->kind == COM_SCHEMATIC;
    }
    for (size_t i = 0; phrases && i < law->names.count; i++)
        complete_phrase(&phrases[i], law, law->meanings[i]);
    return phrases;
}
