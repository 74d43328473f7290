// What the portable code needs from the hardware. Each board's folders implement it.
#pragma once

#include "line.h"

// Time

// Counts video frames.
extern volatile uint8_t board_frames;
// Sleeps until the next interrupt.
void board_sleep(void);
// Sleeps until a byte has been received, or until board_frames is no longer `frame`.
void board_idle(uint8_t frame);
// Abandons whatever is running and calls main() again, with all variables zero.
void board_restart(void);

// Sets the port, the frame rate and the form of the enhancement from `settings`.
void board_configure(void);
void board_bell(bool sounding);

// The next state that the key matrix was scanned in, or null if no key has moved since the last:
// KEY_COLUMNS bytes, with a 1 for each key that is down.
const uint8_t *board_next_keys(void);

// Video

// The cells of a line. line.h says how many there must be.
Cell *board_cells(uint8_t index);
// Called once, when there is something to show.
void board_start_video(void);
// From the next frame, shows `top` and the lines linked after it. A null cursor is hidden.
void board_show(const Line *top, const Cell *cursor);
// The same for the rows below the text.
void board_show_labels(const Line *first);

Character cell_read(const Cell *cell);
void cell_write(Cell *cell, Character character);
// In this order, SDCC passes both in registers.
void cells_blank(uint8_t count, Cell *first);
void cells_move(Cell *to, const Cell *from, uint8_t count);

// The port. Its driver drops padding, and paces the host with XON and XOFF if so configured.

// The next byte received, NUL if there is none, or DEL where one was damaged or lost.
uint8_t serial_receive(void);
// The same if the next byte is printable ASCII. Otherwise NUL, and the byte stays.
uint8_t serial_receive_text(void);
// False if the transmitter is still busy.
bool serial_transmit(uint8_t byte);
// Counts the bytes that have arrived.
extern volatile uint8_t serial_arrivals;
void serial_break(bool spacing);
void serial_terminal_ready(bool ready);
bool serial_modem_ready(void);

// Self-tests. They leave memory as they found it.

bool board_rom_is_good(void);
bool board_ram_is_good(void);
