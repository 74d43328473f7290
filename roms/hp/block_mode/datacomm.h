// Between the workspaces and the hosts on their ports.
#pragma once

#include "types.h"

// Gives each workspace some of what its port has received. False if there was nothing to give.
bool datacomm_serve(void);
// It had more to give than it had time for.
extern bool datacomm_is_behind;

// The rest act on the selected workspace's port.

void datacomm_send(uint8_t code);
// The DC2 of a handshake.
void datacomm_warn(void);
void datacomm_begin_block(uint8_t kind);
// Ends a block transfer: with the block terminator in page mode, and otherwise like a line.
void datacomm_end_block(void);
// The transfer under way sends its own terminators.
void datacomm_omit_terminator(void);
void datacomm_break(void);
void datacomm_hang_up(void);
// ESC y
void datacomm_monitor_on(void);
