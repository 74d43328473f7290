// A record in battery RAM, under a CRC.
//
// It is kept twice, so that losing power while one copy is written loses nothing. A copy is the
// layout's version, the length, the record, and the CRC of all three; words are low byte first.
// A later layout may only add to the end: what a shorter record lacks is left as it was.
#pragma once

#include "types.h"

// False, with `record` untouched, if neither copy is sound.
bool store_load(void *record, uint16_t size);
void store_save(const void *record, uint16_t size);
