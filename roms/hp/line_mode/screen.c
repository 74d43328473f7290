#include "screen.h"

#include "board.h"
#include "display.h"
#include "labels.h"

static bool cursor_hidden;

static struct {
    Line *lines;
    uint8_t count;
    const Line *cursor_line;
    uint8_t column;
} cover;

void screen_refresh(void) {
    const Line *top = display.top;
    const Line *cursor_line = display.line;
    uint8_t column = display.column;
    if (cover.count) {
        cover.lines[cover.count - 1].next = line_after(display.top, cover.count);
        top = cover.lines;
        cursor_line = cover.cursor_line;
        column = cover.column;
    }
    board_show(top, cursor_hidden ? NULL : cursor_line->cells + column);
    labels_refresh(column);
}

void screen_hide_cursor(bool hidden) {
    cursor_hidden = hidden;
}

void screen_cover(Line *lines, uint8_t count) {
    cover.lines = lines;
    cover.count = count;
    screen_point_at(lines, 0);
}

void screen_point_at(const Line *line, uint8_t column) {
    cover.cursor_line = line;
    cover.column = column;
}

void screen_uncover(void) {
    cover.count = 0;
}
