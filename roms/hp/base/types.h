// The vocabulary of every module.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

typedef void (*Action)(void);

enum {
    NUL = 0x00,
    ETX = 0x03,
    EOT = 0x04,
    ENQ = 0x05,
    ACK = 0x06,
    BEL = 0x07,
    BS = 0x08,
    HT = 0x09,
    LF = 0x0A,
    FF = 0x0C,
    CR = 0x0D,
    SO = 0x0E,
    SI = 0x0F,
    DC1 = 0x11,
    DC2 = 0x12,
    ESC = 0x1B,
    RS = 0x1E,
    US = 0x1F,
    DEL = 0x7F,
};

// The first four are the bits of the letter in ESC & d.
enum { BLINK = 1, INVERSE = 2, UNDERLINE = 4, HALF_BRIGHT = 8, LINE_DRAWING = 0x40 };

// What a cell shows: an ASCII or Roman Extension glyph, and its enhancement.
typedef uint16_t Character;

#define CHARACTER(glyph, enhancement) ((Character)(enhancement) << 8 | (uint8_t)(glyph))
#define GLYPH(character) ((uint8_t)(character))
#define ENHANCEMENT(character) ((uint8_t)((character) >> 8))
