// The configuration, which is all that NVM keeps, and the device whose characters are being obeyed.
//
// A mode is true when Set, and its comment starts with its HDS number.
#pragma once

#include "hardware.h"

enum { WINDOWS = 4, ATTRIBUTE_LISTS = 4, PAD_KEYS = 15 };

// The bits of an editing extent, and the values of a transmit extent. Zero is the window.
enum { EDIT_FIELD = 1, EDIT_LINE = 2 };
enum { SEND_LINE = 1, SEND_FIELD = 3 };

typedef struct {
    uint8_t attributes, escape, editing_extent;
    bool uses_alternate_set;
    bool sends_protected;      // 1
    bool transparent;          // 3
    bool inserts;              // 4
    bool erases_protected;     // 6
    bool new_line;             // 20
    bool overstrikes;          // 102
    bool never_scrolls;        // 104
    bool form_tabs;            // 105
    bool auto_tabs;            // 106
    bool cursor_wraps;         // 107
    bool overwrites_protected; // 108
    bool keeps_attributes;     // 120
    bool text_wraps;           // 207
} AttributeList;

typedef struct {
    uint8_t normal, alternate;
} CharacterSets;

typedef struct {
    Spot cursor, start_mark;
    uint8_t top, bottom, left, right, region_top, region_bottom;
    uint8_t transmit_extent;
    bool sends_to_cursor; // 16
    bool sends_from_mark; // 116
    bool region_relative; // 206
    struct {
        Spot cursor;
        uint8_t attributes;
        CharacterSets sets;
        bool region_relative, uses_alternate_set;
    } saved;
    // writing.c's memory of the last character.
    uint8_t last_code, wrap, wrapped_row;
} Window;

typedef struct {
    uint8_t list, window;
    // A bit for each destination.
    uint8_t network;
} Route;

typedef struct {
    Framing framing;
    bool checks_parity, needs_cts, sends_xoff, heeds_xoff;
} LineSettings;

// In the order of ESC [ n ! t, from 1. Those from END_OF_FIELD may be pairs.
enum {
    START_OF_MESSAGE,
    FUNCTION_KEY_ID,
    END_OF_PAD_MESSAGE,
    DELAY_CHARACTER,
    END_OF_FIELD,
    END_OF_LINE,
    END_OF_MESSAGE,
    MESSAGE_CHARACTERS
};

enum { PAD_EXECUTES, PAD_TRANSMITS, PAD_DOES_BOTH, PAD_DISABLED };

typedef struct {
    AttributeList lists[ATTRIBUTE_LISTS];
    Window windows[WINDOWS];
    Route routes[DEVICES];
    LineSettings lines[LINES];
    uint8_t message[MESSAGE_CHARACTERS][2];
    // Unshifted and shifted.
    uint8_t pad[PAD_KEYS][2];
    bool tabs[WIDE];
    CharacterSets sets;
    struct {
        uint8_t used, attributes, code;
    } clear;
    uint8_t pages, screen_top, background_row, margin_bell;
    // `attached` has the network bits of the lines that copy the display.
    uint8_t keyboard_line, attached, transmit_delay;
    bool application_keypad;
    bool keyboard_locked;    // 2
    bool full_duplex;        // 12
    bool wide;               // 103, 203
    bool caps_lock;          // 109
    bool block;              // 110
    bool local;              // 111
    bool bell;               // 112
    bool alerts_on_request;  // 113
    bool trims_spaces;       // 114
    bool omits_underlines;   // 115
    bool feeds_before_print; // 117
    bool marks_protected;    // 118
    bool block_cursor;       // 119
    bool underscore_is_text; // 121
    bool form_feed_indexes;  // 122
    bool identifies_as_avt;  // 123
    bool application_pad;    // 201
    bool ansi;               // 202
    bool reverse_screen;     // 205
} Configuration;

extern Configuration config;

// The requesting device. Its window and attribute list are worked on in copies at fixed addresses,
// which a Z80 reaches several times faster than through a pointer.
extern uint8_t requester;
extern Window window;
extern AttributeList list;
extern uint8_t network;
// Whether `window` is also the keyboard's, whose cursor the screen follows.
extern bool window_is_watched;

void state_select(uint8_t device);
// Whatever changes routes, or windows and lists in `config`, stands between these two.
void state_store(void);
void state_load(void);
const Window *window_of(uint8_t device);
const AttributeList *list_of(uint8_t device);
// The requester, or for the keyboard its communication line.
uint8_t reply_line(void);
