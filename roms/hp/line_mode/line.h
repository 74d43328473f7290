// A line of cells. The video hardware follows the links, so that rolling moves no text.
#pragma once

#include "model.h"
#include "types.h"

typedef struct Line {
    struct Line *next; // video drivers in assembly rely on the order of these two
    Cell *cells;
    struct Line *previous;
    uint8_t length;        // every cell from here on is blank
    uint8_t start_of_text; // 1 + the column where typing began, or 0
} Line;

// How the board's lines are shared out. Any that follow are the model's.
enum {
    FIRST_LABEL_LINE = MEMORY_ROWS,
    EDITOR_LINE = FIRST_LABEL_LINE + LABEL_ROWS,
    FIRST_MODEL_LINE,
};

// Makes a ring of `count` blank lines from the board's lines that start at `first_index`.
void lines_link(Line *lines, uint8_t count, uint8_t first_index);
Line *line_after(Line *line, uint8_t count);

void line_write(Line *line, uint8_t column, Character character);
// Returns the column after the text.
uint8_t line_write_text(Line *line, uint8_t column, const char *text, uint8_t enhancement);
void line_clear(Line *line);
void line_clear_from(Line *line, uint8_t column);
// Moves the cells from `column` one place right. The one in column `last` is lost.
void line_open_gap(Line *line, uint8_t column, uint8_t last);
// Removes the cell at `column`. A blank enters in column `last`.
void line_close_gap(Line *line, uint8_t column, uint8_t last);
