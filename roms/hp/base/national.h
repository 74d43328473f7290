// Between codes on the line, glyphs on the screen and caps on the keys.
//
// With seven data bits, a national set borrows up to eleven ASCII codes. With eight, its glyphs
// have Roman Extension codes of their own. Without national characters all three are ASCII.
#pragma once

#include "types.h"

// SO and SI
void national_select_secondary(void);
void national_select_primary(void);

uint8_t national_glyph(uint8_t code);
uint8_t national_code(uint8_t glyph);
// The glyph on the key that the US keyboard has `cap` on.
uint8_t national_key(uint8_t cap);

// These three know that an accent joins the letter after it.
void national_show(uint8_t code);
void national_type(uint8_t code);
void national_send(const uint8_t *glyphs, uint8_t count);
