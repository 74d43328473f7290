// The KATAKANA keyboard, in the layout of JIS X 6002.
#pragma once

#include "types.h"

// The JIS X 0201 code on the key that the US keyboard has `cap` on, or else `cap` itself.
uint8_t katakana_key(uint8_t cap);
