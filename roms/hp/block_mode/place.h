// A second cursor, for walking through the selected workspace without rolling it.
#pragma once

#include "line.h"

typedef struct {
    Line *line;
    uint8_t row;
    uint8_t column;
} Place;

extern Place place;

void place_at_cursor(void);
void place_at_row(uint8_t row);
// To the start of the next line, or the end of the one before. False if there is none.
bool place_next_line(void);
bool place_previous_line(void);
// One column on, or to the next line.
bool place_advance(void);
bool place_retreat(void);
// To the nearest cell with any of `marks`, starting with its own.
bool place_find(uint8_t marks);
bool place_find_back(uint8_t marks);
void cursor_to_place(void);
