#include "reason/execution/printed.h"

#include <string.h>

#include "reason/execution/flow.h"

void fragments_add(Prover *prover, Fragments *fragments, Fragment fragment) {
    fragments->items = prover_grow(prover, fragments->items, fragments->count, &fragments->capacity,
                                   sizeof fragment);
    fragments->items[fragments->count++] = fragment;
}

static const char *const special_texts[] = {
    [SPECIAL_RESULT] = "the result", [SPECIAL_STATE] = "the state"};

Fragments fragments_of_special(Prover *prover, Special special) {
    Fragments fragments = {0};
    fragments_add(prover, &fragments, (Fragment){.text = special_texts[special]});
    return fragments;
}

bool fragments_are_special(const Fragments *fragments, Special special) {
    return fragments->count > 0 && fragments->items->text == special_texts[special];
}

// As a run prints one: with no + and no leading 0.
static bool is_numeral(const char *text, size_t length) {
    size_t sign = text[0] == '-';
    return length > sign && strspn(text + sign, "0123456789") == length - sign &&
           (text[sign] != '0' || length == 1);
}

void fragments_add_string(Prover *prover, Fragments *fragments, const char *string) {
    for (;; string++) {
        size_t length = strcspn(string, " ");
        char *text = prover_copy(prover, string, length + 1, 1);
        text[length] = '\0';
        Fragment fragment = {.text = text};
        if (is_numeral(text, length)) {
            Int number = {0};
            if (!int_from_decimal(&prover->arena, &number, text, length))
                prover_give_up(prover, LIMIT_MEMORY);
            fragment = (Fragment){.value = term_number(prover, number)};
        }
        fragments_add(prover, fragments, fragment);
        string += length;
        if (*string == '\0')
            return;
    }
}

const Printed *printed_with(Prover *prover, const Printed *before, Term *when,
                            Fragments fragments) {
    prover_work(prover, 1);
    Printed item = {when, fragments, printed_count(before) + 1, before};
    return term_is_false(when) ? before : prover_copy(prover, &item, 1, sizeof item);
}

const Printed *printed_in_order(Prover *prover, const Printed *printed) {
    Printed *items = prover_allocate(prover, printed_count(printed), sizeof *items);
    for (; printed; printed = printed->before)
        items[printed->count - 1] = *printed;
    return items;
}

const Printed *printed_then(Prover *prover, const Printed *first, const Printed *second,
                            bool rewritten) {
    if (!second || (!first && !rewritten))
        return second ? second : first;
    const Printed *items = printed_in_order(prover, second);
    for (size_t i = 0; i < second->count; i++) {
        Printed item = items[i];
        if (rewritten) {
            item.when = rewrite(prover, item.when);
            item.fragments.items =
                prover_copy(prover, item.fragments.items, item.fragments.count, sizeof(Fragment));
            for (Fragment *p = item.fragments.items;
                 p < item.fragments.items + item.fragments.count; p++)
                p->value = p->value ? rewrite(prover, p->value) : NULL;
        }
        first = printed_with(prover, first, item.when, item.fragments);
    }
    return first;
}

void keep_truth_type(Formula *out, const Term *value) {
    const Term *is_false = value->kind == TERM_NOT ? value->parts[0] : value;
    if (value->kind == TERM_NOT && is_false->kind == TERM_EQUAL && is_false->parts[0]->is_truth)
        formula_add(out, ROLE_CODE, "not not ");
}

