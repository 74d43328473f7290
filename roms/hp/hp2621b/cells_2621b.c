// A cell of the 2621B is one byte. Its top bit is the enhancement, or else part of a national
// glyph.

#include <string.h>

#include "board.h"
#include "settings.h"

#define VIDEO_RAM ((Cell *)0xC000)

enum { ENHANCED = 0x80 };

Cell *board_cells(uint8_t index) {
    return VIDEO_RAM + index * COLUMNS;
}

Character cell_read(const Cell *cell) {
    if (*cell < ENHANCED || settings.national)
        return *cell;
    return CHARACTER(*cell - ENHANCED, settings.inverse ? INVERSE : UNDERLINE);
}

void cell_write(Cell *cell, Character character) {
    *cell = GLYPH(character);
    if (ENHANCEMENT(character) && !settings.national)
        *cell |= ENHANCED;
}

void cells_move(Cell *to, const Cell *from, uint8_t count) {
    memmove(to, from, count);
}
