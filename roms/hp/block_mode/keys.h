// What keystrokes do.
#pragma once

#include "keyboard.h"

// Keys of this family, which repeat.
enum { KEY_INSERT_CHARACTER = KEY_INSERT, KEY_DELETE_CHARACTER = KEY_F1 + 8, KEY_FIRST_OF_MODEL };

// Acts on every keystroke in the queue.
void keys_serve(void);

// ESC c and ESC b
void keys_lock(void);
void keys_unlock(void);
bool keys_are_locked_anywhere(void);
