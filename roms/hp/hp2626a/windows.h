// The screen: which cells each part of it shows.
#pragma once

#include "types.h"

extern bool windows_are_inverse;

// What a place on the screen shows. On paper, a border is an underline, or a line in a blank cell.
Character windows_character(uint8_t row, uint8_t column, bool with_borders);
