#include "windows.h"

#include "board.h"
#include "decimal.h"
#include "paged.h"
#include "product.h"
#include "protocols.h"
#include "workspace.h"

// In the gap between the labels: the cursor's column, and below it the workspace's number with
// each port's asterisk beside it.
enum { COLUMN_NUMBER_AT = 38, WORKSPACE_NUMBER_AT = COLUMNS + 40, UNKNOWN = 0xFF };

bool windows_are_inverse;

static struct {
    uint8_t column;
    uint8_t workspace;
} cursor;

static struct {
    uint8_t column;
    uint8_t workspace;
    uint8_t asterisks[PORTS];
} drawn;

// The table has a left and a right start for each row.
static uint16_t *start_of(uint8_t row, bool on_left) {
    return on_left ? &picture.rows[row].left : &picture.rows[row].right;
}

static void show_lines(const Display *shown, uint16_t *start) {
    uint8_t count = shown->rows - shown->top_row;
    uint16_t offset = ROW_START(shown->left_column);
    if (count > shown->height)
        count = shown->height;
    for (const Line *line = shown->top; count; count--, line = line->next, start += 2)
        *start = (uint16_t)line->cells + offset;
}

static void show_cursor(uint8_t first_row, uint8_t first_column) {
    picture.cursor_row = first_row + display.row - display.top_row;
    picture.cursor_column = first_column + display.column - display.left_column;
    if (!workspace->pause_frames)
        picture.control |= display.insertion ? CURSOR_ON | BLOCK_CURSOR : CURSOR_ON;
}

static void draw_borders(void) {
    const WindowConfig *window = active.layout.windows;
    for (uint8_t count = WORKSPACES; count && active.layout.shows_horizontal; count--, window++) {
        if (window->displayed && window->start_row > 1)
            *start_of(window->start_row - 2, window->on_left) |= DOTTED_BELOW;
        if (window->displayed && window->stop_row < SCREEN_ROWS)
            *start_of(window->stop_row - 1, window->on_left) |= DOTTED_BELOW;
    }
    if (active.layout.shows_vertical && picture.split && picture.split < COLUMNS)
        picture.control |= VERTICAL_BORDER;
}

static void show_windows(void) {
    const WindowConfig *window = active.layout.windows;
    picture.split = active.layout.border;
    for (uint8_t index = 0; index < WORKSPACES; index++, window++) {
        if (!window->displayed)
            continue;
        uint8_t row = window->start_row - 1;
        if (index == selected_workspace) {
            show_lines(&display, start_of(row, window->on_left));
            show_cursor(row, window->on_left ? 0 : picture.split);
        } else {
            show_lines(&workspaces[index].display, start_of(row, window->on_left));
        }
    }
    draw_borders();
}

void model_refresh(void) {
    uint16_t *start = &picture.rows[0].left;
    for (uint8_t count = 2 * SCREEN_ROWS; count; count--)
        *start++ = ROW_START(BLANK_CELLS);
    picture.rows[SCREEN_ROWS].left = ROW_START(LABEL_CELLS);
    picture.rows[SCREEN_ROWS + 1].left = ROW_START(LABEL_CELLS + COLUMNS);
    picture.control =
        (active.global.fifty_hertz ? FIFTY_HERTZ : 0) | (windows_are_inverse ? INVERSE_SCREEN : 0);
    if (menu_is_open()) {
        picture.split = 0;
        show_lines(&display, start_of(0, false));
        show_cursor(0, 0);
    } else {
        show_windows();
    }
    picture_show();
    cursor.column = display.column;
    cursor.workspace = cursor_workspace;
}

Character windows_character(uint8_t row, uint8_t column, bool with_borders) {
    enum { THIN_UPRIGHT = '.' };
    bool on_left = row >= SCREEN_ROWS || column < picture.split;
    uint16_t start = *start_of(row, on_left);
    Character character = cell_read(ROW_CELLS(start) + (on_left ? column : column - picture.split));
    if (!with_borders)
        return character;
    if ((picture.control & VERTICAL_BORDER) && row < SCREEN_ROWS && column == picture.split &&
        character == ' ')
        character = CHARACTER(THIN_UPRIGHT, LINE_DRAWING);
    return start & DOTTED_BELOW ? character | CHARACTER(0, UNDERLINE) : character;
}

static bool has_asterisk(const Port *shown) {
    uint8_t source = shown->config.asterisk;
    if (shown->config.type == MULTIPOINT) {
        if (source != SHOW_LINE_DATA_MODE)
            return source == SHOW_LINE_ACTIVITY && multipoint_is_active();
        source = SHOW_DATA_MODE;
    }
    return source != SHOW_NOTHING &&
           (uart_lines(shown->index) & (source == SHOW_DATA_MODE ? DATA_MODE : CLEAR_TO_SEND));
}

static void draw_column_number(void) {
    char digits[DECIMAL_DIGITS];
    bool leading = true;
    decimal(cursor.column + 1, digits);
    for (uint8_t index = 0; index < DECIMAL_DIGITS; index++) {
        leading &= digits[index] == '0';
        cell_write(LABEL_CELLS + COLUMN_NUMBER_AT + index, leading ? ' ' : digits[index]);
    }
}

void model_draw_indicators(void) {
    if (!labels_have_gap())
        return;
    if (labels_were_redrawn())
        drawn.column = drawn.workspace = drawn.asterisks[0] = drawn.asterisks[1] = UNKNOWN;
    if (drawn.column != cursor.column) {
        drawn.column = cursor.column;
        draw_column_number();
    }
    if (drawn.workspace != cursor.workspace) {
        drawn.workspace = cursor.workspace;
        cell_write(LABEL_CELLS + WORKSPACE_NUMBER_AT, '1' + cursor.workspace);
    }
    const Port *shown = ports;
    for (uint8_t index = 0; index < PORTS; index++, shown++) {
        uint8_t mark = has_asterisk(shown) ? '*' : ' ';
        if (drawn.asterisks[index] != mark) {
            drawn.asterisks[index] = mark;
            cell_write(LABEL_CELLS + WORKSPACE_NUMBER_AT - 1 + 2 * index, mark);
        }
    }
}
