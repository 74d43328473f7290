// The main loop, in which the lines and the keyboard take turns.
#pragma once

#include "avt.h"

// Set by whatever may mean that the requester must wait before its next character.
extern bool turn_is_over;

// The requester's next character, or CMD.
void obey(uint8_t byte);
// Forgets every sequence that is half received.
void sequences_cancel(void);
