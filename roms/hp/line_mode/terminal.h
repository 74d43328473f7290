// The main loop, resets, and the passing of time.
#pragma once

#include "types.h"

// Returns to the power-on state, but keeps what the host has sent since.
void terminal_reset(void);
void terminal_bell(void);

// Whatever takes long calls one of these, so that the screen and the keyboard stay alive.
void terminal_poll(void);
void terminal_sleep(void);
void terminal_wait_tenths(uint8_t tenths);
// ESC @
void terminal_pause(void);
