// Inserting and deleting characters and lines.
#include "commands.h"
#include "editing.h"
#include "parser.h"
#include "state.h"
#include "text_memory.h"

// The text that a shift affects: this many cells from the cursor, in reading order. It may end at a
// gap, a concealed space, which an insertion uses up.
static uint16_t length;
static bool ends_at_gap;

static Spot from, to;

static void measure(void) {
    uint8_t stop = list.editing_extent & EDIT_FIELD || !list.overwrites_protected ? PROTECTED : 0;
    uint8_t last_row = window.cursor.row;
    if (!(list.editing_extent & EDIT_LINE))
        last_row = last_row <= window.region_bottom ? window.region_bottom : window.bottom;
    length = 0;
    ends_at_gap = false;
    for (spot = window.cursor; spot.row <= last_row; spot.row++, spot.column = window.left) {
        const Cell *first = cell_at(&spot);
        uint8_t room = window.right - spot.column + 1;
        uint8_t count = cells_before_stop(first, stop << 8 | room);
        length += count;
        if (count != room) {
            ends_at_gap = !(first[count].attributes & stop);
            return;
        }
    }
}

static void go_forward(Spot *where, uint16_t count) {
    uint8_t width = window.right - window.left + 1;
    for (count += (uint8_t)(where->column - window.left); count >= width; count -= width)
        where->row++;
    where->column = window.left + count;
}

// By no more than to the end of the row before.
static void go_back(Spot *where, uint16_t count) {
    if ((uint8_t)(where->column - window.left) < count) {
        where->row--;
        where->column = window.right;
    } else {
        where->column -= count;
    }
}

static void locate(Spot *where, uint16_t offset) {
    *where = window.cursor;
    go_forward(where, offset);
}

static uint8_t at_most_length(uint8_t count) {
    return count < length ? count : length;
}

static void clear_cells(uint16_t offset, uint8_t count) {
    locate(&spot, offset);
    locate(&to, offset + count - 1);
    erase_to(&to, true);
}

// Moves the text away from the cursor. Returns how many cells that opened.
static uint8_t shift_forward(uint8_t count) {
    measure();
    if (ends_at_gap) {
        length++;
        count = 1;
    }
    count = at_most_length(count);
    if (length == count)
        return count;
    locate(&to, length - 1);
    length -= count;
    locate(&from, length - 1);
    while (length) {
        uint8_t run = at_most_length(lesser(from.column, to.column) - window.left + 1);
        memmove(cell_at(&to) + 1 - run, cell_at(&from) + 1 - run, run * sizeof(Cell));
        length -= run;
        go_back(&from, run);
        go_back(&to, run);
    }
    return count;
}

bool make_room(void) {
    return shift_forward(1);
}

void insert_characters(void) {
    uint8_t count = repeat_count();
    do {
        uint8_t opened = shift_forward(count);
        if (!opened) {
            refuse();
            return;
        }
        clear_cells(0, opened);
        count -= opened;
    } while (count && ends_at_gap);
}

void delete_characters(void) {
    measure();
    uint8_t count = at_most_length(repeat_count());
    if (!count) {
        if (!ends_at_gap)
            refuse();
        return;
    }
    length -= count;
    uint16_t kept = length;
    to = window.cursor;
    locate(&from, count);
    while (length) {
        uint8_t run = at_most_length(window.right - greater(from.column, to.column) + 1);
        memmove(cell_at(&to), cell_at(&from), run * sizeof(Cell));
        length -= run;
        go_forward(&from, run);
        go_forward(&to, run);
    }
    clear_cells(kept, count);
}

void select_editing_extent(void) {
    uint8_t extent = 0;
    for (uint8_t index = 0; index < sequence.count; index++) {
        uint8_t value = sequence.values[index];
        if (value == 1) {
            extent |= EDIT_LINE;
        } else if (value == 3) {
            extent |= EDIT_FIELD;
        } else if (value) {
            refuse();
            return;
        }
    }
    list.editing_extent = extent;
}

static bool start_on_lines(void) {
    if (window.cursor.row < window.region_top || window.cursor.row > window.region_bottom)
        return false;
    window.cursor.column = window.left;
    return true;
}

void insert_lines(void) {
    if (start_on_lines())
        memory_scroll_down(window.cursor.row, repeat_count());
}

void delete_lines(void) {
    if (start_on_lines())
        memory_scroll_up(window.cursor.row, repeat_count());
}
