#pragma once

#include "types.h"

// Three digits, with leading zeros. The next call overwrites them.
const char *decimal(uint8_t value);
