// The Series 200 ITE: its resets, its keyboard and its label tree.

#include "ite.h"

#include <string.h>

#include "config_menu.h"
#include "console_board.h"
#include "datacomm.h"
#include "display.h"
#include "keypad_98203b.h"
#include "keys.h"
#include "product.h"
#include "settings.h"
#include "tabs.h"
#include "terminal.h"
#include "typing.h"
#include "user_menu.h"

enum { TAB_SPACING = 8, ANY_CHARACTER_DIGITS = 3 };

Console console;

// Resets

void model_reset(void) {
    memset(&console, 0, sizeof console);
    memset(&settings, 0, sizeof settings);
    // There are no straps G and H: a reply goes at once.
    settings.inhibit_handshake = settings.inhibit_dc2 = true;
    // The board layer counts 50 frames a second, whatever the tube does.
    settings.fifty_hertz = true;
    config_reset();
    for (display.column = TAB_SPACING; display.column < COLUMNS; display.column += TAB_SPACING)
        tab_set();
    display.column = 0;
    board_show_graphics(false);
    ite_clear_labels();
}

void ite_hard_reset(void) {
    terminal_reset();
    terminal_bell();
}

void ite_soft_reset(void) {
    modes.display_functions = false;
    terminal_bell();
}

// Labels

void ite_toggle_display_functions(void) {
    modes.display_functions = !modes.display_functions;
    if (settings.transmit_functions && typing_is_transmitted()) {
        datacomm_send(ESC);
        datacomm_send(modes.display_functions ? 'Y' : 'Z');
    }
}

static const Label set_tab = {"SET TAB", .function = '1'};
static const Label clear_tab = {"CLR TAB", .function = '2'};
static const Label clear_tabs = {"CLR TABS", .function = '3'};
static const Label remote = {"REMOTE", .state = &modes.remote};
static const Label display_functions = {"DSPY FN", ite_toggle_display_functions,
                                        .state = &modes.display_functions};
static const Label auto_line_feed = {"AUTO LF", .state = &settings.auto_line_feed};
static const Label terminal = {"terminal", config_menu_open};

static void show_tabs(void) {
    static LabelSet labels = {&set_tab, &clear_tab, &clear_tabs};
    labels_show(labels);
}

void ite_show_modes(void) {
    static LabelSet labels = {[3] = &remote, [6] = &display_functions, [7] = &auto_line_feed};
    labels_show(labels);
}

void ite_show_configuration(void) {
    static LabelSet labels = {[4] = &terminal};
    labels_show(labels);
}

void ite_clear_labels(void) {
    labels_show_user_keys();
    labels_hide();
}

static const Label tabs = {"tab/mrgn", show_tabs};
static const Label mode_keys = {"modes", ite_show_modes};
static const Label configuration = {"config", ite_show_configuration};

LabelSet model_primary_labels = {[1] = &tabs, [3] = &mode_keys, [7] = &configuration};

// Keys

static struct {
    uint16_t code;
    uint8_t digits;
} any_character;

static void take_digit(uint8_t key) {
    int16_t digit = keypad_or_other_character();
    bool valid = digit >= '0' && digit <= '9';
    any_character.code = any_character.code * 10 + (digit - '0');
    if (valid && ++any_character.digits < ANY_CHARACTER_DIGITS)
        return;
    keys_divert(NULL);
    if (valid && any_character.code <= UINT8_MAX)
        type_code_visibly(any_character.code);
    else if (key == KEY_HARD_RESET)
        ite_hard_reset();
    else
        terminal_bell();
}

void model_key(uint8_t key) {
    switch (key) {
    case KEY_MODES:
        ite_show_modes();
        break;
    case KEY_RESET:
        ite_soft_reset();
        break;
    case KEY_HARD_RESET:
        ite_hard_reset();
        break;
    case KEY_ALPHA:
        console.alpha_hidden = !console.alpha_hidden;
        break;
    case KEY_GRAPHICS:
        console.graphics_shown = !console.graphics_shown;
        board_show_graphics(console.graphics_shown);
        break;
    case KEY_ANY_CHARACTER:
        any_character.code = any_character.digits = 0;
        keys_divert(take_digit);
        break;
    case KEY_DISPLAY_FUNCTIONS:
        ite_toggle_display_functions();
        break;
    case KEY_CLEAR_AIDS:
        ite_clear_labels();
        break;
    case KEY_USER_MENU:
        user_menu_open();
        break;
    }
}
