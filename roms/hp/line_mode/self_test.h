// The tests that the operator or the host can ask for.
#pragma once

#include "types.h"

// ESC z: checks ROM and RAM, then shows the character set and the status.
void self_test(void);
// Needs the port looped back.
void self_test_datacomm(void);

// The character set comes in rows of this many glyphs.
enum { PATTERN_WIDTH = 64 };
uint8_t pattern_rows(void);
uint8_t pattern_first_glyph(uint8_t row);
