// Clearing stretches of the window, and filling rectangles of it.
#include "commands.h"
#include "editing.h"
#include "movement.h"
#include "parser.h"
#include "rendition.h"
#include "state.h"
#include "text_memory.h"

enum { FROM_CURSOR, TO_CURSOR, WHOLE };

static Spot end;

static void fill_unprotected(Cell *cell, uint16_t count) {
    for (uint8_t left = count; left; left--, cell++) {
        if (!(cell->attributes & PROTECTED)) {
            cell->attributes = brush.attributes;
            cell->code = brush.code;
        }
    }
}

void erase_to(const Spot *last, bool protected_too) {
    void (*fill)(Cell *, uint16_t) = protected_too ? cells_fill : fill_unprotected;
    brush_clear();
    for (; spot.row != last->row; spot.row++, spot.column = window.left)
        fill(cell_at(&spot), window.right - spot.column + 1);
    fill(cell_at(&spot), last->column - spot.column + 1);
}

static void span_rows(uint8_t top, uint8_t bottom) {
    spot.row = top;
    spot.column = window.left;
    end.row = bottom;
    end.column = window.right;
}

void erase_window(bool protected_too) {
    span_rows(window.top, window.bottom);
    erase_to(&end, protected_too);
}

void form_feed(void) {
    window.wrap = 0;
    if (config.form_feed_indexes) {
        index_down();
    } else {
        cursor_home();
        span_rows(area_top(), area_bottom());
        erase_to(&end, true);
    }
}

static void erase_part_of_span(void) {
    uint8_t part = sequence.values[0];
    if (part > WHOLE) {
        refuse();
        return;
    }
    if (part == FROM_CURSOR)
        spot = window.cursor;
    erase_to(part == TO_CURSOR ? &window.cursor : &end, list.erases_protected);
}

void erase_in_window(void) {
    span_rows(window.top, window.bottom);
    erase_part_of_span();
}

void erase_in_line(void) {
    span_rows(window.cursor.row, window.cursor.row);
    erase_part_of_span();
}

void erase_in_field(void) {
    spot_to_cursor();
    if (spot_is_protected()) {
        refuse();
        return;
    }
    spot_to_field_end();
    end = spot;
    spot_to_cursor();
    spot_to_field_start();
    erase_part_of_span();
}

// From the cursor, as far as the window allows. Zero is one.
static void paint_block(uint8_t height, uint8_t width) {
    height = lesser(greater(height, 1), window.bottom - window.cursor.row + 1);
    width = lesser(greater(width, 1), window.right - window.cursor.column + 1);
    for (spot = window.cursor; height; height--, spot.row++)
        cells_paint(cell_at(&spot), width);
}

void block_attribute_change(void) {
    uint8_t used = named_attributes(0, sequence.second_list);
    stencil.attributes = ~used;
    stencil.code = 0xFF;
    brush.attributes = named_attributes(sequence.second_list, sequence.third_list) & used;
    brush.code = 0;
    paint_block(parameter(sequence.third_list), parameter(sequence.third_list + 1));
}

void block_character_change(void) {
    stencil.attributes = list.keeps_attributes ? ALL_ATTRIBUTES : 0;
    stencil.code = 0;
    brush.attributes = pen.attributes & ~stencil.attributes;
    brush.code = (sequence.values[0] & ASCII_BITS) | pen.code;
    paint_block(sequence.values[2], sequence.values[1]);
}
