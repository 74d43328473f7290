// The sizes of the Series 200 ITE on an 80-column display.
#pragma once

#include <stdint.h>

enum {
    COLUMNS = 80,
    SCREEN_ROWS = 24,
    MEMORY_ROWS = 100,
    LABEL_ROWS = 1,
    DISPLAY_KILOBYTES = 8,
    KEY_COLUMNS = 16,
    MAX_PARAMETERS = 32,
    USER_LABEL_LENGTH = 8,
    USER_STRING_LENGTH = 80,
    MODEL_LINES = SCREEN_ROWS,
};

#define LABEL_ENHANCEMENT INVERSE

typedef uint16_t Cell;
