// Tab stops and margins.
#pragma once

void tab_set(void);
void tab_clear(void);
// Leaves the default stop at the left margin.
void tabs_clear_all(void);
void tab_forward(void);
void tab_back(void);

void margin_set_left(void);
void margin_set_right(void);
void margins_clear(void);
