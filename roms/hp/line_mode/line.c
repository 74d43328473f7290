#include "line.h"

#include "board.h"

void lines_link(Line *lines, uint8_t count, uint8_t first_index) {
    Line *previous = lines + count - 1;
    for (Line *line = lines; count--; previous = line++) {
        previous->next = line;
        line->previous = previous;
        if (!line->cells) {
            line->cells = board_cells(first_index);
            line->length = COLUMNS;
        }
        first_index++;
        line_clear(line);
    }
}

Line *line_after(Line *line, uint8_t count) {
    for (; count; count--)
        line = line->next;
    return line;
}

void line_write(Line *line, uint8_t column, Character character) {
    if (line->length <= column)
        line->length = column + 1;
    cell_write(line->cells + column, character);
}

uint8_t line_write_text(Line *line, uint8_t column, const char *text, uint8_t enhancement) {
    while (*text)
        line_write(line, column++, CHARACTER(*text++, enhancement));
    return column;
}

void line_clear(Line *line) {
    line->start_of_text = 0;
    uint8_t length = line->length;
    if (length) {
        line->length = 0;
        cells_blank(length, line->cells);
    }
}

void line_clear_from(Line *line, uint8_t column) {
    if (column < line->start_of_text)
        line->start_of_text = 0;
    if (column < line->length) {
        cells_blank(line->length - column, line->cells + column);
        line->length = column;
    }
}

void line_open_gap(Line *line, uint8_t column, uint8_t last) {
    if (column >= line->length)
        return;
    if (line->length <= last)
        last = line->length++;
    Cell *gap = line->cells + column;
    cells_move(gap + 1, gap, last - column);
}

void line_close_gap(Line *line, uint8_t column, uint8_t last) {
    if (column >= line->length)
        return;
    if (line->length <= last + 1)
        last = --line->length;
    Cell *gap = line->cells + column;
    cells_move(gap, gap + 1, last - column);
    cells_blank(1, line->cells + last);
}
