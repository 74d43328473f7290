#include "tabs.h"

#include <string.h>

#include "cursor.h"
#include "forms.h"
#include "input.h"
#include "tones.h"
#include "workspace.h"

static const uint8_t bits[] = {0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80};

static bool is_stop(uint8_t column) {
    return workspace->tab_stops[column >> 3] & bits[column & 7];
}

void tab_set(void) {
    if (!display.format)
        workspace->tab_stops[display.column >> 3] |= bits[display.column & 7];
}

void tab_clear(void) {
    if (!display.format)
        workspace->tab_stops[display.column >> 3] &= ~bits[display.column & 7];
}

void tabs_clear_all(void) {
    memset(workspace->tab_stops, 0, sizeof workspace->tab_stops);
}

// From left of the margin, only a stop that was set counts.
uint8_t tab_next_stop(void) {
    uint8_t column =
        display.column < display.left_margin ? display.left_margin : display.column + 1;
    for (; column <= display.right_margin; column++) {
        if (is_stop(column))
            return column;
    }
    return NO_COLUMN;
}

static uint8_t last_stop_up_to(uint8_t column) {
    if (column > display.right_margin)
        column = display.right_margin;
    while (column > display.left_margin && !is_stop(column))
        column--;
    return column;
}

uint8_t tab_previous_stop(void) {
    return display.column > display.left_margin ? last_stop_up_to(display.column - 1) : NO_COLUMN;
}

static void tab(uint8_t fields) {
    display.spaces_skip = false;
    if (display.format) {
        forms_next_field(fields);
        return;
    }
    uint8_t stop = tab_next_stop();
    if (stop == NO_COLUMN)
        cursor_new_line();
    else
        display.column = stop;
}

void tab_forward(void) {
    tab(UNPROTECTED);
}

void tab_forward_to_any_field(void) {
    tab(input_is_from_host() ? FIELD_START : UNPROTECTED);
}

// From the first row that can roll, the text rolls down.
static bool go_to_line_above(void) {
    uint8_t row = display.row;
    if (row == (uint8_t)(display.top_row + display.locked_rows))
        roll_down_one();
    else if (row > display.top_row)
        display_go_to_row(row - 1);
    return display.row != row;
}

void tab_back(void) {
    if (display.format) {
        forms_previous_field();
    } else if (display.column > display.left_margin) {
        display.column = tab_previous_stop();
    } else if (go_to_line_above()) {
        display.column = last_stop_up_to(display.right_margin);
    }
}

void margin_set_left(void) {
    if (display.column > display.right_margin)
        tones_bell();
    else
        display.left_margin = display.column;
}

void margin_set_right(void) {
    if (display.column < display.left_margin)
        tones_bell();
    else
        display.right_margin = display.column;
}

void margins_clear(void) {
    display.left_margin = 0;
    display.right_margin = display.columns - 1;
}
