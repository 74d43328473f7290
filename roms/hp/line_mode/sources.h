// The two sources of bytes for the interpreter, and display functions mode.
#pragma once

#include "interpreter.h"

void interpreter_reset(void);
void interpret_from_host(uint8_t code);
void interpret_from_keyboard(uint8_t code);
// Does what ESC and `letter` would.
void interpret_function(uint8_t letter);

void display_functions_on(void);