void item_print(Prover *prover, Formula *out, const Printed *item, const char *const *names,
                Notation notation) {
    const Fragment *fragments = item->fragments.items;
    for (size_t i = 0; i < item->fragments.count; i++) {
        const Fragment *fragment = &fragments[i];
        bool goes_on = i > 0 && fragment->text && fragments[i - 1].text;
        formula_add(out, ROLE_CODE, goes_on ? " " : i > 0 ? ", " : "");
        if (!fragment->text) {
            Term *value =
                fragment->is_truth ? value_is_true(prover, fragment->value) : fragment->value;
            if (notation != NOTATION_MATH)
                keep_truth_type(out, value);
            term_print(prover, out, value, names, notation);
            continue;
        }
        formula_add(out, ROLE_CODE, goes_on ? "" : "\"");
        for (const char *c = fragment->text; *c; c++) {
            formula_add(out, ROLE_CODE, strchr("\"\\\n", *c) ? "\\" : "");
            formula_add_bytes(out, ROLE_CODE, *c == '\n' ? "n" : c, 1);
        }
        formula_add(out, ROLE_CODE,
                    i + 1 < item->fragments.count && fragments[i + 1].text ? "" : "\"");
    }
}

// ---- Comparing ----------------------------------------------------------------------------------

// Each fragment has a code: an even one for a value, and an odd one for a text.
enum { CODE_OF_NOTHING = -1 };

// Equal terms are one pointer, so the id of a term that spells the text out is the text's alone.
static Term *code_of_text(Prover *prover, const char *text) {
    Term *spelt = term_small(prover, 0);
    size_t id = spelt->id;
    for (; *text; text++) {
        intptr_t letter = (intptr_t)(id << 8 | (unsigned char)*text);
        id = term_small(prover, letter)->id;
    }
    return term_small(prover, (intptr_t)(2 * id + 1));
}

static Term *code_at(Prover *prover, const Printed *item, size_t column) {
    if (column >= item->fragments.count)
        return term_small(prover, CODE_OF_NOTHING);
    const Fragment *fragment = &item->fragments.items[column];
    if (fragment->text)
        return code_of_text(prover, fragment->text);
    if (fragment->is_truth)
        return term_choose(prover, value_is_true(prover, fragment->value),
                           code_of_text(prover, "true"), code_of_text(prover, "false"));
    return term_scale(prover, int_small(2), fragment->value);
}

static bool are_alike(Prover *prover, const Printed *first, const Printed *second) {
    bool alike = first->when == second->when && first->fragments.count == second->fragments.count;
    for (size_t i = 0; alike && i < first->fragments.count; i++)
        alike = code_at(prover, first, i) == code_at(prover, second, i);
    return alike;
}

// The codes of the item that is printed in that place.
static Term **codes_at(Prover *prover, const Printed *items, size_t count, Term *place,
                       size_t width) {
    Term **codes = prover_allocate(prover, width, sizeof(Term *));
    for (size_t column = 0; column < width; column++)
        codes[column] = term_small(prover, CODE_OF_NOTHING);
    Term *earlier = term_small(prover, 0);
    for (const Printed *item = items; item < items + count; item++) {
        Term *is_there = term_and(prover, item->when, term_equal(prover, earlier, place));
        for (size_t column = 0; column < width; column++)
            codes[column] =
                term_choose(prover, is_there, code_at(prover, item, column), codes[column]);
        earlier = term_add(prover, earlier, truth_as_value(prover, item->when));
    }
    return codes;
}

static size_t widest(const Printed *printed, size_t width) {
    for (; printed; printed = printed->before)
        width = printed->fragments.count > width ? printed->fragments.count : width;
    return width;
}

Term *outputs_differ(Prover *prover, const Printed *first, const Printed *second) {
    const Printed *a = printed_in_order(prover, first);
    const Printed *b = printed_in_order(prover, second);
    size_t a_count = printed_count(first);
    size_t b_count = printed_count(second);
    for (; a_count > 0 && b_count > 0 && are_alike(prover, a, b); a++, b++)
        a_count--, b_count--;
    if (a_count + b_count == 0)
        return term_truth(prover, false);
    size_t width = widest(first, widest(second, 0));
    Term *place = fresh_symbol(prover);
    Term **a_codes = codes_at(prover, a, a_count, place, width);
    Term **b_codes = codes_at(prover, b, b_count, place, width);
    return term_not(prover, term_all_equal(prover, a_codes, b_codes, width));
}
