// The blocks from a multipoint host, which the terminal may have only once they are checked.
#pragma once

#include "types.h"

typedef enum { BLOCK_UNFINISHED, BLOCK_GOOD, BLOCK_BAD, BLOCK_TOO_LONG } BlockState;

void inbox_clear(void);
// After STX, or DLE STX if `transparent`.
void inbox_begin_block(bool transparent);
// Takes a byte from the line, or one with DAMAGED.
BlockState inbox_add(uint16_t received);
// Whether a buffer is free.
bool inbox_has_room(void);
// The next code of a good block, or NOTHING.
int16_t inbox_take(void);
