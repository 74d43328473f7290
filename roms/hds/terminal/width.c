// Changing between 80 and 132 columns, which divide the same memory into different rows.
#include "jobs.h"
#include "state.h"
#include "status_row.h"
#include "text_memory.h"
#include "viewport.h"
#include "window_shapes.h"

// Memory as it was, and how many of its first rows are lost so that the screen's are not.
static uint8_t old_rows, old_columns, dropped;

static void fit_row(uint8_t *row) {
    if (window.bottom >= dropped)
        *row = greater(*row, dropped) - dropped;
    *row = lesser(*row, row_count - 1);
}

static void fit_column(uint8_t *column) {
    *column = lesser(*column, column_count - 1);
}

static void fit_spot(Spot *where) {
    fit_row(&where->row);
    fit_column(&where->column);
}

// An edge that was memory's own stays so.
static void fit_window(void) {
    bool region_to_bottom = window.region_bottom == window.bottom;
    bool to_bottom = window.bottom == old_rows - 1;
    fit_spot(&window.cursor);
    fit_spot(&window.start_mark);
    fit_spot(&window.saved.cursor);
    fit_row(&window.region_top);
    fit_row(&window.region_bottom);
    fit_row(&window.top);
    fit_row(&window.bottom);
    fit_column(&window.left);
    fit_column(&window.right);
    if (window.right == old_columns - 1)
        window.right = column_count - 1;
    if (to_bottom)
        window.bottom = row_count - 1;
    if (region_to_bottom)
        window.region_bottom = window.bottom;
    window.wrap = 0;
}

static void fit_everything(void) {
    for_each_window(fit_window);
    config.screen_top = lesser(config.screen_top - dropped, row_count - SCREEN_ROWS);
    if (config.background_row >= row_count)
        config.background_row = NONE;
    view_include(window_of(KEYBOARD)->cursor.row);
}

void windows_fit(void) {
    old_rows = old_columns = dropped = 0;
    fit_everything();
}

static Cell spare[NARROW];

// The rows that are lost go to the end.
static void drop_rows(void) {
    uint8_t kept = old_rows - dropped;
    memmove(spare, rows, dropped * sizeof(Cell *));
    memmove(rows, rows + dropped, kept * sizeof(Cell *));
    memmove(rows + kept, spare, dropped * sizeof(Cell *));
}

// Moves the text that both widths have, so that its rows lie in memory in their order. Each row
// that is out of place is pulled into its own, which leaves a hole for the next.
static void sort_rows(void) {
    Cell *first = DISPLAY_MEMORY;
    for (uint8_t start = 0; start < old_rows; start++, first += old_columns) {
        Cell *hole = first, *source;
        uint8_t row = start;
        if (rows[row] == hole)
            continue;
        memmove(spare, hole, sizeof spare);
        do {
            source = rows[row];
            memmove(hole, source == first ? spare : source, sizeof spare);
            rows[row] = hole;
            hole = source;
            row = (uint16_t)(source - DISPLAY_MEMORY) / old_columns;
        } while (source != first);
    }
}

static void move_row(uint8_t row) {
    uint8_t kept = row < old_rows ? NARROW : 0;
    const Cell *old = DISPLAY_MEMORY + (config.wide ? row * NARROW : row * WIDE);
    memmove(rows[row], old, kept * sizeof(Cell));
    cells_fill(rows[row] + kept, column_count - kept);
}

// One page of wide rows would not fill the screen.
static bool begin_change(bool wide) {
    if (wide && config.pages == 1)
        return false;
    jobs_cancel_copying();
    video_set_width(wide);
    config.wide = wide;
    return true;
}

static void end_change(void) {
    status_row_changed();
    view_refresh();
    video_on();
}

void change_width(bool wide) {
    if (wide == config.wide || !begin_change(wide))
        return;
    old_rows = row_count;
    old_columns = column_count;
    uint8_t needed = config.screen_top + SCREEN_ROWS;
    dropped = needed - lesser(needed, memory_rows());
    drop_rows();
    sort_rows();
    memory_lay_out();

    brush.attributes = 0;
    brush.code = ' ';
    // In the order that overwrites no row before it has moved.
    for (uint8_t done = 0; done < row_count; done++)
        move_row(wide ? row_count - 1 - done : done);
    fit_everything();
    end_change();
}

static void make_one_screen(void) {
    window.top = window.left = 0;
    window.bottom = SCREEN_ROWS - 1;
    window.right = column_count - 1;
    window_redefined();
}

void change_width_and_clear(bool wide) {
    if (!begin_change(wide))
        return;
    memory_lay_out();
    memory_blank();
    for_each_window(make_one_screen);
    config.screen_top = 0;
    windows_fit();
    end_change();
}
