// What the terminal needs from its board. model.h says where the memories are.
#pragma once

#include "avt.h"
#include "model.h"

// Time

enum { FRAMES_A_SECOND = 60 };
extern volatile uint8_t board_frames;
// Sleeps, unless there has been an interrupt since the last call.
void board_sleep(void);

// Memory

// Pages of display memory that are fitted, from DISPLAY_MEMORY.
uint8_t board_pages(void);
bool board_rom_is_good(uint8_t chip);
// Leaves the bytes as they were.
bool board_ram_is_good(uint8_t *first, uint16_t count);
// Fletcher's, modulo 256, and from 1 so that zeros do not pass.
uint16_t checksum(const void *first, uint16_t count);

// Cells. Counts are words because SDCC passes those in registers; none exceeds a row.

extern Cell brush, stencil;
void cells_fill(Cell *first, uint16_t count);
// Each cell keeps the bits that are set in the stencil, and gains those of the brush.
void cells_paint(Cell *first, uint16_t count);
// Stores up to `most` characters with the brush, as far as a control or a protected cell, and
// returns how many.
uint8_t cells_write(Cell *first, const uint8_t *text, uint16_t most);
// How many cells come before a concealed space, or one with an attribute of the high byte.
uint8_t cells_before_stop(const Cell *first, uint16_t attributes_and_count);

// Video

enum { VIDEO_REVERSED = 1, VIDEO_BLOCK_CURSOR = 2, VIDEO_MARKS_PROTECTED = 4 };
// Darkens the screen until video_on().
void video_set_width(bool wide);
void video_on(void);
void video_set_style(uint8_t style);
// The text rows are read from `rows` during this call.
void video_show(Cell **rows, const Cell *status_row);
void video_place_cursor(uint8_t screen_row, uint8_t column);

// The lines. Their interrupt fills the buffers of buffers.h.

enum { BAUD_300 = 5, BAUD_9600 = 14, BAUD_RATES };
enum { NO_PARITY, EVEN_PARITY, ODD_PARITY, MARK_PARITY, SPACE_PARITY, PARITIES };
enum { PARITY_ERROR = 0x2000 }; // beside a received character

typedef struct {
    uint8_t baud, parity;
    bool two_stop_bits;
} Framing;

// If it is as it was, no character is disturbed.
void serial_set_framing(uint8_t line, const Framing *framing);
bool serial_has_room(uint8_t line);
bool serial_is_drained(uint8_t line);
void serial_send(uint8_t line, uint8_t byte);
void serial_break(uint8_t line, bool spacing);
void serial_request_to_send(uint8_t line, bool on);
bool serial_clear_to_send(uint8_t line);
void interrupts_off(void);
void interrupts_on(void);

// The keyboard. Its interrupt calls key_received() with ASCII or one of these.

enum {
    KEY_F1 = 0x83,
    KEY_PF1 = 0x8F,
    KEY_CMD = 0x93,
    KEY_PRINT,
    KEY_PRINT_SCREEN,
    KEY_STATUS,
    KEY_PAD_TAB,
    KEY_ENTER = 0x9A,
    KEY_PAD_COMMA,
    KEY_PAD_MINUS,
    KEY_PAD_9 = 0xA7,
    KEY_UP,
    KEY_DOWN,
    KEY_RIGHT,
    KEY_LEFT,
    KEY_HOME,
    KEY_SCROLL,
    KEY_PAGE,
    KEY_SETUP = 0xB0,
    KEY_RESET,
    KEY_BREAK,
    KEY_ESC,
    KEY_TAB,
    KEY_BACKSPACE,
    KEY_RUB_OUT,
    KEY_LINE_FEED,
    KEY_CAPS_LOCK = 0xB9,
    SHIFTED = 0x40,
};

enum { BELL = 0x01, INSERT_LAMP = 0x04, CAPS_LAMP = 0x20 };
void keyboard_signal(uint8_t signals);
