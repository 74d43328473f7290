// The sequences that set the 2392A's modes and straps. Only the menu lock reaches battery RAM.
#pragma once

#include "interpreter.h"

// ESC & k, s, q, x and w
extern const Family mode_switches;
extern const Family strap_switches;
extern const Family menu_lock;
extern const Family position_switch;
extern const Family blanking_switch;
