// The manual's chapter 4.
#pragma once

#include "avt.h"

// HDS numbers, where a mode does more than keep its state or Setup changes it.
enum {
    MODE_LOCKED = 2,
    MODE_FULL_DUPLEX = 12,
    MODE_APL = 101,
    MODE_WIDE = 103,
    MODE_CAPS_LOCK = 109,
    MODE_BLOCK = 110,
    MODE_LOCAL = 111,
    MODE_BLOCK_CURSOR = 119,
    MODE_ANSI = 202,
    MODE_DEC_WIDE = 203,
    MODE_REVERSE_SCREEN = 205,
    MODE_REGION_RELATIVE = 206,
};

// For the requester. An unknown number does nothing.
void mode_set(uint8_t number, bool state);
void mode_toggle(uint8_t number);
