// Entering and editing characters at the cursor.
#pragma once

#include "interpreter.h"

// Stores a glyph and moves on.
void text_put(uint8_t glyph);
// The same, and then for the ASCII text that has been received after it, to the end of the line.
void text_put_received(uint8_t glyph);
// The same in a terminal with national characters.
void text_put_national(uint8_t code);
// The two halves of text_put().
void text_store(uint8_t glyph);
void text_advance(void);
// Changes the glyph under the cursor, even in insert mode.
void text_replace(uint8_t glyph);

void text_insert_on(void);
void text_insert_off(void);
void text_delete(void);
// Enhances the character under the cursor and moves on.
void text_enhance(void);

// ESC & d
extern const Family text_enhancements;
