// The blocks that wait for a multipoint host to poll for them.
#pragma once

#include "types.h"

void outbox_clear(void);
// False if every buffer is taken.
bool outbox_add(uint8_t code);
// For a byte that goes on the line as it is, whatever the line's code.
bool outbox_add_raw(uint8_t byte);
void outbox_end_message(void);
bool outbox_is_in_message(void);

bool outbox_has_block(void);
// Transmits the oldest block. `identified` puts the terminal's address first.
void outbox_transmit(bool identified);
// Frees that block, and returns whether it ended its message.
bool outbox_acknowledge(void);

// What starts and ends every transmission.
void transmission_begin(void);
void transmission_end(void);
