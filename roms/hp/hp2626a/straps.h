// Changing the active terminal and global configurations, one field at a time.
#pragma once

#include "interpreter.h"

// ESC & k and ESC & s
extern const Family mode_control;
extern const Family strap_control;
