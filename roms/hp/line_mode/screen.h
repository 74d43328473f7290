// Decides, once a frame, what the video hardware shows.
#pragma once

#include "line.h"

void screen_refresh(void);
void screen_hide_cursor(bool hidden);

// Lays `count` consecutive lines over the top of the screen. Display memory carries on beneath.
void screen_cover(Line *lines, uint8_t count);
// Where the cursor is while the screen is covered.
void screen_point_at(const Line *line, uint8_t column);
void screen_uncover(void);
