// Defining a soft key from the keyboard, in a line laid over the top of the screen.
#pragma once

#include "types.h"

void key_editor_open(uint8_t index);
