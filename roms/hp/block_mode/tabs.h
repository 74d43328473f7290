// Tab stops and margins. The left margin is always a stop; in format mode the fields are the stops.
#pragma once

#include "types.h"

void tab_set(void);
void tab_clear(void);
void tabs_clear_all(void);
// HT
void tab_forward(void);
// ESC I, which from the host stops at transmit-only fields too.
void tab_forward_to_any_field(void);
void tab_back(void);

// The nearest stop in the cursor's line to its right or its left, or NO_COLUMN.
uint8_t tab_next_stop(void);
uint8_t tab_previous_stop(void);

void margin_set_left(void);
void margin_set_right(void);
void margins_clear(void);
