// The HP 2621B: its language, its 68 keys, and its rear switches.

#include "board.h"
#include "label_sets.h"
#include "language.h"
#include "product.h"
#include "settings.h"
#include "typewriter.h"

const Action model_controls[' '] = {
    HP2621_CONTROLS,
    [SO] = national_select_secondary,
    [SI] = national_select_primary,
};
const Action model_escapes[DEL] = {HP2621_ESCAPES};
const Family *const model_families[] = {HP2621_FAMILIES, NULL};

const KeyCap model_keymap[KEY_COLUMNS * 8] = {
    // Unshifted, the function keys move the cursor and the text.
    [0x00] = {KEY_FUNCTION('h'), KEY_F1},
    [0x01] = {KEY_FUNCTION('F'), KEY_F1 + 1},
    [0x02] = {KEY_FUNCTION('S'), KEY_F1 + 2},
    [0x03] = {KEY_FUNCTION('T'), KEY_F1 + 3},
    [0x04] = {KEY_FUNCTION('A'), KEY_F1 + 4},
    [0x05] = {KEY_FUNCTION('D'), KEY_F1 + 5},
    [0x06] = {KEY_FUNCTION('C'), KEY_F1 + 6},
    [0x07] = {KEY_FUNCTION('B'), KEY_F1 + 7},
    TYPEWRITER_KEYS,
    [0x1B] = {ESC, DEL},
    [0x1E] = BOTH(KEY_BREAK),
    [0x20] = {KEY_LABELS, KEY_USER_KEYS},
    [0x40] = BOTH(KEY_NUM),
};

void model_key(uint8_t key) {
    (void)key;
}

// Switch 1 of a bank is bit 0, and reads 1 when it is open.
__sfr __at(0x00) left_switches;
__sfr __at(0x01) centre_switches;
__sfr __at(0x02) right_switches;
__sfr __at(0x03) jumpers;

enum { P0 = 0x01, P1 = 0x02, P2 = 0x04 };

bool model_can_enhance;

static uint8_t parity(uint8_t switches) {
    if (switches & P1)
        return EIGHT_BITS;
    if (switches & P2)
        return switches & P0 ? PARITY_ODD : PARITY_EVEN;
    return switches & P0 ? PARITY_ZEROS : PARITY_ONES;
}

static void read_switches(void) {
    uint8_t bank = left_switches;
    settings.baud = bank & 0x07;
    settings.local_echo = bank & 0x08;
    settings.inverse = settings.ascii_primary = bank & 0x10;
    settings.language = bank >> 5;

    bank = centre_switches;
    settings.parity = parity(bank);
    settings.xon_xoff = bank & 0x08;
    settings.enq_ack = bank & 0x20;
    settings.auto_line_feed = bank & 0x40;
    settings.line_mode = bank & 0x80;

    bank = right_switches;
    settings.return_string = bank & 0x03;
    settings.transmit_functions = bank & 0x04;
    settings.space_overwrite = bank & 0x08;
    settings.inhibit_wrap = bank & 0x10;
    settings.inhibit_handshake = bank & 0x20;
    settings.inhibit_dc2 = bank & 0x40;
    settings.low_speed = bank & 0x80;

    bank = jumpers;
    settings.national = bank & 0x01;
    settings.fifty_hertz = bank & 0x02;
    model_can_enhance = !settings.national;
}

void model_reset(void) {
    read_switches();
    modes.caps = true;
    printing_reset();
}

static void reconfigure(void) {
    read_switches();
    board_configure();
}

static void toggle_inverse(void) {
    settings.inverse = !settings.inverse;
    board_configure();
}

static const Label inverse = {"INV/UND", toggle_inverse};
const Label model_label_characters = {"USASCII", .state = &settings.ascii_primary,
                                      .only_if = &settings.national, .otherwise = &inverse};
const Label model_label_settings = {"SWITCHES", reconfigure};
