#pragma once

#include "types.h"

enum { DECIMAL_DIGITS = 3 };

// With leading zeros.
void decimal(uint8_t value, char digits[DECIMAL_DIGITS]);
