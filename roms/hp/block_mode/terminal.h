// The main loop, resets, and the passing of time.
#pragma once

#include "types.h"

// ESC g and ESC E. They keep what the host has sent since.
void terminal_soft_reset(void);
void terminal_hard_reset(void);
// The RESET key, which empties the ports' buffers too.
void terminal_press_reset(void);

// Something that the screen shows may have changed.
void terminal_touch(void);

// Whatever takes long calls one of these, so that the screen and the keyboard stay alive.
void terminal_poll(void);
// False if RESET has been pressed, and the caller should give up.
bool terminal_sleep(void);
void terminal_wait(uint8_t frames);
uint8_t terminal_frames(uint8_t tenths_of_a_second);

// ESC @
void terminal_pause(void);
// Whether the selected workspace must take no more bytes for now. The others carry on.
bool terminal_holds_workspace(void);
// Waits until it may. False if it has been reset instead.
bool terminal_await_workspace(void);
