// The Concept AVT's variant of the board in docs/hds200-board.md.
#pragma once

#include "avt.h"

#define NVM ((uint8_t *)0x6000)
// The video RAM starts with the row table. The keys' memory follows the pages.
#define STATUS_CELLS ((Cell *)0x8080)
#define DISPLAY_MEMORY ((Cell *)0x8200)

enum { ROM_CHIPS = 4 };
// The SCN2674's first register: the video RAM is its own, so there is no NMI.
#define CRT_MODE 0x68
