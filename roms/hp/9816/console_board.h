// What a computer's console has, beyond what board.h asks of every terminal.
#pragma once

#include "line.h"

// Where a key matrix would have them. Any other key's position is its code.
enum { POSITION_SHIFT = 0, POSITION_CONTROL = 2, POSITION_RESET = 5 };

// The keyboard's nationality, as its jumpers give it.
enum { JUMPERS_US, JUMPERS_FRENCH, JUMPERS_GERMAN, JUMPERS_SWEDISH, JUMPERS_SPANISH, JUMPERS_KANA };
uint8_t board_nationality(void);

// Brings one row of the screen up to date. A null line is a blank row.
void board_show_row(uint8_t row, const Line *line);
void board_show_cursor(uint8_t row, uint8_t column);
void board_show_graphics(bool shown);
void board_show_katakana(bool shown);

// Begins a field at `column`. It runs to the next one, or to the end of the line's text.
void line_begin_field(Line *line, uint8_t column, uint8_t enhancement);
// Makes a field that begins at `column` begin one place later, unless another does.
void line_defer_field(Line *line, uint8_t column);
