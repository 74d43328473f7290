// The 2392A's eight pages of text fill display memory, so its menus are in an overlay, which takes
// the place of the first cells while the menu's workspace is selected.
#pragma once

#include "types.h"

// In the video's control register.
enum { SHOW_OVERLAY = 0x08 };

void overlay_clear(void);
// As board_faulty_ram(), which tests the rest.
const char *overlay_faulty_ram(void);
