#include "tsets/random_term.h"

#include <string.h>

// A type is a letter. In a form, $ and a letter is a part of that type, $$ one of the form's own
// type, and $* one of the type drawn for the form, whose spelling is #*. @ and a letter binds a
// variable of that type and writes it; ! hides the latest one and ^ shows it again.
static const char letters[] = "ibwSWTFPC";
static const char *const spellings[] = {
    "int",         "bool",       "string",      "int set",           "string set",
    "int set set", "int -> int", "int -> bool", "int -> int -> int",
};

enum { MOST_FORMS = 16, MOST_VARIABLES = 64, DEPTH = 4 };

static const char *const leaves[][MOST_FORMS] = {
    {"0", "1", "2", "3", "n", "(-1)", "4611686018427387904"},
    {"true", "false"},
    {"\"\"", "\"a\"", "\"ab\"", "\"é\\n\""},
    {"emptyset(int)", "of(int, 1, 2)", "of(int, 3, 0, 2, 3)"},
    {"emptyset(string)", "of(string, \"b\", \"a\")"},
    {"emptyset(int set)", "of(int set, emptyset(int), of(int, 2, 1))"},
    {"(fun (@i : int) : int => $i)"},
    {"(fun (@i : int) : bool => $b)"},
    {"(fun (@i : int) : int -> int => $F)"},
};

static const char *const forms[][MOST_FORMS] = {
    {"($i + $i)", "($i - $i)", "($i * $i)", "(- $i)", "($F $i)", "($F $i)", "minof($S)",
     "maxof($S)", "($C $i $i)"},
    {"($i < $i)", "($w < $w)", "($b < $b)", "($* = $*)", "(not $b)", "($b && $b)", "($b || $b)",
     "iszero($i)", "isempty($S)", "subset($S, $S)", "contains($i, $S)", "contains($S, $T)",
     "forall($P, $S)", "exists($P, $S)", "($P $i)"},
    {"minof($W)", "maxof($W)"},
    {"singleton(int, $i)", "of(int, $i, $i, $i)", "union($S, $S)", "inters($S, $S)",
     "setdiff($S, $S)", "insert($i, $S)", "remove($i, $S)", "filter($P, $S)", "map($F, $S)"},
    {"insert($w, $W)", "remove($w, $W)", "union($W, $W)",
     "map(fun (@i : int) : string => $w, of(int, 1, 2))"},
    {"of(int set, $S, $S)", "insert($S, $T)", "setdiff($T, $T)", "inters($T, $T)"},
    {"(fun (@i : int) : int => $i)", "($C $i)"},
    {"(fun (@i : int) : bool => $b)"},
    {"(fun (@i : int) : int -> int => $F)"},
};

static const char *const general_forms[MOST_FORMS] = {
    "(if $b then $$ else $$)",
    "(let @* = !$*^ in $$)",
    "((fun (@* : #*) : #$ => $$) !$*)",
    "(let rec @F (@i : int) : int = if %0 < 1 then $i else $i + %1 (%0 - 1)! in $$)",
};

static const char *const recursions[MOST_FORMS] = {
    "let rec @F (@i : int) : int = if %0 < 1 then $i else $i + %1 (%0 - 1)! in %0 $i + %0 n",
    "let rec @F (@i : int) : int = if $b then $i else %1 (%0 - 1)! in map(%0, $S)",
    "let rec @C (@i : int) : int -> int = fun (@i : int) : int => "
    "if %0 < 1 then $i else %2 %1 (%0 - 1)!! in %0 $i n",
};

typedef struct Variable {
    char type;
    char name;
} Variable;

typedef struct Writer {
    Random *random;
    Text *out;
    bool faulty;
    Variable variables[MOST_VARIABLES];
    size_t count;
} Writer;

static size_t index_of(char type) {
    return (size_t)(strchr(letters, type) - letters);
}

static const char *pick(Writer *writer, const char *const *choices) {
    unsigned count = 1;
    while (count < MOST_FORMS && choices[count])
        count++;
    return choices[random_below(writer->random, count)];
}

static char any_type(Writer *writer) {
    return letters[random_below(writer->random, sizeof letters - 1)];
}

static bool write_variable(Writer *writer, char type) {
    for (size_t i = writer->count; i-- > 0;) {
        bool hidden = false;
        for (size_t later = i + 1; later < writer->count; later++)
            hidden |= writer->variables[later].name == writer->variables[i].name;
        if (!hidden && writer->variables[i].type == type && random_below(writer->random, 3) > 0) {
            text_format(writer->out, "%c", writer->variables[i].name);
            return true;
        }
    }
    return false;
}

// Few names, so that they shadow each other; but not those that a form may still refer to.
static void declare(Writer *writer, char type) {
    char name = 0;
    for (bool taken = true; taken;) {
        name = (char)('a' + random_below(writer->random, 5));
        taken = false;
        for (size_t back = 1; back <= 2 && back <= writer->count; back++)
            taken |= writer->variables[writer->count - back].name == name;
    }
    writer->variables[writer->count++] = (Variable){type, name};
    text_format(writer->out, "%c", name);
}

static void write_term(Writer *writer, char type, int depth);

// %0 is the latest variable, %1 the one before.
static void expand(Writer *writer, const char *form, char own, int depth) {
    size_t outside = writer->count;
    char drawn = any_type(writer);
    Variable hidden = {0};
    for (const char *at = form; *at; at++) {
        char next = at[1];
        if (next == '$')
            next = own;
        else if (next == '*')
            next = drawn;
        if (*at == '!')
            hidden = writer->variables[--writer->count];
        else if (*at == '^')
            writer->variables[writer->count++] = hidden;
        else if (*at == '$')
            write_term(writer, next, depth - 1);
        else if (*at == '#')
            text_append(writer->out, spellings[index_of(next)]);
        else if (*at == '@')
            declare(writer, next);
        else if (*at == '%')
            text_format(writer->out, "%c",
                        writer->variables[writer->count - 1 - (size_t)(next - '0')].name);
        else
            text_append_bytes(writer->out, at, 1);
        at += strchr("$#@%", *at) != NULL;
    }
    writer->count = outside;
}

static void write_term(Writer *writer, char type, int depth) {
    Random *random = writer->random;
    if (writer->faulty && random_below(random, 300) == 0) {
        text_append(writer->out, "unbound");
        return;
    }
    if (writer->faulty && depth >= 0 && random_below(random, 25) == 0)
        type = any_type(writer);
    bool is_leaf = depth <= 0 || random_below(random, 6) == 0;
    if (is_leaf && write_variable(writer, type))
        return;
    const char *const *choices = is_leaf ? leaves[index_of(type)] : forms[index_of(type)];
    if (!is_leaf && random_below(random, 3) == 0)
        choices = general_forms;
    expand(writer, pick(writer, choices), type, depth);
}

void random_tsets_term(Random *random, bool faulty, bool recursive, Text *out) {
    Writer writer = {random, out, .faulty = faulty};
    if (recursive)
        expand(&writer, pick(&writer, recursions), 'i', DEPTH - 1);
    else
        write_term(&writer, any_type(&writer), DEPTH);
}
