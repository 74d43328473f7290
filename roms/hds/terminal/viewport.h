// Which 24 rows of display memory are on the screen.
#pragma once

#include "avt.h"

// Set when the screen's rows, or their order, may have changed.
extern bool view_is_stale;

void view_refresh(void);
// Once a frame.
void view_tick(void);
// Moves the screen as little as shows that row.
void view_include(uint8_t row);
// Shows the keyboard's window, if it fits the screen, and its cursor in any case.
void view_keyboard_window(void);
