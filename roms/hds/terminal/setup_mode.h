// Setup mode, in which the cursor pad edits the user and tab status lines.
#pragma once

#include "avt.h"

extern bool in_setup;

void setup_enter(void);
void setup_press(uint8_t code);
// Darkens the chosen field of the status row.
void setup_mark_field(void);
