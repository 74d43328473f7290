// Where the 2392A's sequences differ from the family's, these go round the family's functions.
#pragma once

#include "interpreter.h"

// ESC & x and ESC & k's parameter k: what goes with a block that the operator sends.
extern bool dialect_sends_position;
extern bool dialect_locks_after_sending;

void dialect_reset(void);

void dialect_backspace(void);
void dialect_show_record_separator(void);
void dialect_shift_out(void);
void dialect_format_on(void);
void dialect_send_display(void);

// ESC & a and ESC & d
extern const Family dialect_addressing;
extern const Family dialect_enhancements;
