// Typing Roman 8 with eight data bits: the Extend char key, and accents that wait for a letter.
#pragma once

#include "types.h"

// What a key gives with Extend char, by its cap on the US keyboard.
uint8_t mutes_extend(uint8_t cap);
// If `code` is an accent, shows it under the cursor until the next key, and returns true.
bool mutes_hold(uint8_t code);
// Takes that accent off the screen, and returns it, or 0.
uint8_t mutes_take(void);
// After a reset, which has cleared the text beneath it.
void mutes_forget(void);
// The accent alone for a space, and the letter alone if Roman 8 has no such pair.
uint8_t mutes_join(uint8_t accent, uint8_t letter);
