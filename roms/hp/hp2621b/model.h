// The sizes of the HP 2621B.
#pragma once

#include <stdint.h>

enum {
    COLUMNS = 80,
    SCREEN_ROWS = 24,
    MEMORY_ROWS = 48,
    LABEL_ROWS = 1,
    DISPLAY_KILOBYTES = 4,
    KEY_COLUMNS = 9,
    MAX_PARAMETERS = 8,
    USER_LABEL_LENGTH = 8,
    USER_STRING_LENGTH = 72,
};

#define LABEL_ENHANCEMENT INVERSE

typedef uint8_t Cell;
