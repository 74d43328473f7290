// What the configuration menus hold. Each value is the one that ESC & q sets it with.
//
// Battery RAM keeps these byte for byte, so a field can be neither moved nor removed.
#pragma once

#include "types.h"

enum { BASE_SET, LINE_DRAWING_SET, MATH_SET, LARGE_SET, ROMAN_EXTENSION_SET };

typedef struct {
    bool transmit_functions;    // strap A
    bool space_overwrite;       // B
    bool inhibit_wrap;          // C
    bool page_mode;             // D
    bool inhibit_handshake;     // G
    bool inhibit_dc2;           // H
    bool auto_terminate;        // J
    bool clear_terminator;      // K
    bool inhibit_self_test;     // L
    bool invert_wrap;           // M
    bool print_escapes;         // N
    bool inhibit_datacomm_test; // W
    bool auto_line_feed;
    bool block;
    bool caps_lock;
    bool eight_bits;
    bool local_echo;
    bool modify_all;
    bool remote;
    uint8_t sets[3];       // what ESC ) A, B and C stand for
    uint8_t alternate_set; // 0 for the base set, or 1 to 3 for those
    uint8_t start_column;  // from 1
    uint8_t field_separator;
    uint8_t block_terminator;
} TerminalConfig;

typedef struct {
    bool bell;
    bool fifty_hertz;
    bool click;
    uint8_t return_string[2];
    bool large_alternate_sets; // 96 characters, and not 64
    uint8_t datacomm[2];       // which of the two datacomm menus each port follows
    uint8_t language;
    uint8_t printer_nulls;
    bool device_4_is_integral;
    bool return_is_enter;
    bool tab_is_spaces;
} GlobalConfig;

enum { HARDWIRED, MODEM, MAIN_CHANNEL, REVERSE_CHANNEL, MULTIPOINT, LINK_TYPES };
enum { RATE_110 = 2, RATE_300 = 6, RATE_1200 = 9, RATE_2400 = 12, RATE_9600 = 14 };
enum { ONE_STOP_BIT = 1, TWO_STOP_BITS = 3 };
enum { SEVEN_DATA_BITS = 2, EIGHT_DATA_BITS };
enum { ZERO_PARITY, ODD_PARITY, ONE_PARITY, EVEN_PARITY, NO_PARITY };
enum { UNPACED, PACED_BY_XON, PACED_BY_TERMINAL_READY };
enum { SHOW_CLEAR_TO_SEND, SHOW_DATA_MODE, SHOW_NOTHING };
enum { SMALLEST_BUFFER = 128 };

typedef struct {
    bool starts_receiving;
    bool circuit_assurance;
    bool turns_on_carrier;
    bool turns_on_secondary;
    bool has_start_code;
    uint8_t receive_start;
    uint8_t transmit_start;
    uint8_t receive_end;
    uint8_t transmit_end;
} HalfDuplexConfig;

typedef struct {
    uint8_t select_group;
    uint8_t poll_group;
    uint8_t device;
    uint8_t code;
    bool uses_crc;
    bool extended_text;
    bool compresses_spaces;
    bool sends_address;
    bool inserts_syn;
    bool transparent;
    uint8_t buffers;
    bool first_terminal;
} MultipointConfig;

typedef struct {
    uint8_t type;
    uint8_t rate;
    uint8_t stop_bits;
    uint8_t data_bits;
    uint8_t parity;
    bool ignores_parity;
    uint16_t buffer_size;
    bool strips_padding;
    bool enq_ack;
    bool terminal_ready;
    bool rate_select;
    uint8_t asterisk;
    bool internal_transmit_clock;
    bool internal_receive_clock;
    uint8_t clock_out_factor;
    uint8_t clock_in_factor;
    bool needs_carrier;
    bool needs_clear_to_send;
    bool needs_secondary;
    bool inverts_secondary;
    uint8_t transmit_pacing;
    uint8_t receive_pacing;
    HalfDuplexConfig half_duplex;
    MultipointConfig multipoint;
} PortConfig;

// Sets of devices. Bits 0 to 3 are the workspaces.
enum { CURSOR_WORKSPACE = 0x10, EXTERNAL_PRINTER = 0x20, INTEGRAL_PRINTER = 0x40 };

typedef struct {
    uint8_t source;
    uint8_t destinations;
} DeviceConfig;
