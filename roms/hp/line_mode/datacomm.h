// The line to the host, byte by byte.
#pragma once

#include "types.h"

// Deals with a byte from serial_receive().
void datacomm_accept(uint8_t code);

// Waits for the transmitter.
void datacomm_send(uint8_t code);
// Gives `output` the RETURN key's string, and a line feed if that is automatic.
void datacomm_terminator(void (*output)(uint8_t code));
// Around a block transfer.
#define datacomm_warn() datacomm_send(DC2)
#define datacomm_begin_block(kind) ((void)(kind))
void datacomm_end_block(void);

void datacomm_break(void);
void datacomm_hang_up(void);
