// The sizes of the HP 2392A, and how it shares out its cells.
#pragma once

#include <stdint.h>

#define TERMINAL_NAME terminal_name()
#define DISPLAY_KILOBYTES (options_fitted() & MORE_PAGES ? 8 : 4)
#define ROM_SIZE 0x12000L

enum {
    COLUMNS = 80,
    SCREEN_ROWS = 24,
    VIDEO_ROWS = 28,
    STANDARD_ROWS = 4 * SCREEN_ROWS,
    MEMORY_ROWS = 8 * SCREEN_ROWS,
    WIDEST_LINE = COLUMNS,
    TEXT_CELL_COUNT = MEMORY_ROWS * COLUMNS,
    WORKSPACES = 1,
    PORTS = 2,
    LARGEST_BUFFER = 256,
    OVERRUN_AREA = 40,
    KEY_COLUMNS = 14,
    // Neither RETURN nor ENTER.
    FIRST_DEFINED_KEY = 1,
    LAST_DEFINED_KEY = 8,
    MAX_PARAMETERS = 16,
    // The configuration's part. The user keys have the rest.
    BATTERY_SIZE = 0x200,
};

#define RESUME_COUNT(stop_count) 60

#define LOCKED_MESSAGE "Function locked"
#define DEFAULTS_MESSAGE "Default configs used"
#define LABEL_ENHANCEMENT (INVERSE | HALF_BRIGHT)

typedef uint8_t Cell;

#define WINDOW ((Cell *)0xA000)
#define TEXT_CELLS WINDOW
// In the overlay.
#define MENU_CELLS WINDOW
#define BLANK_CELLS (TEXT_CELLS + TEXT_CELL_COUNT)
#define LABEL_CELLS (BLANK_CELLS + COLUMNS)
#define STATUS_CELLS (LABEL_CELLS + 2 * COLUMNS)
#define BUFFER_CELLS (STATUS_CELLS + COLUMNS)

// The tree of labels.
enum {
    MODES_LABELS,
    SYSTEM_LABELS,
    DEVICE_LABELS,
    DEVICE_MODE_LABELS,
    MARGIN_LABELS,
    SERVICE_LABELS,
    CONFIG_LABELS,
    MENU_LABELS,
    USER_KEY_MENU_LABELS,
    LABEL_SETS,
};

enum { PARALLEL_MODULE = 0x10, SERIAL_MODULE = 0x20, MORE_PAGES = 0x40 };
uint8_t options_fitted(void);
const char *terminal_name(void);
