// The 2621B's firmware on the HP 2622A's board, with what the 100 keys and the video add to it.

#include "cmos.h"
#include "extended_keys.h"
#include "label_sets.h"
#include "language.h"
#include "product.h"
#include "settings.h"
#include "setup_menu.h"

static void shift_out(void) {
    if (settings.national)
        national_select_secondary();
    else
        display.enhancement |= LINE_DRAWING;
}

static void shift_in(void) {
    national_select_primary();
    display.enhancement &= ~LINE_DRAWING;
}

static void show_page(uint8_t row) {
    display_roll_to(row);
    display_go_to_row(display.top_row);
    cursor_to_left_margin();
}

static void next_page(void) {
    uint8_t row = display.top_row + SCREEN_ROWS;
    show_page(row < display_text_rows() ? row : display.top_row);
}

static void previous_page(void) {
    show_page(display.top_row > SCREEN_ROWS ? display.top_row - SCREEN_ROWS : 0);
}

// Frees a terminal that the host has left waiting or confused, and keeps the text.
static void soft_reset(void) {
    interpreter_reset();
    transfers_cancel();
    modes.display_functions = false;
    terminal_bell();
}

static void set_flag(char letter, bool *flag) {
    const Parameter *parameter = sequence_find(letter);
    if (parameter)
        *flag = parameter->value != 0;
}

static void set_straps(void) {
    set_flag('a', &settings.transmit_functions);
    set_flag('b', &settings.space_overwrite);
    set_flag('c', &settings.inhibit_wrap);
    set_flag('g', &settings.inhibit_handshake);
    set_flag('h', &settings.inhibit_dc2);
}

static void set_modes(void) {
    set_flag('a', &settings.auto_line_feed);
    set_flag('c', &modes.caps_lock);
    set_flag('l', &settings.local_echo);
    set_flag('p', &modes.caps);
}

static const Family straps = {'s', "abcgh", set_straps};
static const Family keyboard_modes = {'k', "aclp", set_modes};

const Action model_controls[' '] = {HP2621_CONTROLS, [SO] = shift_out, [SI] = shift_in};
const Action model_escapes[DEL] = {
    HP2621_ESCAPES,        ['9'] = margins_clear, ['U'] = next_page,
    ['V'] = previous_page, ['g'] = soft_reset,
};
const Family *const model_families[] = {HP2621_FAMILIES, &straps, &keyboard_modes, NULL};

// clang-format off
const KeyCap model_keymap[KEY_COLUMNS * 8] = {
    EXTENDED_KEYS,
    [0x58] = FUNCTION('C'),       FUNCTION('B'),       FUNCTION('T'),        FUNCTION('S'),
             BOTH(KEY_INSERT),    FUNCTION('P'),       FUNCTION('L'),        FUNCTION('M'),
};
// clang-format on

void model_key(uint8_t key) {
    if (key == KEY_MODES)
        label_sets_show_configuration();
    else if (key == KEY_RESET)
        soft_reset();
}

bool model_can_enhance;

void model_reset(void) {
    const char *complaint = cmos_load(&settings);
    labels_show_message(complaint);
    model_can_enhance = true;
    printing_reset();
}

const Label model_label_characters = {"USASCII", .state = &settings.ascii_primary,
                                      .only_if = &settings.national};
const Label model_label_settings = {"setup", setup_menu_open};
