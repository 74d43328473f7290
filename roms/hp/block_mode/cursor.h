// Moving the cursor, and rolling the text behind it.
#pragma once

#include "interpreter.h"

// These four stay inside the window, and wrap round its edges.
void cursor_up(void);
void cursor_down(void);
void cursor_left(void);
void cursor_right(void);

// To the first column of the first row that is not locked, whatever the margins and the fields.
void cursor_to_corner(void);
// ESC h
void cursor_home_up(void);
// ESC H, which stops at a transmit-only field too.
void cursor_home_to_any_field(void);
void cursor_home_down(void);
void cursor_backspace(void);
void cursor_to_left_margin(void);
void cursor_carriage_return(void);
void cursor_new_line(void);

void roll_up_one(void);
void roll_down_one(void);
void roll_left(uint8_t columns);
void roll_right(uint8_t columns);
void roll_to_next_page(void);
void roll_to_previous_page(void);

// ESC & a
extern const Family cursor_addressing;
// ESC & r
extern const Family rolling;
