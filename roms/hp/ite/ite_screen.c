// screen.h for a display with a memory of its own, to which each row is copied.

#include "board.h"
#include "console_board.h"
#include "display.h"
#include "ite.h"
#include "screen.h"

enum { OFF_SCREEN = SCREEN_ROWS + LABEL_ROWS };

static const Line *label_row;

// A menu, which takes the whole screen.
static struct {
    const Line *lines;
    uint8_t row;
    uint8_t column;
} cover;

void board_show_labels(const Line *first) {
    label_row = first;
}

void screen_refresh(void) {
    bool visible = cover.lines || !(console.alpha_hidden || console.window_hidden);
    const Line *line = cover.lines ? cover.lines : display.top;
    for (uint8_t row = 0; row < SCREEN_ROWS; row++, line = line->next)
        board_show_row(row, visible ? line : NULL);

    labels_refresh(NO_COLUMN_NUMBER);
    board_show_row(SCREEN_ROWS, cover.lines || !console.alpha_hidden ? label_row : NULL);

    if (cover.lines)
        board_show_cursor(cover.row, cover.column);
    else
        board_show_cursor(visible ? display.row - display.top_row : OFF_SCREEN, display.column);
}

void screen_cover(Line *lines, uint8_t count) {
    lines_link(lines, count, FIRST_MODEL_LINE);
    cover.lines = lines;
}

void screen_point_at(const Line *line, uint8_t column) {
    cover.row = 0;
    for (const Line *above = cover.lines; above != line; above++)
        cover.row++;
    cover.column = column;
}

void screen_uncover(void) {
    cover.lines = NULL;
}
