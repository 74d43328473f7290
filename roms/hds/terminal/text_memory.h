// Display memory: rows of cells, put in order by a table so that a full-width scroll moves no text.
#pragma once

#include "avt.h"

extern Cell *rows[MOST_ROWS];
extern uint8_t row_count, column_count;

// How many rows of the configured width the configured pages hold.
uint8_t memory_rows(void);
// Divides them so, whatever they hold.
void memory_lay_out(void);
void memory_blank(void);
Cell *cell_at(const Spot *where);

// These move the requester's text between row `top` and the bottom of its scrolling region, and
// clear the rows that are left.
void memory_scroll_up(uint8_t top, uint8_t count);
void memory_scroll_down(uint8_t top, uint8_t count);

// A walk through the requester's window, in reading order.
extern Spot spot;
extern Cell *spot_cell;
void spot_to_cursor(void);
// These are false, and stay, at the end of the window.
bool spot_next(void);
bool spot_previous(void);
bool spot_is_protected(void);
// To an end of the run of cells that are protected, or not, as this one is.
void spot_to_field_start(void);
void spot_to_field_end(void);
