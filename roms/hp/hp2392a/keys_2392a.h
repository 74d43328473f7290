// What the 2392A's keyboard has besides keys.h.
#pragma once

#include "keys.h"

enum { KEY_SYSTEM = KEY_LABELS, KEY_MENU = KEY_MODES, KEY_STOP, KEY_SELECT };

// Whether the status row says so. The keyboard's workspace must be selected.
bool keys_are_locked(void);
