// What printing needs from a printer's driver.
#pragma once

#include "types.h"

bool printer_is_fitted(void);

// These return false if the printer has a fault, such as no paper or an open latch.

// Prints and feeds one line, which may be empty.
bool printer_line(const Character *characters, uint8_t count);
// Marks a page break without moving the paper.
bool printer_tick(void);
