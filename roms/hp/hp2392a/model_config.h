// Everything that the 2392A's menus keep in battery RAM. Fields may only be added, at the end.
#pragma once

#include "config.h"

enum { TERMINAL_MENU, DATACOMM_MENU, PRINTER_MENU, MENUS };
enum { NAME_LENGTH = 5 };

typedef struct {
    // The terminal menu's record
    TerminalConfig terminal;
    GlobalConfig global;
    char name[NAME_LENGTH];
    uint8_t keyboard;
    uint8_t message_language;
    uint8_t terminal_mode;
    bool ports_are_swapped;
    bool rings_warnings;
    // The datacomm menu's
    PortConfig datacomm;
    // The external device menu's
    PortConfig printer;
    uint8_t printer_nulls;
    bool printer_is_roman_8;
    // In no menu
    bool menus_are_locked;
    uint8_t repeated_port_test; // the port's number, or 0
} Configuration;

// A field that is added to one of the inner records would move the users' settings.
_Static_assert(offsetof(Configuration, repeated_port_test) == 140,
               "battery RAM's layout has changed");
