// The terminal configuration, and its menu. Nothing is kept when the power is off.
#pragma once

#include "types.h"

void config_reset(void);
void config_menu_open(void);

bool config_has_eight_bits(void);
void config_use_eight_bits(bool eight_bits);
