// From the bytes of a label, a message or a record to characters. Enhancements take no place.
#pragma once

#include "line.h"

typedef enum {
    AS_LABEL,  // nor do SO, SI and ESC )
    AS_RECORD, // the same, but without national characters
    AS_STRING,
} Reading;

void decoder_begin(const uint8_t *codes, uint16_t count, Reading reading);
// False after the last.
bool decode(Character *character);
// How many bytes are yet to be read.
uint16_t decoder_remaining(void);
