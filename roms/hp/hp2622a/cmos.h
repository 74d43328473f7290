// The settings in the 5101 battery RAM.
#pragma once

#include "settings.h"

// Gives the standard settings if the stored ones cannot be used, and returns why. Otherwise null.
const char *cmos_load(Settings *values);
void cmos_save(Settings *values);
