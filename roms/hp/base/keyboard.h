// Turns the scanned key matrix into a queue of keystrokes, with repeats.
#pragma once

#include "types.h"

// Below these, a key's code is the ASCII character on the cap of the US keyboard.
enum {
    KEY_SHIFT = 0x80,
    KEY_CONTROL,
    KEY_EXTEND, // while it is down, every keystroke has one of these before it
    KEY_NUM,
    KEY_CAPS,
    KEY_RETURN,
    KEY_ENTER,
    KEY_BREAK,
    KEY_RESET,
    KEY_LABELS,
    KEY_USER_KEYS,
    KEY_INSERT,
    KEY_MODES,
    KEY_F1 = 0x90, // to f8; from here on, keys repeat
    KEY_FIRST_PAD = 0xA0,
    KEY_FIRST_FUNCTION = 0xB0,
};

// A key of a numeric pad, from ',' to '9', which no national layout moves.
#define KEY_PAD(character) (KEY_FIRST_PAD - ',' + (character))
#define KEY_IS_PAD(key) ((uint8_t)((key)-KEY_FIRST_PAD) < KEY_FIRST_FUNCTION - KEY_FIRST_PAD)
// A key that does ESC and a letter.
#define KEY_FUNCTION(letter) (KEY_FIRST_FUNCTION - '0' + (letter))

typedef struct {
    uint8_t plain;
    uint8_t shifted;
} KeyCap;

typedef struct {
    uint8_t key;
    bool shift;
    bool control;
    bool repeated;
    bool is_on_pad; // shifted, such a key gives an ASCII code
} Keystroke;

// The one that keyboard_next() took from the queue.
extern Keystroke keystroke;

void keyboard_reset(void);
// Once a frame. CTRL and SHIFT with BREAK or RESET restart the firmware from here.
void keyboard_scan(void);
bool keyboard_next(void);
bool keyboard_is_repeating(void);
// Whether a key is waiting in the queue.
bool keyboard_holds(uint8_t key);
// Whether RETURN is down or waiting in the queue. If so, the queue is emptied.
bool keyboard_interrupts(void);
