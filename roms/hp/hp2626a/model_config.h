// Everything that the 2626A keeps in battery RAM. Fields may only be added, and only at the end.
#pragma once

#include "config.h"
#include "model.h"

enum { TERMINAL_CONFIGS = 4, DATACOMM_CONFIGS = 2 };
enum { DATACOMM_MENU, WINDOW_MENU = 2, TERMINAL_MENU, GLOBAL_MENU = 7, MENUS };

// Numbers are as the menu shows them: from 1, with 0 for none.
typedef struct {
    uint8_t rows;
    bool displayed;
    uint8_t start_row;
    uint8_t stop_row;
    bool on_left;
    uint8_t terminal;
} WindowConfig;

typedef struct {
    uint8_t keyboard;
    uint8_t port_workspaces[PORTS];
    uint8_t border;
    uint8_t width;
    bool shows_horizontal;
    bool shows_vertical;
    WindowConfig windows[WORKSPACES];
} LayoutConfig;

typedef struct {
    GlobalConfig global;
    LayoutConfig layout;
    TerminalConfig terminals[TERMINAL_CONFIGS];
    PortConfig datacomm[DATACOMM_CONFIGS];
    DeviceConfig devices;
} Configuration;

// A field that is added to one of the inner records would move the users' settings.
_Static_assert(offsetof(Configuration, devices) == 236, "battery RAM's layout has changed");
