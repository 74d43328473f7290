#include "cursor.h"

#include "display.h"
#include "settings.h"

void cursor_up(void) {
    if (display.row)
        display_go_to_row(display.row - 1);
}

// The cursor goes anywhere on the screen, but rolls it only to bring more text into view.
static bool can_go_down(void) {
    return display.row - display.top_row < LAST_SCREEN_ROW || display.row + 1 < display_text_rows();
}

void cursor_down(void) {
    if (can_go_down())
        display_go_to_row(display.row + 1);
}

void cursor_left(void) {
    if (display.column) {
        display.column--;
    } else if (display.row) {
        cursor_up();
        display.column = LAST_COLUMN;
    }
}

void cursor_right(void) {
    if (display.column < LAST_COLUMN) {
        display.column++;
    } else if (can_go_down()) {
        cursor_down();
        display.column = 0;
    }
}

void cursor_home_up(void) {
    display_go_to_row(0);
    cursor_to_left_margin();
    display.spaces_skip = false;
}

void cursor_home_down(void) {
    uint8_t rows = display_text_rows();
    if (rows == MEMORY_ROWS) {
        display_go_to_row(LAST_ROW);
        display_line_feed();
    } else {
        display_go_to_row(rows);
        display_roll_to(rows > LAST_SCREEN_ROW ? rows - LAST_SCREEN_ROW : 0);
        display.line = line_after(display.first, rows);
        display.row = rows;
    }
    cursor_to_left_margin();
}

void cursor_backspace(void) {
    if (display.column)
        display.column--;
}

void cursor_to_left_margin(void) {
    display.column = display.left_margin;
}

void cursor_carriage_return(void) {
    display.column = display.left_margin;
    display.spaces_skip = settings.space_overwrite;
}

void cursor_new_line(void) {
    cursor_to_left_margin();
    display_line_feed();
}

// A signed parameter counts from `current`. The result stops at 0 and at `last`.
static uint8_t coordinate(const Parameter *parameter, uint8_t current, uint8_t last) {
    int16_t value = parameter->value;
    if (parameter->sign == '+')
        value = current + value;
    else if (parameter->sign == '-')
        value = current - value;
    if (value < 0)
        return 0;
    return value > last ? last : value;
}

static void address(void) {
    uint8_t row = display.row;
    const Parameter *parameter = sequence->parameters;
    for (uint8_t count = sequence->count; count; count--, parameter++) {
        if (parameter->letter == 'r')
            row = coordinate(parameter, row, LAST_ROW);
        else if (parameter->letter == 'y')
            row = display.top_row +
                  coordinate(parameter, display.row - display.top_row, LAST_SCREEN_ROW);
        else
            display.column = coordinate(parameter, display.column, LAST_COLUMN);
    }
    display_go_to_row(row);
}

const Family cursor_addressing = {'a', "cyrx", address};
