// The parts of a terminal test's pattern that every model shows.
#pragma once

#include "types.h"

// Goes to the next line, and clears it.
void pattern_new_line(void);
// The letter of each enhancement, in that enhancement.
void pattern_enhancements(void);
// The fourteen bytes.
void pattern_status(void);
