// What the terminal has to say on a multipoint line, with the headings that its menu asks for.
#pragma once

#include "types.h"

void messages_reset(void);
// Loses what is waiting, and the rest of a message that has begun.
void messages_drop(void);

// Waits for room in the outbox, unless RESET is pressed.
void message_add(uint8_t code);
void message_end(void);
// A message of one code, with no heading.
void message_of_one(uint8_t code);
