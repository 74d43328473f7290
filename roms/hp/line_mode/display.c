#include "display.h"

#include <string.h>

enum { LAST_TOP_ROW = MEMORY_ROWS - SCREEN_ROWS };

Display display;
static Line lines[MEMORY_ROWS];

void display_reset(void) {
    lines_link(lines, MEMORY_ROWS, 0);
    memset(&display, 0, sizeof display);
    display.first = display.top = display.line = lines;
    display.right_margin = LAST_COLUMN;
    display.changed_line = true;
}

uint8_t display_text_rows(void) {
    uint8_t rows = MEMORY_ROWS;
    for (const Line *line = display.first->previous; rows && !line->length; line = line->previous)
        rows--;
    return rows;
}

static void report_leaving(void) {
    display.on_leave(display.line);
}

static inline void enter_line(void) {
    display.enhancement = 0;
    display.changed_line = true;
}

// Makes the pointers agree with the row numbers again.
static void find_lines(void) {
    display.top = line_after(display.first, display.top_row);
    display.line = line_after(display.top, display.row - display.top_row);
    enter_line();
}

void display_roll_to(uint8_t row) {
    if (row > LAST_TOP_ROW)
        row = LAST_TOP_ROW;
    display.spilled = false;
    if (row == display.top_row)
        return;
    display.row += row - display.top_row;
    display.top_row = row;
    find_lines();
}

void display_go_to_row(uint8_t row) {
    if (row == display.row)
        return;
    if (display.on_leave && display.line->length)
        report_leaving();
    if (row < display.top_row)
        display_roll_to(row);
    else if (row > (uint8_t)(display.top_row + LAST_SCREEN_ROW))
        display_roll_to(row - LAST_SCREEN_ROW);
    display.row = row;
    display.line = line_after(display.top, row - display.top_row);
    enter_line();
}

static void discard_first_line(void) {
    if (display.on_discard)
        display.on_discard(display.first);
    line_clear(display.first);
    display.first = display.first->next;
    display.top = display.top->next;
}

// This runs for every line received, so it walks no list and moves no text.
void display_line_feed(void) {
    if (display.on_leave)
        report_leaving();
    display.line = display.line->next;
    display.spaces_skip = false;
    enter_line();
    if (display.row == LAST_ROW) {
        discard_first_line();
    } else if ((uint8_t)(++display.row - display.top_row) == SCREEN_ROWS) {
        display.top_row++;
        display.top = display.top->next;
    }
}

void display_roll_up(void) {
    if (display.top_row + SCREEN_ROWS < display_text_rows())
        display_roll_to(display.top_row + 1);
}

void display_roll_down(void) {
    if (display.top_row)
        display_roll_to(display.top_row - 1);
}

// Takes out the line at row `from`, and puts it back blank so that it becomes row `to`.
static void recycle_line(uint8_t from, uint8_t to) {
    Line *line = line_after(display.first, from);
    line_clear(line);
    if (from == 0)
        display.first = line->next;
    line->previous->next = line->next;
    line->next->previous = line->previous;

    Line *follower = line_after(display.first, to);
    line->next = follower;
    line->previous = follower->previous;
    follower->previous->next = line;
    follower->previous = line;
    if (to == 0)
        display.first = line;
}

// A full memory gives up its first line, unless the cursor is on the top row of the screen.
// Nor does a line on the screen make way for ones that insertions have pushed off it: screen
// editors insert without end, and count on the bottom line being gone.
static bool insertion_drops_first_line(void) {
    if (!display.first->previous->length || display.row == display.top_row)
        return false;
    return display.top_row || !display.spilled;
}

void display_insert_line(void) {
    if (insertion_drops_first_line()) {
        if (display.on_discard)
            display.on_discard(display.first);
        recycle_line(0, display.row - 1);
        if (display.top_row) {
            display.top_row--;
            display.row--;
            display.spilled = true;
        }
    } else {
        recycle_line(LAST_ROW, display.row);
        display.spilled = true;
    }
    find_lines();
}

void display_delete_line(void) {
    recycle_line(display.row, LAST_ROW);
    find_lines();
}

void display_clear_line(void) {
    line_clear_from(display.line, display.column);
}

void display_clear_to_end(void) {
    display_clear_line();
    for (Line *line = display.line->next; line != display.first; line = line->next)
        line_clear(line);
}
