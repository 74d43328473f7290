// Changing the text of the requester's window.
#pragma once

#include "avt.h"

// Shows any code at the cursor, as a picture if it is a control, and moves on.
void write_character(uint8_t code);
// The same, many times faster, for as much of a text as is ordinary. Returns how much that was.
uint8_t write_run(const uint8_t *text, uint16_t count);
// Opens one cell at the cursor, which keeps what it held. False if protection forbids.
bool make_room(void);
// Clears from `spot` to `last` inclusive, in reading order.
void erase_to(const Spot *last, bool protected_too);
void erase_window(bool protected_too);
void tab_to_next_field(void);
