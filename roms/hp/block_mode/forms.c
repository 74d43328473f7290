#include "forms.h"

#include "board.h"
#include "cursor.h"
#include "display.h"
#include "key_tree.h"
#include "place.h"
#include "traits.h"

static bool change_marks(uint8_t removed, uint8_t added) {
    if (display.format || !display_claim_line())
        return false;
    uint8_t marks = line_marks(display.line, display.column);
    line_set_marks(display.line, display.column, marks & ~removed | added);
    return true;
}

void forms_start_unprotected(void) {
    change_marks(FIELD_START | ENHANCED_WITHIN, UNPROTECTED);
}

void forms_start_transmit_only(void) {
    change_marks(FIELD_START | ENHANCED_WITHIN, TRANSMIT_ONLY);
}

static uint8_t field_at_end_of(const Line *line) {
    return line_field(line, display.columns - 1);
}

void forms_end_field(void) {
    Line *line = display.line;
    uint8_t column = display.column;
    bool is_first_edge = line_find(line, 0, FIELD_EDGE) == NO_COLUMN;
    bool closes = column && line_field(line, column - 1);
    bool is_enhanced =
        (line_marks(line, column) & (FIELD_EDGE | NEW_ENHANCEMENT)) == NEW_ENHANCEMENT;
    // A field that starts here follows the one that is being closed. Otherwise it is undone.
    if (!change_marks(closes ? 0 : FIELD_START,
                      is_enhanced ? FIELD_END | ENHANCED_WITHIN : FIELD_END))
        return;
    // The text of the field has wrapped round from the line above.
    if (is_first_edge && column && display.row && !model_traits.fields_do_not_follow_text) {
        line = display.line;
        line_set_marks(line, 0, line_marks(line, 0) | field_at_end_of(line->previous));
    }
}

void forms_start_alphabetic(void) {
    change_marks(ALPHANUMERIC, ALPHABETIC);
}

void forms_start_numeric(void) {
    change_marks(ALPHANUMERIC, NUMERIC);
}

void forms_start_alphanumeric(void) {
    change_marks(ALPHANUMERIC, ALPHANUMERIC);
}

void forms_format_on(void) {
    display.format = true;
    cursor_home_up();
}

void forms_format_off(void) {
    display.format = false;
}

bool forms_reach_field(uint8_t kinds) {
    return (line_field(place.line, place.column) & kinds) || place_find(kinds);
}

uint8_t forms_field_end(void) {
    uint8_t end = line_find(place.line, place.column + 1, FIELD_EDGE);
    return end == NO_COLUMN ? display.columns : end;
}

static bool continues_field(const Line *line) {
    uint8_t edge = line_marks(line, 0) & FIELD_EDGE;
    return edge && line != display.first && edge == field_at_end_of(line->previous);
}

bool forms_continue_field(void) {
    return place.column == display.columns && continues_field(place.line->next) &&
           place_next_line();
}

static bool is_at_true_start(void) {
    return place.column || !continues_field(place.line);
}

static bool go_to_field_from_place(uint8_t kinds) {
    while (place_find(kinds)) {
        if (is_at_true_start()) {
            cursor_to_place();
            return true;
        }
        place.column++;
    }
    return false;
}

void forms_first_field(uint8_t kinds) {
    place_at_row(0);
    go_to_field_from_place(kinds);
}

void forms_next_field(uint8_t kinds) {
    place_at_cursor();
    place.column++;
    if (!go_to_field_from_place(kinds))
        forms_first_field(kinds);
}

static bool go_to_field_before_place(void) {
    while (place_find_back(UNPROTECTED)) {
        if (is_at_true_start()) {
            cursor_to_place();
            return true;
        }
        place_retreat();
    }
    return false;
}

void forms_previous_field(void) {
    place_at_cursor();
    if (place_retreat() && go_to_field_before_place())
        return;
    place_at_row(display.rows - 1);
    place.column = display.columns - 1;
    go_to_field_before_place();
}

