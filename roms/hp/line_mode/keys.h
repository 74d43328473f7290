// What keystrokes do.
#pragma once

#include "key_codes.h"

// A page that has the keyboard for a while.
typedef void (*KeyHandler)(uint8_t key);

// Acts on every keystroke in the queue.
void keys_serve(void);
// Null gives the keyboard back.
void keys_divert(KeyHandler handler);
bool keys_are_diverted(void);
void keys_toggle_insert(void);
