#include "display.h"

#include "devices.h"
#include "product.h"
#include "workspace.h"

Display display;

// Stands for the rows beyond the last. It is never written.
static Line nowhere;

uint8_t display_text_rows(void) {
    uint8_t rows = display.rows;
    const Line *line = display.first->previous;
    for (; rows && !line->length && !line->marks_end; line = line->previous)
        rows--;
    return rows;
}

static void enter_line(void) {
    display.changed_line = true;
    if (display.shifted && (!term->eight_bits || model_traits.base_set_is_roman_8))
        display.shifted = false;
}

static void find_line(void) {
    if (display.row < display.rows) {
        display.line = line_after(display.top, display.row - display.top_row);
    } else {
        nowhere.cells = BLANK_CELLS;
        display.line = &nowhere;
    }
}

static bool is_protected(void) {
    return display.memory_lock && !display.locked_rows;
}

// The first line, which must be above the window, becomes a blank last one.
static void discard_first_line(void) {
    if (display.logs_top)
        devices_log(display.first);
    line_clear(display.first);
    display.first = display.first->next;
    display.top_row--;
    display.row--;
}

bool display_claim_line(void) {
    if (display.row < display.rows)
        return true;
    if (is_protected()) {
        model_memory_is_full();
        return false;
    }
    while (display.row >= display.rows)
        discard_first_line();
    find_line();
    return true;
}

static void move_line(Line *line, Line *follower) {
    if (line != follower) {
        line_unlink(line);
        line_link(line, follower);
    }
}

// Text rolls past locked rows by changing places with them in memory.
static void roll_up(void) {
    if (display.locked_rows) {
        Line *line = line_after(display.top, display.locked_rows);
        move_line(line, display.top);
        if (display.first == display.top)
            display.first = line;
    } else {
        display.top = display.top->next;
    }
    display.top_row++;
}

static void roll_down(void) {
    Line *line = display.top->previous;
    if (display.locked_rows) {
        if (display.first == line)
            display.first = display.top;
        move_line(line, line_after(display.top, display.locked_rows));
    } else {
        display.top = line;
    }
    display.top_row--;
}

void display_roll_to(uint8_t row) {
    if (row == display.top_row)
        return;
    display.row += row - display.top_row;
    while (display.top_row < row)
        roll_up();
    while (display.top_row > row)
        roll_down();
    find_line();
    enter_line();
}

void display_go_to_row(uint8_t row) {
    if (row == display.row)
        return;
    if (row < display.top_row) {
        display_roll_to(row);
        row += display.locked_rows;
    } else if ((uint8_t)(row - display.top_row) >= display.height) {
        display_roll_to(row - display.height + 1);
    }
    display.row = row;
    find_line();
    enter_line();
}

void display_reveal_column(void) {
    if (display.column < display.left_column)
        display.left_column = display.column;
    else if ((uint8_t)(display.column - display.left_column) >= display.width)
        display.left_column = display.column - display.width + 1;
}

// This runs for every line received, so without memory lock it walks no list.
void display_line_feed(void) {
    display.spaces_skip = false;
    if (!display_claim_line())
        return;
    if (display.logs_bottom)
        devices_log(display.line);
    display.line = display.line->next;
    if ((uint8_t)(++display.row - display.top_row) == display.height)
        roll_up();
    if (display.row == display.rows && !is_protected())
        discard_first_line();
    if (display.memory_lock)
        find_line();
    enter_line();
}

void display_resize_window(uint8_t height, uint8_t width) {
    uint8_t row = display.row;
    if (display.locked_rows >= height)
        display_unlock();
    display.height = height;
    display.width = width;
    if ((uint8_t)(row - display.top_row) >= height) {
        display.row = display.top_row;
        display_go_to_row(row < display.rows ? row : display.rows - 1);
        find_line();
    }
    if (display.left_column > display.columns - width)
        display.left_column = display.columns - width;
    display_reveal_column();
}

void display_lock(void) {
    if (display.memory_lock || !display_claim_line())
        return;
    display.memory_lock = true;
    display.locked_rows = display.row - display.top_row;
}

void display_unlock(void) {
    display.memory_lock = false;
    display.locked_rows = 0;
}

// Frees the last line. A full memory gives up its first line if that is out of sight, and
// otherwise its last. Null if neither may go.
static Line *make_room(void) {
    if (line_extent(display.first->previous)) {
        if (is_protected()) {
            model_memory_is_full();
            return NULL;
        }
        if (display.top_row)
            discard_first_line();
    }
    return display.first->previous;
}

void display_insert_line(void) {
    Line *line;
    if (display.format || !display_claim_line() || (line = make_room()) == NULL)
        return;
    line_clear(line);
    move_line(line, display.line);
    if (display.first == display.line)
        display.first = line;
    if (display.top == display.line)
        display.top = line;
    display.line = line;
    display.column = display.left_margin;
    enter_line();
}

Line *display_insert_line_below(void) {
    Line *line = make_room();
    if (!line || line == display.line)
        return NULL;
    line_clear(line);
    move_line(line, display.line->next);
    return line;
}

void display_delete_line(void) {
    if (display.format)
        return;
    display.column = display.left_margin;
    if (display.row >= display.rows)
        return;
    Line *line = display.line;
    line_clear(line);
    if (line->next != display.first) {
        display.line = line->next;
        if (display.top == line)
            display.top = display.line;
        if (display.first == line)
            display.first = display.line;
        move_line(line, display.first);
    }
    enter_line();
}
