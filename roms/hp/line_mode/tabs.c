#include "tabs.h"

#include <string.h>

#include "display.h"
#include "terminal.h"

enum { NO_STOP = 0xFF };

static bool stops[COLUMNS];
// The default stop is kept apart because it moves with the left margin.
static bool stop_at_margin;

void tab_set(void) {
    stops[display.column] = true;
}

void tab_clear(void) {
    stops[display.column] = false;
    if (display.column == display.left_margin)
        stop_at_margin = false;
}

void tabs_clear_all(void) {
    memset(stops, false, sizeof stops);
    stop_at_margin = true;
}

// The first stop between the margins that is not left of `column`.
static uint8_t stop_from(uint8_t column) {
    if (column <= display.left_margin) {
        column = display.left_margin;
        if (stop_at_margin)
            return column;
    }
    for (; column <= display.right_margin; column++) {
        if (stops[column])
            return column;
    }
    return NO_STOP;
}

// The last stop between the margins that is left of `column`.
static uint8_t stop_before(uint8_t column) {
    if (column > display.right_margin)
        column = display.right_margin + 1;
    while (column-- > display.left_margin) {
        if (stops[column] || (column == display.left_margin && stop_at_margin))
            return column;
    }
    return NO_STOP;
}

void tab_forward(void) {
    display.spaces_skip = false;
    uint8_t stop = stop_from(display.column + 1);
    if (stop == NO_STOP) {
        stop = stop_from(0);
        if (stop == NO_STOP)
            return;
        display_line_feed();
    }
    display.column = stop;
}

void tab_back(void) {
    uint8_t stop = stop_before(display.column);
    if (stop == NO_STOP) {
        stop = stop_before(COLUMNS);
        if (stop == NO_STOP || display.row == 0)
            return;
        display_go_to_row(display.row - 1);
    }
    display.column = stop;
}

void margin_set_left(void) {
    if (display.column > display.right_margin) {
        terminal_bell();
        return;
    }
    display.left_margin = display.column;
    stop_at_margin = true;
}

void margin_set_right(void) {
    if (display.column < display.left_margin)
        terminal_bell();
    else
        display.right_margin = display.column;
}

void margins_clear(void) {
    display.left_margin = 0;
    display.right_margin = LAST_COLUMN;
    stop_at_margin = true;
}
