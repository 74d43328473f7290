// The windows' edges, and the width of the memory that they lie in.
#pragma once

#include "avt.h"

// Resets what depends on the edges of the requester's window.
void window_redefined(void);
// Runs a function with each window in turn as the requester's.
void for_each_window(Command command);

// Brings every window, and the screen, within display memory.
void windows_fit(void);
// Keeps the text that fits.
void change_width(bool wide);
// The VT100's way: clears everything, and makes every window one screen.
void change_width_and_clear(bool wide);
