// What the board of docs/hp2626a-board.md has beyond the family's board.h.
#pragma once

#include "model.h"
#include "types.h"

// Video

// Added to a row's start.
#define DOTTED_BELOW 0x8000

typedef struct {
    uint16_t left;
    uint16_t right;
} RowStarts;

#define ROW_START(cell) ((uint16_t)(cell) - (uint16_t)WINDOW)
#define ROW_CELLS(start) (WINDOW + ((start)&0x3FFF))

enum {
    FIFTY_HERTZ = 0x02,
    INVERSE_SCREEN = 0x04,
    VERTICAL_BORDER = 0x08,
    CURSOR_ON = 0x20,
    BLOCK_CURSOR = 0x40,
};

typedef struct {
    RowStarts rows[VIDEO_ROWS];
    uint8_t control;
    uint8_t split;
    uint8_t cursor_row;
    uint8_t cursor_column;
} Picture;

extern Picture picture;
// From the next frame.
void picture_show(void);

// Tests

// As opposed to reset.
extern bool board_was_switched_on;
// Starts again with the power-on test.
void board_power_on(void);
bool board_has_extended_sets(void);
bool board_keyboard_is_good(void);

enum { ROM_CHIP_SIZE = 0x2000, ROM_CHIPS = ROM_SIZE / ROM_CHIP_SIZE };
uint8_t board_rom_sum(uint8_t chip);
bool board_rom_is_good(uint8_t chip);
// The name of a RAM that fails, or null. What they hold is kept.
const char *board_faulty_ram(void);
// The same for the first cells of display memory alone.
const char *board_faulty_plane(uint16_t cells);
