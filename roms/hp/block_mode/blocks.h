// Sending display memory to the host: what ENTER does in each mode.
#pragma once

#include "interpreter.h"

void blocks_enter(void);
// ESC d
void blocks_send_display(void);
// ESC & x
extern const Family block_sending;

// Whether the selected workspace is being edited for ENTER to send one line again.
bool blocks_are_modifying(void);
