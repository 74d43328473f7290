#include "raster_2392a.h"

#include "board.h"
#include "host_port.h"
#include "keys_2392a.h"
#include "overlay.h"
#include "paged.h"
#include "port.h"
#include "product.h"
#include "settings.h"
#include "terminal.h"
#include "workspace.h"

__sfr __at(0x14) scroll_lines;

enum { TEXT_BLANKED = 0x80 };
enum { STATUS_ROW = SCREEN_ROWS + LABEL_ROWS, ENTERING_ROW };
enum { ROW_LINES = 14, LINES_IN_A_FRAME = 2 };

bool raster_scrolls_smoothly;
bool raster_blanks_text;

// The picture is of the lines from `upper` on, raised by `offset` scan lines.
static const Line *upper;
static uint8_t offset;

// The status row's indicators, a bit each.
enum { LOCKED = 1, MODEM_ACTIVE = 2, CAPITALS = 4, INSERTING_TEXT = 8, STOPPED = 16 };
static uint8_t workspace_indicators, drawn_indicators;

void raster_reset(void) {
    raster_scrolls_smoothly = raster_blanks_text = false;
}

bool raster_is_scrolling(void) {
    return raster_scrolls_smoothly && !menu_is_open() && (offset || upper != display.top);
}

// The hardware moves every row, so locked rows rule this out. So does a roll of more than one.
static void follow_top(void) {
    const Line *top = display.top;
    bool is_smooth = raster_scrolls_smoothly && !display.locked_rows;
    if (is_smooth && upper && upper->next == top && offset < ROW_LINES - LINES_IN_A_FRAME) {
        offset += LINES_IN_A_FRAME;
    } else if (is_smooth && top->next == upper && !offset) {
        upper = top;
        offset = ROW_LINES - LINES_IN_A_FRAME;
    } else {
        offset = is_smooth && upper == top && offset ? offset - LINES_IN_A_FRAME : 0;
        upper = top;
    }
}

static const Line *listed;

// Rows beyond the end of memory are blank.
static uint16_t next_row_start(void) {
    const Line *line = listed;
    if (!line)
        return ROW_START(BLANK_CELLS);
    listed = line->next;
    if (listed == display.first)
        listed = NULL;
    return ROW_START(line->cells);
}

static void list_rows(void) {
    RowStarts *row = picture.rows;
    listed = upper;
    for (uint8_t count = SCREEN_ROWS; count; count--, row++)
        row->left = next_row_start();
    picture.rows[ENTERING_ROW].left = next_row_start();
    picture.rows[SCREEN_ROWS].left = ROW_START(LABEL_CELLS);
    picture.rows[SCREEN_ROWS + 1].left = ROW_START(LABEL_CELLS + COLUMNS);
    picture.rows[STATUS_ROW].left =
        ROW_START(labels_shown() == NO_LABELS ? BLANK_CELLS : STATUS_CELLS);
}

void model_refresh(void) {
    follow_top();
    list_rows();
    picture.control = workspace->pause_frames || offset ? 0 : CURSOR_ON;
    if (menu_is_open())
        picture.control |= SHOW_OVERLAY;
    else if (raster_blanks_text)
        picture.control |= TEXT_BLANKED;
    picture.cursor_row = display.row - display.top_row;
    picture.cursor_column = display.column;
    picture_show();
    scroll_lines = offset;
    if (offset)
        terminal_touch();
    workspace_indicators =
        (keys_are_locked() ? LOCKED : 0) | (display.insertion ? INSERTING_TEXT : 0);
}

static bool modem_is_active(void) {
    uint8_t shown = active.datacomm.asterisk;
    uint8_t line = shown == SHOW_DATA_MODE ? DATA_MODE : CLEAR_TO_SEND;
    return shown != SHOW_NOTHING && (uart_lines(active.ports_are_swapped) & line);
}

void model_draw_indicators(void) {
    static const struct {
        uint8_t column;
        const char *text;
    } indicators[] = {{27, "KB Lockd"}, {39, "*"}, {45, "CAPS"}, {54, "Ins Char"}, {63, "STOP"}};

    uint8_t lit = workspace_indicators | (modem_is_active() ? MODEM_ACTIVE : 0) |
                  (modes.caps ? CAPITALS : 0) | (host_port_is_stopped ? STOPPED : 0);
    if (lit == drawn_indicators)
        return;
    drawn_indicators = lit;
    cells_blank(STATUS_CELLS, COLUMNS);
    for (uint8_t index = 0; lit; index++, lit >>= 1) {
        Cell *cell = STATUS_CELLS + indicators[index].column;
        for (const char *text = indicators[index].text; (lit & 1) && *text; text++)
            cell_write(cell++, *text);
    }
}
