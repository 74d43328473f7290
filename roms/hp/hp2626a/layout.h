// Workspaces, their windows and their ports.
#pragma once

#include "interpreter.h"

// What is wrong with the draft's layout, or null.
const char *layout_check(void);
extern const char layout_keyboard_not_open[];
// Makes the workspaces follow the active layout. With `afresh`, all of them are emptied.
void layout_apply(bool afresh);
uint8_t layout_most_rows(uint8_t width);

// ESC & w
extern const Family layout_control;

// For labels.
void layout_next_window(uint8_t unused);
void layout_next_workspace(uint8_t unused);
enum { BORDER_LEFT, BORDER_RIGHT, BOTTOM_UP, BOTTOM_DOWN, TOP_UP, TOP_DOWN };
void layout_move_border(uint8_t move);
