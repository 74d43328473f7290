// A workspace's display memory: a ring of lines, the part that its window shows, and the cursor.
#pragma once

#include "line.h"

typedef enum { REPLACING, INSERTING, INSERTING_WITH_WRAP } Insertion;

// Rows and columns count from the corner of the workspace, and not of the window.
typedef struct {
    Line *first;
    Line *top;  // on the first row of the window
    Line *line; // under the cursor
    uint8_t rows;
    uint8_t columns;
    uint8_t height; // of the window
    uint8_t width;
    uint8_t top_row;
    uint8_t left_column;
    uint8_t row; // rolling can take it beyond the last
    uint8_t column;
    uint8_t left_margin;
    uint8_t right_margin;
    bool memory_lock;
    uint8_t locked_rows; // with none, memory lock protects from overflow
    Insertion insertion;
    bool format;
    bool shifted;     // into the alternate character set
    bool spaces_skip; // the space overwrite latch
    bool showing_functions;
    bool changed_line; // set whenever the cursor enters a line, for its reader to clear
    bool logs_top;
    bool logs_bottom;
} Display;

// That of the selected workspace.
extern Display display;

// The number of rows up to the last that holds anything.
uint8_t display_text_rows(void);
// Comes before every change to the cursor's line. If the cursor is beyond the last row, old lines
// make way; if memory lock forbids that, the bell rings and this returns false.
bool display_claim_line(void);

// Rolls so that `row` is at the top. The cursor keeps its place in the window.
void display_roll_to(uint8_t row);
// Moves the cursor to `row`, and rolls no more than it takes to show it.
void display_go_to_row(uint8_t row);
void display_reveal_column(void);
void display_line_feed(void);
void display_resize_window(uint8_t height, uint8_t width);

void display_lock(void);
void display_unlock(void);

void display_insert_line(void);
// Returns the new line, or null if there is no room.
Line *display_insert_line_below(void);
void display_delete_line(void);
