// Display memory: a ring of lines, the part of it that is on the screen, and the cursor's line.
#pragma once

#include "line.h"

enum { LAST_COLUMN = COLUMNS - 1, LAST_ROW = MEMORY_ROWS - 1, LAST_SCREEN_ROW = SCREEN_ROWS - 1 };

typedef void (*LineObserver)(const Line *line);

// Rows count from the first line of memory.
typedef struct {
    Line *first;
    Line *top;  // on the first row of the screen
    Line *line; // under the cursor
    uint8_t top_row;
    uint8_t row;
    uint8_t column;
    uint8_t left_margin;
    uint8_t right_margin;
    uint8_t enhancement; // of what is entered next; it ends with the line
    bool inserting;
    bool spaces_skip;        // the space overwrite latch
    bool changed_line;       // set whenever the cursor enters a line, for its reader to clear
    bool spilled;            // what lies below the screen was pushed there by inserted lines
    LineObserver on_leave;   // told of the line that the cursor leaves
    LineObserver on_discard; // told of a line before it drops out of the top of memory
} Display;

extern Display display;

void display_reset(void);
// The number of rows up to the last that holds text.
uint8_t display_text_rows(void);

// Rolls so that `row` is at the top, or as near as memory allows. The cursor keeps its place.
void display_roll_to(uint8_t row);
// Moves the cursor to `row`, and rolls no more than it takes to show it.
void display_go_to_row(uint8_t row);
void display_line_feed(void);
void display_roll_up(void);
void display_roll_down(void);

void display_insert_line(void);
void display_delete_line(void);
void display_clear_line(void);
void display_clear_to_end(void);
