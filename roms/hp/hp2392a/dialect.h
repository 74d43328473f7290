// Where the 2392A's sequences differ from the family's, these go round the family's functions.
#pragma once

#include "interpreter.h"

// ESC & x and ESC & k's parameter k: what goes with a block that the operator sends.
extern bool dialect_sends_position;
extern bool dialect_locks_after_sending;
// The host's message is in place of the labels.
extern bool dialect_shows_message;

void dialect_reset(void);

void dialect_backspace(void);
void dialect_show_record_separator(void);
void dialect_skip_set_choice(void);
void dialect_format_on(void);
void dialect_send_display(void);

// ESC & a, d, f and j
extern const Family dialect_addressing;
extern const Family dialect_enhancements;
extern const Family dialect_user_keys;
extern const Family dialect_labels;
