// What keystrokes do.
#pragma once

#include "types.h"

// A page that has the keyboard for a while.
typedef void (*KeyHandler)(uint8_t key);

enum { NOT_A_CHARACTER = -1 };

// Acts on every keystroke in the queue.
void keys_serve(void);
// Null gives the keyboard back.
void keys_divert(KeyHandler handler);
bool keys_are_diverted(void);
// The code that the current keystroke generates, or NOT_A_CHARACTER.
int16_t keys_character(void);
void keys_toggle_insert(void);
