// The HDS 200 of docs/hds200-board.md, as HDS built it.
#pragma once

#include "avt.h"

#define NVM ((uint8_t *)0x6800)
// In the video RAM, which refill.s shares out.
#define STATUS_CELLS ((Cell *)0x7308)
// After the variables. The keys' memory follows the pages.
#define DISPLAY_MEMORY ((Cell *)0x9100)

enum { ROM_CHIPS = 4 };
// The SCN2674's first register: row buffer mode, in which each row begins with an NMI.
#define CRT_MODE 0x6B
