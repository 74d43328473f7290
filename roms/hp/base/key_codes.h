// From keys to characters, by way of the layout, CTRL and the two kinds of capitals.
#pragma once

#include "types.h"

enum { NOT_A_CHARACTER = -1 };

// The code that the current keystroke generates, or NOT_A_CHARACTER.
int16_t keys_character(void);
