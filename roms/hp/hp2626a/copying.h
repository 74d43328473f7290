// The copy that goes on in the background, and logging.
#pragma once

#include "devices.h"

enum { PRINTERS = EXTERNAL_PRINTER | INTEGRAL_PRINTER };

// These two show why not, if they return false. With `reports`, the host is told how it ends.
bool copying_start(Extent extent, bool reports);
bool copying_is_free(uint8_t destinations);
// Sends a completion code.
void copying_report(char completion);
