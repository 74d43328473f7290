// Fields, and format mode, in which everything outside them is protected.
//
// A field that reaches the end of its line goes on in the next, if that begins with one of the
// same kind. `kinds` is UNPROTECTED, or FIELD_START to take in transmit-only fields.
#pragma once

#include "types.h"

// ESC [, ESC {, ESC ], and ESC 6, 7 and 8
void forms_start_unprotected(void);
void forms_start_transmit_only(void);
void forms_end_field(void);
void forms_start_alphabetic(void);
void forms_start_numeric(void);
void forms_start_alphanumeric(void);

void forms_format_on(void);
void forms_format_off(void);

// These move `place`.

// Stays where it is if that is in a field, and otherwise goes to the next. False if there is none.
bool forms_reach_field(uint8_t kinds);
// The column after the part of the field that is in this line.
uint8_t forms_field_end(void);
// From that column, goes to the rest of the field, if there is any.
bool forms_continue_field(void);

// These move the cursor, and go round from the last field to the first.

void forms_first_field(uint8_t kinds);
void forms_next_field(uint8_t kinds);
void forms_previous_field(void);
// Stays if the cursor is in a field. False if there is no field to go to.
bool forms_enter_field(void);
// The same, but only as far as the window shows.
void forms_enter_field_on_page(void);
// After a character.
void forms_advance(void);

// The last column that inserting or deleting at the cursor affects.
uint8_t forms_subfield_last_column(void);
// Whether the operator may enter this glyph at the cursor. If not, says why.
bool forms_accept(uint8_t glyph);
void forms_clear_field(void);
void forms_clear_to_end(void);
