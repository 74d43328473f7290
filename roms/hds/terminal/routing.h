// Output networks: where each device's characters go.
#pragma once

#include "avt.h"

enum { TO_DISPLAY = 1 << DISPLAY, TO_LINES = TO_DISPLAY - 1 };
// Each destination's bit in a network.
extern const uint8_t network_bits[DEVICES];

// Sends a character that is no part of a command to the requester's network.
void route(uint8_t byte);
// After a change of duplex or block mode, and after one of local mode.
void route_keyboard_by_modes(void);
void route_local_or_remote(void);
// RTS is on if the line is in use or has no protocol.
void route_request_to_send(uint8_t line);
