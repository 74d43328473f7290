// The vocabulary of every module.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

typedef void (*Command)(void);

enum {
    NUL = 0x00,
    ENQ = 0x05,
    BEL = 0x07,
    BS = 0x08,
    HT = 0x09,
    LF = 0x0A,
    VT = 0x0B,
    FF = 0x0C,
    CR = 0x0D,
    SO = 0x0E,
    SI = 0x0F,
    XON = 0x11,
    XOFF = 0x13,
    ETB = 0x17,
    CAN = 0x18,
    SUB = 0x1A,
    ESC = 0x1B,
    FS = 0x1C,
    RUB = 0x7F,
    // What starts a command: the CMD key, or a line's escape message character.
    CMD = 0x80,
    // No character, key, row or device.
    NONE = 0xFF,
};

// Sources of characters are the lines and the keyboard; destinations, the lines and the display.
enum { LINE_1, LINE_2, LINE_3, LINES, KEYBOARD = LINES, DISPLAY = LINES, DEVICES };

enum { SCREEN_ROWS = 24, NARROW = 80, WIDE = 132, MOST_PAGES = 8 };
enum { PAGE_BYTES = SCREEN_ROWS * NARROW * 2, MOST_ROWS = MOST_PAGES * SCREEN_ROWS };

// The video hardware's own form. The character set's number is in the two bits named for it.
typedef struct {
    uint8_t attributes, code;
} Cell;

enum {
    SET_HIGH = 0x01,
    CONCEALED = 0x04,
    BLINKING = 0x08,
    UNDERLINED = 0x10,
    PROTECTED = 0x20,
    BOLD = 0x40,
    INVERSE = 0x80,
    ALL_ATTRIBUTES = CONCEALED | BLINKING | UNDERLINED | PROTECTED | BOLD | INVERSE,
};
enum { ASCII_BITS = 0x7F, SET_LOW = 0x80 };
enum { ASCII_SET, GRAPHICS_SET, BLOCK_SET, APL_SET, CHARACTER_SETS };

// A place in display memory, counted from 0 whatever the window.
typedef struct {
    uint8_t row, column;
} Spot;

uint8_t lesser(uint8_t one, uint8_t other);
uint8_t greater(uint8_t one, uint8_t other);
