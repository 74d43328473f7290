// What the ITE has beyond the terminals' settings and modes.
#pragma once

#include "keyboard.h"
#include "labels.h"

// Keys that have no escape sequence take the codes of function keys that no terminal has.
enum {
    KEY_ALPHA = KEY_FUNCTION(':'),
    KEY_GRAPHICS,
    KEY_ANY_CHARACTER,
    KEY_DISPLAY_FUNCTIONS,
    KEY_CLEAR_AIDS,
    KEY_USER_MENU,
    KEY_HARD_RESET,
};

enum { RETURN_LENGTH = 2 };

typedef struct {
    uint8_t language; // as the configuration menu lists them
    uint8_t return_definition[RETURN_LENGTH];
    bool katakana;
    bool typing_katakana;
    bool alpha_hidden;
    bool window_hidden; // the rows above the labels
    bool graphics_shown;
} Console;

extern Console console;

void ite_hard_reset(void);
void ite_soft_reset(void);
void ite_toggle_display_functions(void);

void ite_show_modes(void);
void ite_show_configuration(void);
// Removes the labels, and leaves the user keys working.
void ite_clear_labels(void);
