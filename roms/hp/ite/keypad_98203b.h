// The 98203B's numeric pad. No national layout moves it, and shifted it has what they lack.
#pragma once

#include "keyboard.h"

// Its twenty keys, in the controller's order, take codes of function keys that the ITE has not.
#define KEYPAD(number) KEY_FUNCTION('j' + (number))

// The character of the current keystroke if it is on the pad, or else NOT_A_CHARACTER.
int16_t keypad_character(void);
// The same for any key.
int16_t keypad_or_other_character(void);
