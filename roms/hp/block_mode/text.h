// Entering and editing characters at the cursor.
#pragma once

#include "types.h"

// Stores a glyph of the base set and moves on.
void text_put(uint8_t glyph);
// The same for a character of any set.
void text_put_character(Character character);
// How many cells from the cursor on can simply be written; and moving on past some that were.
uint8_t text_plain_room(void);
void text_pass(uint8_t count);
// The two halves of text_put().
void text_store(uint8_t glyph);
void text_advance(void);
// Changes the glyph under the cursor, even in insert mode.
void text_replace(uint8_t glyph);
// Puts each character of a string.
void text_print(const char *text);

void text_insert_on(void);
void text_insert_with_wrap_on(void);
void text_insert_off(void);
void text_delete(void);
void text_delete_with_wrap(void);
void text_clear_line(void);
void text_clear_to_end(void);
