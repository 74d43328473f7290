#include "movement.h"

#include "commands.h"
#include "parser.h"
#include "state.h"
#include "text_memory.h"

uint8_t area_top(void) {
    return window.region_relative ? window.region_top : window.top;
}

uint8_t area_bottom(void) {
    return window.region_relative ? window.region_bottom : window.bottom;
}

void cursor_home(void) {
    window.cursor.row = area_top();
    window.cursor.column = window.left;
}

static void wrap_up(void) {
    if (window.cursor.row == area_top() || window.cursor.row == window.top)
        window.cursor.row = area_bottom();
    else
        window.cursor.row--;
}

static void wrap_down(void) {
    if (window.cursor.row == area_bottom() || window.cursor.row == window.bottom)
        window.cursor.row = area_top();
    else
        window.cursor.row++;
}

void cursor_wrap(void) {
    window.cursor.column = window.left;
    wrap_down();
}

// Without wraparound, the edge of the scrolling region stops a cursor that comes from inside it.
void cursor_up(void) {
    uint8_t count = repeat_count();
    if (list.cursor_wraps) {
        for (; count; count--)
            wrap_up();
    } else {
        uint8_t limit = window.cursor.row >= window.region_top ? window.region_top : window.top;
        window.cursor.row -= lesser(count, window.cursor.row - limit);
    }
}

void cursor_down(void) {
    uint8_t count = repeat_count();
    if (list.cursor_wraps) {
        for (; count; count--)
            wrap_down();
    } else {
        uint8_t limit =
            window.cursor.row <= window.region_bottom ? window.region_bottom : window.bottom;
        window.cursor.row += lesser(count, limit - window.cursor.row);
    }
}

void cursor_right(void) {
    uint8_t count = repeat_count();
    uint8_t room;
    while (room = window.right - window.cursor.column, count > room && list.cursor_wraps) {
        count -= room + 1;
        cursor_wrap();
    }
    window.cursor.column += lesser(count, room);
}

static void move_left(uint8_t count) {
    uint8_t room;
    while (room = window.cursor.column - window.left, count > room && list.cursor_wraps) {
        count -= room + 1;
        window.cursor.column = window.right;
        wrap_up();
    }
    window.cursor.column -= lesser(count, room);
}

void cursor_left(void) {
    move_left(repeat_count());
}

// Unlike cursor_left, this never wraps from home.
void cursor_back(void) {
    if (window.cursor.column != window.left)
        window.cursor.column--;
    else if (window.cursor.row != area_top() && window.cursor.row != window.top)
        move_left(1);
}

void cursor_up_to_margin(void) {
    window.cursor.column = window.left;
    cursor_up();
}

void cursor_down_to_margin(void) {
    window.cursor.column = window.left;
    cursor_down();
}

static void go_to_column(uint8_t number) {
    window.cursor.column =
        window.left + lesser(number ? number - 1 : 0, window.right - window.left);
}

void position_to_column(void) {
    go_to_column(sequence.values[0]);
}

void position_to_line(void) {
    uint8_t top = area_top();
    window.cursor.row = top + lesser(repeat_count() - 1, area_bottom() - top);
}

void position_cursor(void) {
    position_to_line();
    go_to_column(sequence.values[1]);
}

// How many of the row's cells in the window there are, up to the last that is not a space.
static uint8_t text_length(uint8_t row) {
    const uint8_t *code = &rows[row][window.right].code;
    uint8_t length = window.right - window.left + 1;
    while ((uint8_t)(*code & ASCII_BITS) == ' ' && --length)
        code -= sizeof(Cell);
    return length;
}

void end_of_text(void) {
    uint8_t row = area_bottom();
    uint8_t length;
    while (!(length = text_length(row)) && row != area_top())
        row--;
    window.cursor.row = row;
    go_to_column(length);
}

void index_down(void) {
    if (window.cursor.row == window.region_bottom) {
        if (!list.never_scrolls)
            memory_scroll_up(window.region_top, 1);
    } else if (window.cursor.row != window.bottom) {
        window.cursor.row++;
    }
}

void reverse_index(void) {
    if (window.cursor.row == window.region_top) {
        if (!list.never_scrolls)
            memory_scroll_down(window.region_top, 1);
    } else if (window.cursor.row != window.top) {
        window.cursor.row--;
    }
}

void new_line(void) {
    window.cursor.column = window.left;
    index_down();
}
