// The requester's cursor.
#pragma once

#include "avt.h"

// The rows that it addresses: the window, or in mode 206 the scrolling region.
uint8_t area_top(void);
uint8_t area_bottom(void);
void cursor_home(void);
// To the start of the next row, or from the last to home.
void cursor_wrap(void);
void cursor_back(void);
