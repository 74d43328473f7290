#include "text_memory.h"

#include "rendition.h"
#include "state.h"
#include "viewport.h"

enum { WIDE_ROWS_A_PAGE = PAGE_BYTES / sizeof(Cell) / WIDE };

Cell *rows[MOST_ROWS];
uint8_t row_count, column_count;
Spot spot;
Cell *spot_cell;

uint8_t memory_rows(void) {
    return config.wide ? config.pages * WIDE_ROWS_A_PAGE : config.pages * SCREEN_ROWS;
}

void memory_lay_out(void) {
    Cell *cells = DISPLAY_MEMORY;
    column_count = config.wide ? WIDE : NARROW;
    row_count = memory_rows();
    for (uint8_t row = 0; row < row_count; row++, cells += column_count)
        rows[row] = cells;
    view_is_stale = true;
}

void memory_blank(void) {
    brush.attributes = 0;
    brush.code = ' ';
    for (uint8_t row = 0; row < row_count; row++)
        cells_fill(rows[row], column_count);
}

Cell *cell_at(const Spot *where) {
    return rows[where->row] + where->column;
}

// The columns of the window that is being scrolled.
static uint8_t width;

static void copy_row(uint8_t to, uint8_t from) {
    memmove(rows[to] + window.left, rows[from] + window.left, width * sizeof(Cell));
}

static void clear_rows(uint8_t first, uint8_t count) {
    brush_clear();
    do
        cells_fill(rows[first++] + window.left, width);
    while (--count);
    view_is_stale = true;
}

static void rotate_up(uint8_t top, uint8_t bottom) {
    Cell **first = &rows[top];
    Cell *leaving = *first;
    memmove(first, first + 1, (uint8_t)(bottom - top) * sizeof(Cell *));
    rows[bottom] = leaving;
}

static void rotate_down(uint8_t top, uint8_t bottom) {
    Cell **first = &rows[top];
    Cell *leaving = rows[bottom];
    memmove(first + 1, first, (uint8_t)(bottom - top) * sizeof(Cell *));
    *first = leaving;
}

void memory_scroll_up(uint8_t top, uint8_t count) {
    count = lesser(count, window.region_bottom - top + 1);
    width = window.right - window.left + 1;
    uint8_t first_cleared = window.region_bottom - count + 1;
    if (width == column_count) {
        for (uint8_t left = count; left; left--)
            rotate_up(top, window.region_bottom);
    } else {
        for (; top < first_cleared; top++)
            copy_row(top, top + count);
    }
    clear_rows(first_cleared, count);
}

void memory_scroll_down(uint8_t top, uint8_t count) {
    count = lesser(count, window.region_bottom - top + 1);
    width = window.right - window.left + 1;
    if (width == column_count) {
        for (uint8_t left = count; left; left--)
            rotate_down(top, window.region_bottom);
    } else {
        for (uint8_t row = window.region_bottom; row >= top + count; row--)
            copy_row(row, row - count);
    }
    clear_rows(top, count);
}

void spot_to_cursor(void) {
    spot = window.cursor;
    spot_cell = cell_at(&spot);
}

bool spot_next(void) {
    if (spot.column != window.right) {
        spot.column++;
        spot_cell++;
        return true;
    }
    if (spot.row == window.bottom)
        return false;
    spot.row++;
    spot.column = window.left;
    spot_cell = cell_at(&spot);
    return true;
}

bool spot_previous(void) {
    if (spot.column != window.left) {
        spot.column--;
        spot_cell--;
        return true;
    }
    if (spot.row == window.top)
        return false;
    spot.row--;
    spot.column = window.right;
    spot_cell = cell_at(&spot);
    return true;
}

bool spot_is_protected(void) {
    return spot_cell->attributes & PROTECTED;
}

// The attributes of the cell from which a field is being followed.
static uint8_t field;

void spot_to_field_start(void) {
    field = spot_cell->attributes;
    while (spot_previous()) {
        if ((spot_cell->attributes ^ field) & PROTECTED) {
            spot_next();
            return;
        }
    }
}

void spot_to_field_end(void) {
    field = spot_cell->attributes;
    while (spot_next()) {
        if ((spot_cell->attributes ^ field) & PROTECTED) {
            spot_previous();
            return;
        }
    }
}
