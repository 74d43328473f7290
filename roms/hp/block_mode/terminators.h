// Where a block transfer stops: at the block terminator character, or at a mark that does not show.
#pragma once

#include "types.h"

// ESC _ and ESC |
void terminator_write(void);
void terminator_erase(void);

// Whether the character at `place` is the block terminator.
bool terminator_is_shown(void);
// Move `place` to the nearest terminator of either kind after it, or before it. In format mode,
// only one inside a field counts.
bool terminator_find(void);
bool terminator_find_back(void);
