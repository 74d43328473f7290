// What the 2392A's screen shows: the text or a menu, the labels, and the status row.
#pragma once

#include "types.h"

extern bool raster_scrolls_smoothly;
extern bool raster_blanks_text;

void raster_reset(void);
// Whether the selected workspace has rolled, and the screen is still catching up with it.
bool raster_is_scrolling(void);
