// A multipoint line's characters and block checks, as `port` is configured for them.
//
// The UART carries eight bits with no parity, since a CRC's bytes have none: parity is made here.
#pragma once

#include "types.h"

enum { STX = 0x02, DLE = 0x10, NAK = 0x15, SYN = 0x16, ETB = 0x17, CAN = 0x18, PAD = 0xFF };
// What follows DLE.
typedef enum { ACK_0, ACK_1, WAIT_ACK, REVERSE_INTERRUPT, NO_ANSWER } Answer;

// From ASCII to the line's code, and back.
uint8_t line_encode(uint8_t code);
uint8_t line_decode(uint8_t byte);
bool line_parity_is_good(uint8_t byte);
uint8_t line_encode_answer(Answer answer);
Answer line_decode_answer(uint8_t byte);

void check_begin(void);
void check_add(uint8_t byte);
// One for an LRC, and two for a CRC.
uint8_t check_length(void);
uint8_t check_byte(uint8_t index);
