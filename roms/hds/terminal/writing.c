// Text, and the controls that end a line of it.
//
// Text wraps at once, and from the end of the window to home. The stock terminfo entries also say
// that a new line straight after a wrap is not a second one (xenl). A program that knows so ends a
// full line with LF, or continues it with a space and BS or CR. Either is taken as a line feed from
// the row that was filled, and so scrolls if that was the last.
#include "bell.h"
#include "commands.h"
#include "editing.h"
#include "movement.h"
#include "parser.h"
#include "rendition.h"
#include "state.h"
#include "text_memory.h"

enum { JUST_WRAPPED = 1, SPACE_AFTER_WRAP };

static Cell *cell;

// Whether the character marks the one that is there, and does not replace it. The character
// generator shows one glyph in a cell, so only a space and an underscore can be struck over
// another.
static bool combine(uint8_t code) {
    if (code == ' ')
        return list.overstrikes;
    bool is_ascii = !pen.code && !(pen.attributes & SET_HIGH);
    bool overstruck = list.overstrikes && (cell->code & ASCII_BITS) != ' ';
    if (code != '_' || !(overstruck || (is_ascii && !config.underscore_is_text)))
        return false;
    cell->attributes |= UNDERLINED;
    return true;
}

static bool field_is_full(void) {
    spot_to_cursor();
    return spot_next() && spot_is_protected();
}

static void advance(void) {
    if (config.margin_bell && (uint8_t)(window.right - window.cursor.column) == config.margin_bell)
        bell_ring_if_on();
    if (list.auto_tabs && field_is_full()) {
        tab_to_next_field();
    } else if (window.cursor.column != window.right) {
        window.cursor.column++;
    } else if (list.text_wraps) {
        window.wrap = JUST_WRAPPED;
        window.wrapped_row = window.cursor.row;
        cursor_wrap();
    }
}

void write_character(uint8_t code) {
    window.last_code = code;
    if (window.wrap)
        window.wrap = window.wrap == JUST_WRAPPED && code == ' ' ? SPACE_AFTER_WRAP : 0;
    cell = rows[window.cursor.row] + window.cursor.column;
    if ((cell->attributes & PROTECTED && !list.overwrites_protected) ||
        (list.inserts && !make_room())) {
        refuse();
        return;
    }
    if ((config.underscore_is_text && !list.overstrikes) || !combine(code)) {
        cell->code = code | pen.code;
        if (list.keeps_attributes)
            cell->attributes = (cell->attributes & ~SET_HIGH) | (pen.attributes & SET_HIGH);
        else
            cell->attributes = pen.attributes;
    }
    advance();
}

// The last column is left to write_character().
uint8_t write_run(const uint8_t *text, uint16_t count) {
    if (window.wrap || list.inserts || list.overstrikes || list.keeps_attributes ||
        list.auto_tabs || config.margin_bell || !config.underscore_is_text)
        return 0;
    brush = pen;
    uint8_t written = cells_write(cell_at(&window.cursor), text,
                                  lesser(count, window.right - window.cursor.column));
    if (written) {
        window.cursor.column += written;
        window.last_code = text[(uint8_t)(written - 1)];
    }
    return written;
}

void repeat_character(void) {
    if (window.last_code)
        for (uint8_t count = repeat_count(); count; count--)
            write_character(window.last_code);
}

static void feed_from_wrapped_row(void) {
    window.cursor.row = window.wrapped_row;
    index_down();
}

static void continue_wrapped_line(void) {
    if (window.cursor.row <= window.wrapped_row)
        feed_from_wrapped_row();
    window.wrap = 0;
}

void carriage_return(void) {
    if (window.wrap == SPACE_AFTER_WRAP)
        continue_wrapped_line();
    window.cursor.column = window.left;
}

void backspace(void) {
    if (window.wrap == SPACE_AFTER_WRAP)
        continue_wrapped_line();
    window.wrap = 0;
    cursor_back();
}

void line_feed(void) {
    if (window.wrap == JUST_WRAPPED)
        feed_from_wrapped_row();
    else
        index_down();
    window.wrap = 0;
}

void set_margin_bell(void) {
    config.margin_bell = sequence.values[0];
}
