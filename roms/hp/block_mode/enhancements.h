// Display enhancements and alternate character sets.
#pragma once

#include "interpreter.h"

// Starts an enhancement at the cursor.
void enhancement_start(uint8_t enhancement);
// ESC & d
extern const Family enhancement_control;

// SO, SI and ESC )
void sets_shift_out(void);
void sets_shift_in(void);
void sets_choose_alternate(void);

// What a code shows as in one of the sets of config.h.
Character sets_character(uint8_t set, uint8_t code);
// The set that SO shifts to.
uint8_t sets_alternate(void);
// The set that a character is from.
uint8_t sets_of(Character character);
