#include "imp/semantics/values.h"

#include <stdlib.h>
#include <string.h>

#include "numbers/int_array.h"
#include "support/array.h"

static ImpType element_type(ImpType array) {
    return (ImpType){array.is_truth, array.dimensions - 1};
}

void imp_append_type(Text *text, ImpType type) {
    if (type.dimensions == 0) {
        text_append(text, type.is_truth ? "a truth value" : "an integer");
        return;
    }
    text_append(text, "an array of ");
    for (unsigned i = 1; i < type.dimensions; i++)
        text_append(text, "arrays of ");
    text_append(text, type.is_truth ? "truth values" : "integers");
}

// ---- Writing ------------------------------------------------------------------------------------

static bool append_array(Text *text, Budget *budget, Int array, ImpType type) {
    size_t count = 0;
    IntEntry *entries = int_array_entries(array, &count);
    bool is_bounded = !int_array_has(array, int_small(-1));
    bool going = entries || budget_exhaust(budget, LIMIT_MEMORY);
    text_append(text, count == 0 && !is_bounded ? "[:" : "[");
    for (size_t i = 0; entries && going && i < count; i++) {
        text_append(text, i > 0 ? ", " : "");
        if (!is_bounded) {
            text_append_int(text, entries[i].index);
            text_append(text, ": ");
        }
        going = imp_append_value(text, budget, entries[i].element, element_type(type));
    }
    text_append(text, "]");
    free(entries);
    return going;
}

bool imp_append_value(Text *text, Budget *budget, Int value, ImpType type) {
    // A text is copied a few times on its way out.
    enum { SHARE_OF_TOTAL = 2, WORK_OF_A_VALUE = 16 };
    uint64_t work = WORK_OF_A_VALUE;
    if (type.dimensions > 0) {
        if (!append_array(text, budget, value, type))
            return false;
    } else if (type.is_truth) {
        text_append(text, int_is_zero(value) ? "false" : "true");
    } else {
        text_append_int(text, value);
        work += int_bits(value);
    }
    if (text->length > budget_total_bytes(&budget->limits) / SHARE_OF_TOTAL)
        return budget_exhaust(budget, LIMIT_TOTAL_SIZE);
    return text->failed ? budget_exhaust(budget, LIMIT_MEMORY) : budget_work(budget, work);
}

// ---- Reading ------------------------------------------------------------------------------------

typedef struct ValueReader {
    Budget *budget;
    const char *at;
    bool met_a_negative;
} ValueReader;

static bool read_value(ValueReader *reader, ImpType type, Int *value);

static bool take(ValueReader *reader, const char *sign) {
    reader->at += strspn(reader->at, " \t\n");
    bool is_next = strncmp(reader->at, sign, strlen(sign)) == 0;
    reader->at += is_next ? strlen(sign) : 0;
    return is_next;
}

static bool read_integer(ValueReader *reader, Int *value) {
    take(reader, "");
    size_t length = strcspn(reader->at, " \t\n,:[]");
    Int number = {0};
    Intake intake = intake_of_word(NULL, reader->at, length, &number);
    reader->at += length;
    bool read = intake == INTAKE_NUMBER && int_import(reader->budget, value, number);
    int_release(number);
    return intake == INTAKE_LIMIT ? budget_exhaust(reader->budget, LIMIT_MEMORY) : read;
}

// index: element, …]
static bool read_total_array(ValueReader *reader, ImpType type, Int *array) {
    Int index = {0};
    Int element = {0};
    bool going = true;
    do
        going = read_integer(reader, &index) && take(reader, ":") &&
                read_value(reader, element_type(type), &element) &&
                int_array_store(reader->budget, array, &index, 1, element);
    while (going && take(reader, ","));
    int_release(index);
    int_release(element);
    return going && take(reader, "]");
}

// element, …]
static bool read_bounded_array(ValueReader *reader, ImpType type, Int *array) {
    Int *elements = NULL;
    size_t count = 0;
    bool going = true;
    for (size_t capacity = 0; going && !take(reader, "]");) {
        Int *room = array_reserve(elements, &capacity, count + 1, sizeof *room);
        going = room || budget_exhaust(reader->budget, LIMIT_MEMORY);
        if (!room)
            break;
        elements = room;
        elements[count++] = int_small(0);
        going = (count == 1 || take(reader, ",")) &&
                read_value(reader, element_type(type), &elements[count - 1]);
    }
    going = going && int_array_of(reader->budget, array, elements, count);
    while (count > 0)
        int_release(elements[--count]);
    free(elements);
    return going;
}

static bool read_value(ValueReader *reader, ImpType type, Int *value) {
    int_assign(value, int_small(0));
    if (imp_type_is_integer(type)) {
        bool read = read_integer(reader, value);
        reader->met_a_negative |= read && int_is_negative(*value);
        return read;
    }
    if (type.dimensions == 0) {
        *value = int_small(take(reader, "true") || take(reader, "tt"));
        return !int_is_zero(*value) || take(reader, "false") || take(reader, "ff");
    }
    if (!take(reader, "["))
        return false;
    if (take(reader, ":"))
        return take(reader, "]");
    return reader->at[strcspn(reader->at, ",:[]")] == ':' ? read_total_array(reader, type, value)
                                                          : read_bounded_array(reader, type, value);
}

static bool number_suits(Int number, ImpType type) {
    return imp_type_is_integer(type) || int_is_zero(number) ||
           (type.dimensions == 0 && int_equal(number, int_small(1)));
}

ValueReading imp_read_value(Budget *budget, const Binding *binding, ImpType type, bool naturals,
                            Int *value) {
    ValueReader reader = {budget, binding->text, int_is_negative(binding->number)};
    bool read =
        binding->text
            ? read_value(&reader, type, value) && take(&reader, "") && *reader.at == '\0'
            : number_suits(binding->number, type) && int_import(budget, value, binding->number);
    if (!read)
        return budget->exhausted == LIMIT_NONE ? VALUE_MISTYPED : VALUE_LIMIT;
    return naturals && reader.met_a_negative ? VALUE_NEGATIVE : VALUE_READ;
}

bool imp_takes_text(const Program *program, const Binding *binding, Text *expected) {
    Slot slot = 0;
    bool is_global = program && names_find(&program->variables, binding->name, &slot);
    ImpType type =
        is_global ? imp_program(program)->variables[slot].type : imp_type_of_text(binding->text);
    Limits limits = limits_default();
    Budget budget;
    budget_start(&budget, &limits);
    Int value = {0};
    bool takes = imp_read_value(&budget, binding, type, false, &value) != VALUE_MISTYPED;
    int_release(value);
    budget_finish(&budget);
    if (takes)
        return true;
    imp_append_type(expected, type);
    if (imp_type_is_integer(type)) {
        text_format(expected, " or a range, as in %s=5 or %s=-3..3", binding->name, binding->name);
        return false;
    }
    text_format(expected, ", as in '%s=", binding->name);
    text_append_repeated(expected, '[', type.dimensions);
    text_append(expected, type.is_truth ? "true" : "3,1,2");
    text_append_repeated(expected, ']', type.dimensions);
    text_append(expected, "'");
    return false;
}
