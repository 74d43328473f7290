// Doing what a programmable key or a message holds, as if it came from the requester.
#pragma once

#include "avt.h"

// For each device, how many texts it is in the middle of: a key can execute another.
extern uint8_t playback_depths[DEVICES];

void field_invoke(uint8_t field);
void playback_start(uint8_t device, uint8_t field);
// Obeys the requester's next character.
void playback_continue(void);
void playback_cancel(void);
bool playback_is_in_latent(void);