static uint8_t field_at_cursor(void) {
    return line_field(display.line, display.column);
}

bool forms_enter_field(void) {
    if (field_at_cursor())
        return true;
    forms_next_field(UNPROTECTED);
    return field_at_cursor() != 0;
}

void forms_enter_field_on_page(void) {
    place_at_cursor();
    if (forms_reach_field(UNPROTECTED) && (uint8_t)(place.row - display.top_row) < display.height)
        cursor_to_place();
}

static void go_to_next_field_or_rest(void) {
    uint8_t row = place.row, column = place.column;
    if (go_to_field_from_place(UNPROTECTED))
        return;
    place_at_row(row);
    place.column = column;
    cursor_to_place();
}

void forms_advance(void) {
    place_at_cursor();
    uint8_t end = forms_field_end();
    if (++place.column < end || forms_continue_field())
        cursor_to_place();
    else if (model_traits.cursor_rests_after_form)
        go_to_next_field_or_rest();
    else
        forms_next_field(UNPROTECTED);
}

uint8_t forms_subfield_last_column(void) {
    uint8_t end = line_find(display.line, display.column + 1, FIELD_EDGE | ALPHANUMERIC);
    return (end == NO_COLUMN ? display.columns : end) - 1;
}

static uint8_t check_at_cursor(void) {
    place_at_cursor();
    for (;;) {
        place.column = line_find_back(place.line, place.column, FIELD_START | ALPHANUMERIC);
        uint8_t check = line_marks(place.line, place.column) & ALPHANUMERIC;
        if (check || is_at_true_start())
            return check;
        place_previous_line();
    }
}

static bool is_alphabetic(uint8_t glyph) {
    enum { FIRST_ROMAN_LETTER = 0xC0 };
    uint8_t letter = glyph | ('a' - 'A');
    return (letter >= 'a' && letter <= 'z') || glyph >= FIRST_ROMAN_LETTER;
}

// Plus, comma, minus and full stop are neighbours.
static bool is_numeric(uint8_t glyph) {
    return glyph >= '+' && glyph <= '9' && glyph != '/';
}

bool forms_accept(uint8_t glyph) {
    uint8_t check = glyph == ' ' ? 0 : check_at_cursor();
    if (check == ALPHABETIC && !is_alphabetic(glyph))
        error_show("ALPHA ONLY FIELD");
    else if (check == NUMERIC && !is_numeric(glyph))
        error_show("NUMERIC ONLY FIELD");
    else
        return true;
    return false;
}

static bool enhancement_is_unprotected(const Cell *cell) {
    uint8_t marks = cell_marks(cell);
    return (marks & NEW_ENHANCEMENT) && (!(marks & FIELD_START) || (marks & ENHANCED_WITHIN)) &&
           !(ENHANCEMENT(cell_read(cell)) & SECURITY);
}

// Checks are part of the form, and stay.
static void clear_rest_of_field(void) {
    do {
        Line *line = place.line;
        uint8_t start = place.column;
        uint8_t end = forms_field_end();
        for (; place.column < end; place.column++) {
            Cell *cell = line->cells + place.column;
            cell_write(cell, cell_read(cell) & CHARACTER(0, ENHANCEMENTS) | ' ');
            uint8_t marks = cell_marks(cell);
            if (marks & TERMINATOR)
                line_set_marks(line, place.column, marks & ~TERMINATOR);
            if (marks && model_traits.clears_enhancements_in_fields &&
                enhancement_is_unprotected(cell))
                line_unenhance(line, place.column);
        }
        if (start < line->length && line->length <= end)
            line->length = start;
    } while (forms_continue_field());
}

void forms_clear_field(void) {
    place_at_cursor();
    if (field_at_cursor())
        clear_rest_of_field();
}

void forms_clear_to_end(void) {
    place_at_cursor();
    while (forms_reach_field(UNPROTECTED)) {
        clear_rest_of_field();
        if (place.column == display.columns && !place_next_line())
            return;
    }
}
