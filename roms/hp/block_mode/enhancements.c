#include "enhancements.h"

#include "configuration.h"
#include "forms.h"
#include "place.h"
#include "workspace.h"

// The digit before the letter in ESC & d.
enum { REMOVE, ADD, REMOVE_FROM_FIELDS };

void enhancement_start(uint8_t enhancement) {
    if (!display_claim_line())
        return;
    uint8_t marks = line_marks(display.line, display.column);
    if ((marks & FIELD_START) && !(marks & NEW_ENHANCEMENT))
        line_set_marks(display.line, display.column, marks | ENHANCED_WITHIN);
    line_enhance(display.line, display.column, enhancement);
}

static void remove_from_fields(uint8_t combination) {
    place_at_cursor();
    for (; place_find(NEW_ENHANCEMENT); place.column++) {
        uint8_t enhancement = line_enhancement(place.line, place.column);
        if (line_field(place.line, place.column) == UNPROTECTED &&
            (enhancement & combination) == combination)
            line_enhance(place.line, place.column, enhancement & ~combination);
    }
}

static void enhance(void) {
    const Parameter *parameter = sequence->parameters;
    const Parameter *operation = NULL;
    uint8_t named = 0;
    for (uint8_t count = sequence->count; count; count--, parameter++) {
        named |= parameter->letter == 's' ? SECURITY : parameter->letter - '`';
        if (parameter->given)
            operation = parameter;
    }
    if (!operation) {
        enhancement_start(named);
        return;
    }
    uint8_t existing = line_enhancement(display.line, display.column);
    if (operation->value == ADD)
        enhancement_start(existing | named);
    else if (operation->value == REMOVE_FROM_FIELDS && display.format)
        remove_from_fields(named);
    else if (operation->value <= REMOVE_FROM_FIELDS)
        enhancement_start(existing & ~named);
}

const Family enhancement_control = {'d', "`bdjsacefghiklmno", enhance};

void sets_shift_out(void) {
    display.shifted = true;
}

void sets_shift_in(void) {
    display.shifted = false;
}

static void after_parenthesis(uint8_t code) {
    sequence->state = NULL;
    if (code >= '@' && code <= 'C')
        term->alternate_set = code - '@';
    else
        interpreter_begin(NULL, code);
}

void sets_choose_alternate(void) {
    sequence->state = after_parenthesis;
}

static const uint8_t attributes[] = {
    [BASE_SET] = 0, [LINE_DRAWING_SET] = LINE_DRAWING, [MATH_SET] = MATH, [LARGE_SET] = LARGE};

Character sets_character(uint8_t set, uint8_t code) {
    if (set == ROMAN_EXTENSION_SET)
        return term->eight_bits && code != ' ' ? code | 0x80 : code;
    if (set != BASE_SET && code >= '`' && !active.global.large_alternate_sets)
        code -= 'a' - 'A';
    return CHARACTER(code, attributes[set]);
}

uint8_t sets_alternate(void) {
    return term->alternate_set ? term->sets[term->alternate_set - 1] : BASE_SET;
}

uint8_t sets_of(Character character) {
    uint8_t set = LARGE_SET;
    while (attributes[set] != (ENHANCEMENT(character) & CHARACTER_SET))
        set--;
    return set;
}
