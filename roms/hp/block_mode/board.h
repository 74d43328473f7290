// What the block-mode family needs from the hardware.
#pragma once

#include "config.h"
#include "model.h"
#include "types.h"

// Time

// Counts video frames.
extern volatile uint8_t board_frames;
// Sleeps, unless there has been an interrupt since the last call.
void board_sleep(void);
void board_disable_interrupts(void);
void board_enable_interrupts(void);
// Abandons whatever is running and calls main() again, with all variables zero.
void board_restart(void);

// The keyboard

// The next state of the key matrix, or null if no key has moved since the last: KEY_COLUMNS
// bytes, with a 1 for each key that is down.
const uint8_t *board_next_keys(void);
enum { SILENCE = 15, LOUD = 0x10 };
// A pitch from 0 to 14 with or without LOUD, or SILENCE.
void board_tone(uint8_t tone);
void board_click(void);

// Cells. Each has a character, which the screen shows, and marks, which it does not. Numbers are
// words here because SDCC passes those in registers.

Character cell_read(const Cell *cell);
void cell_write(Cell *cell, Character character);
uint8_t cell_marks(const Cell *cell);
void cell_set_marks(Cell *cell, uint16_t marks);
void cells_blank(Cell *first, uint16_t count);
void cells_unmark(Cell *first, uint16_t count);
// With their marks.
void cells_move(Cell *to, const Cell *from, uint16_t count);

#define WITH_COUNT(bits, count) ((uint16_t)(bits) << 8 | (uint8_t)(count))
// How many of `count` cells come before the first with any of the marks in `bits`.
uint8_t cells_find(const Cell *first, uint16_t bits_with_count);
// Gives `count` cells the enhancement in `bits`. They keep their character sets.
void cells_enhance(Cell *first, uint16_t bits_with_count);

// Battery RAM

uint8_t battery_read(uint16_t address);
void battery_write(uint16_t address, uint16_t byte);

// The receive buffers, one for each UART. A cell holds a code, and its errors as an enhancement.

typedef struct {
    Cell *in;
    Cell *out;
    Cell *first;
    Cell *end;
    volatile uint16_t count;
    // The interrupt stores a sound code by itself, if it is no lower and the count is lower.
    uint16_t quiet_count;
    uint8_t lowest_quiet;
} Ring;

extern Ring rings[PORTS];

// With interrupts disabled, and only if there is room.
void ring_put(uint8_t uart, uint16_t entry);
// -1 if it is empty.
int16_t ring_take(uint8_t uart);
// The oldest code, which is taken only if it is CR or LF. NUL if there is none or it is damaged.
uint8_t ring_take_line_end(uint8_t uart);
// Moves undamaged printing codes to cells, and returns how many. It may leave some.
uint8_t ring_take_text(Cell *to, uint16_t uart_with_count);

// The UARTs. Their interrupts call port_interrupt() with whatever is not quiet.

enum {
    UART_RECEIVED = 0x100, // the low byte is the character
    UART_OVERRUN = 0x200,
    UART_PARITY_ERROR = 0x400,
    UART_FRAMING_ERROR = 0x800,
    UART_ERRORS = UART_OVERRUN | UART_PARITY_ERROR | UART_FRAMING_ERROR,
    UART_CAN_TRANSMIT = 0x2000,
    UART_DRAINED = 0x4000,
};
// Outputs, and then inputs.
enum {
    TERMINAL_READY = 1,
    REQUEST_TO_SEND = 2,
    RATE_SELECT = 4,
    SECONDARY_REQUEST = 8,
    LOOPED = 16
};
enum { CLEAR_TO_SEND = 0x10, DATA_MODE = 0x20, SECONDARY_READY = 0x40, RECEIVER_READY = 0x80 };

// Sets the rate and the frame. If they are as they were, no character is disturbed.
void uart_configure(uint8_t uart, const PortConfig *config);
// Takes the received character, if there is one, and clears the interrupt.
uint16_t uart_poll(uint8_t uart);
void uart_transmit(uint8_t uart, uint8_t byte);
void uart_set_lines(uint8_t uart, uint8_t outputs);
uint8_t uart_lines(uint8_t uart);
void uart_break(uint8_t uart, bool spacing);

// The integral printer's controller

enum { PRINTER_BUSY = 1, PRINTER_ABSENT = 2, PRINTER_FAULT = 4 };
enum { PRINTER_RESET, PRINT_NORMAL, PRINT_EXPANDED, PRINT_COMPRESSED, PRINT_TICK };

uint8_t printer_state(void);
// Adds to the line that the next PRINT_ command prints.
void printer_add(Character character);
void printer_command(uint8_t command);
