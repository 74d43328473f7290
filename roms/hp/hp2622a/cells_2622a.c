// A cell of the 2622A is a character byte, and an enhancement byte in the 4 KB page above it.
//
// The cursor compares only 12 bits of an address. All lines that can share the screen therefore
// keep their characters in one page.

#include <string.h>

#include "board.h"

#define TEXT_PAGE ((Cell *)0xC000)
#define MODEL_PAGE ((Cell *)0xE000)

enum { ENHANCEMENT_OFFSET = 0x1000 };
// Without this bit, a cell would take the enhancement of the one before it.
enum { LATCH = 0x10 };

Cell *board_cells(uint8_t index) {
    if (index < FIRST_MODEL_LINE)
        return TEXT_PAGE + index * COLUMNS;
    index -= FIRST_MODEL_LINE;
    return MODEL_PAGE + (index < MODEL_LINES ? index : MODEL_LINES) * COLUMNS;
}

Character cell_read(const Cell *cell) {
    return CHARACTER(*cell, cell[ENHANCEMENT_OFFSET] & ~LATCH);
}

void cell_write(Cell *cell, Character character) {
    *cell = GLYPH(character);
    cell[ENHANCEMENT_OFFSET] = ENHANCEMENT(character) | LATCH;
}

void cells_move(Cell *to, const Cell *from, uint8_t count) {
    memmove(to, from, count);
    memmove(to + ENHANCEMENT_OFFSET, from + ENHANCEMENT_OFFSET, count);
}
