// Moving the cursor.
#pragma once

#include "interpreter.h"

void cursor_up(void);
void cursor_down(void);
void cursor_left(void);
void cursor_right(void);
void cursor_home_up(void);
void cursor_home_down(void);
void cursor_backspace(void);
void cursor_to_left_margin(void);
void cursor_carriage_return(void);
void cursor_new_line(void);

// ESC & a
extern const Family cursor_addressing;
