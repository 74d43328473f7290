// The fifteen keys that can execute their commands, transmit them, do both or do neither.
#pragma once

#include "avt.h"

// False if the code is not one of theirs.
bool pad_press(uint8_t code);
// Setup's two choices: all execute, or all but the arrows do.
void pad_preset(bool arrows_transmit);
bool pad_only_executes(void);
