// The configuration that a model keeps in switches or battery RAM, and the modes that it does not.
#pragma once

#include "types.h"

enum { BAUD_110, BAUD_150, BAUD_300, BAUD_600, BAUD_1200, BAUD_2400, BAUD_4800, BAUD_9600 };
enum { PARITY_ONES, PARITY_ZEROS, PARITY_EVEN, PARITY_ODD, EIGHT_BITS };
enum { RETURN_CR, RETURN_CR_LF, RETURN_CR_ETX, RETURN_CR_EOT };
enum { USASCII, SWEDISH, DANISH, FRENCH_QWERTY, FRENCH_AZERTY, GERMAN, BRITISH, SPANISH };

typedef struct {
    uint8_t baud;
    uint8_t parity;
    uint8_t return_string;
    uint8_t language;
    bool national; // the terminal has national characters at all
    bool ascii_primary;
    bool plain_accents; // an accent is a character like any other, and not a mute
    bool inverse;       // where there is one enhancement, it is inverse video and not underline
    bool fifty_hertz;
    bool local_echo;
    bool xon_xoff;
    bool enq_ack;
    bool auto_line_feed;
    bool line_mode;
    bool transmit_functions; // strap A
    bool space_overwrite;    // strap B
    bool inhibit_wrap;       // strap C
    bool inhibit_handshake;  // strap G
    bool inhibit_dc2;        // strap H
    bool low_speed;          // strap X
} Settings;

typedef struct {
    bool remote;
    bool caps;
    bool caps_lock;
    bool modify;
    bool display_functions;
    uint8_t start_column;
} Modes;

extern Settings settings;
extern Modes modes;
