// The sizes of the firmware for the HP 2622A's board.
#pragma once

#include <stdint.h>

enum {
    COLUMNS = 80,
    SCREEN_ROWS = 24,
    MEMORY_ROWS = 48,
    LABEL_ROWS = 2,
    DISPLAY_KILOBYTES = 4,
    KEY_COLUMNS = 14,
    MAX_PARAMETERS = 8,
    USER_LABEL_LENGTH = 8,
    USER_STRING_LENGTH = 72,
    // There is RAM for this many of the model's own lines. Any more share one, to be left blank.
    MODEL_LINES = 11,
};

#define LABEL_ENHANCEMENT (INVERSE | HALF_BRIGHT)

typedef uint8_t Cell;
