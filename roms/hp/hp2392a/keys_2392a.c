// The 2392A's keys, and what they do.

#include "keys_2392a.h"

#include "blocks.h"
#include "datacomm.h"
#include "devices.h"
#include "dialect.h"
#include "encoding.h"
#include "external_printer.h"
#include "host_port.h"
#include "input.h"
#include "key_codes.h"
#include "key_menu.h"
#include "national.h"
#include "product.h"
#include "settings.h"
#include "terminal.h"
#include "tones.h"
#include "typewriter.h"
#include "typing.h"
#include "user_keys.h"
#include "workspace.h"

enum { KEY_SYSTEM = KEY_LABELS, KEY_MENU = KEY_MODES, KEY_STOP, KEY_SELECT };
// How far from the right margin the bell warns of it.
enum { WARNING_COLUMNS = 8 };

#define DOES(letter) BOTH(KEY_FUNCTION(letter))
#define PAD(character) BOTH(KEY_PAD(character))

// clang-format off
const KeyCap model_keymap[KEY_COLUMNS * 8] = {
    [0x01] = BOTH('+'), BOTH('*'), PAD('/'), BOTH(KEY_ENTER),
    TYPEWRITER_KEYS,
    [0x40] = BOTH(KEY_EXTEND),
    [0x44] = {ESC, DEL},
    [0x46] = PAD('7'), PAD('8'),
    [0x48] = PAD('0'), PAD('.'), PAD('1'), PAD('2'), PAD('3'), PAD('4'), PAD('5'), PAD('6'),
    [0x50] = PAD('9'), PAD('-'), {HT, KEY_FUNCTION('i')},
    [0x54] = {KEY_BREAK, KEY_RESET}, DOES('J'), DOES('K'), BOTH(KEY_STOP),
    [0x58] = DOES('C'), {KEY_FUNCTION('B'), KEY_FUNCTION('T')}, PAD(','), BOTH(KEY_EXTEND),
             BOTH(KEY_INSERT), DOES('P'), DOES('L'), DOES('M'),
    [0x60] = BOTH(KEY_SYSTEM), BOTH(KEY_MENU), BOTH(KEY_SELECT),
             {KEY_FUNCTION('h'), KEY_FUNCTION('F')}, DOES('U'), DOES('V'),
             {KEY_FUNCTION('A'), KEY_FUNCTION('S')}, DOES('D'),
    [0x68] = BOTH(KEY_F1),     BOTH(KEY_F1 + 1), BOTH(KEY_F1 + 2), BOTH(KEY_F1 + 3),
             BOTH(KEY_F1 + 4), BOTH(KEY_F1 + 5), BOTH(KEY_F1 + 6), BOTH(KEY_F1 + 7),
};
// clang-format on

void keys_lock(void) {
    workspaces[0].keyboard_locked = true;
}

void keys_unlock(void) {
    workspaces[0].keyboard_locked = false;
}

// The family asks this before it lets the operator at the configuration.
bool keys_are_locked_anywhere(void) {
    return active.menus_are_locked;
}

bool keys_are_locked(void) {
    bool locked = workspaces[0].keyboard_locked || host_port_is_recording || error_is_shown();
    for (Transfer kind = 0; kind < TRANSFER_KINDS; kind++)
        locked |= transfer_is_pending(kind);
    return locked;
}

static void show_labels(uint8_t set) {
    menu_close();
    dialect_shows_message = false;
    labels_show(set);
}

static void change_labels(uint8_t key) {
    if (labels_are_locked)
        return;
    if (key == KEY_SYSTEM)
        show_labels(keystroke.shift || keystroke.control ? USER_KEY_LABELS : SYSTEM_LABELS);
    else if (keystroke.control)
        user_key_menu_open();
    else
        show_labels(labels_shown() == NO_LABELS ? USER_KEY_LABELS : NO_LABELS);
}

// With no labels, the user keys still work.
static void press_function_key(uint8_t index) {
    if (labels_shown() != NO_LABELS)
        labels_press(index, false);
    else if (!keystroke.repeated)
        user_key_press(index + 1);
}

static bool is_configuring(void) {
    return menu_is_open() && !key_menu_is_open();
}

static void type_text(uint8_t code) {
    uint8_t column = display.column;
    bool is_local = !typing_is_transmitted() || term->local_echo;
    bool is_text = !input_has_unfinished_keys() && code != DEL;
    national_type(code);
    if (!active.rings_warnings || !is_text || menu_is_open())
        return;
    if (display.format ? is_local && display.column != column + 1
                       : column + WARNING_COLUMNS == display.right_margin)
        tones_bell();
}

static void type_character(uint8_t code) {
    if (modes.caps_lock && code >= '{' && code <= '}')
        code -= '{' - '[';
    if (code < ' ' && (!display.showing_functions || menu_allows_typing()))
        national_type(code);
    else if (code >= ' ' && (input_has_unfinished_keys() || menu_allows_typing()))
        type_text(code);
}

static bool is_among(char letter, const char *letters) {
    while (*letters && *letters != letter)
        letters++;
    return *letters != 0;
}

static void press_function(uint8_t letter) {
    if (!menu_is_open())
        type_function(letter);
    else if (is_among(letter, "ABCDhi") ||
             (is_among(letter, "KPQR") && !is_configuring() && menu_allows_typing()))
        interpret_function(letter);
}

static void press_return(void) {
    if (dialect_shows_message) {
        show_labels(labels_shown());
    } else if (term->remote && blocks_are_modifying() && display.format) {
        user_key_press(RETURN_KEY);
    } else {
        user_keys_press_return();
    }
}

static void press_enter(void) {
    if (keystroke.shift || is_configuring() || !active.terminal.remote)
        devices_copy_workspace();
    else if (key_menu_is_open())
        key_menu_send(active.terminal.block ? LONG_LINE_MODE : LONG_CHARACTER_MODE);
    else
        type_enter();
}

static void send_selection(void) {
    output_text(datacomm_send, "\033&P");
}

static void press_select(void) {
    model_operator_sends(TRANSFER_USER_KEY);
    transfer_request(TRANSFER_USER_KEY, workspace_is_in_page_mode() ? LONG_LINE_MODE : SHORT_KEY,
                     send_selection);
}

static void press(uint8_t key) {
    modes.caps_lock = term->caps_lock && !settings.national;
    int16_t code = keys_character();
    if (code != NOT_A_CHARACTER)
        type_character(code);
    else if (key >= KEY_FIRST_FUNCTION)
        press_function(key - KEY_FUNCTION(0));
    else if (key >= KEY_F1)
        press_function_key(key - KEY_F1);
    else if (key == KEY_RETURN)
        press_return();
    else if (key == KEY_ENTER)
        press_enter();
    else if (key == KEY_SYSTEM || key == KEY_MENU)
        change_labels(key);
    else if (key == KEY_INSERT)
        press_function(display.insertion ? 'R' : 'Q');
    else if (key == KEY_CAPS)
        modes.caps = !modes.caps;
    else if (key == KEY_SELECT)
        press_select();
    else if (key == KEY_STOP)
        host_port_is_stopped = !host_port_is_stopped && active.datacomm.receive_pacing;
    else if (key == KEY_EXTEND && !active.terminal.eight_bits)
        tones_bell();
}

// Returns false for a key that a locked keyboard ignores.
static bool press_privileged(uint8_t key) {
    enum { RECORD_MODE_KEY = KEY_F1 + 1 };
    if (key == KEY_RESET) {
        host_port_is_stopped = false;
        terminal_press_reset();
    } else if (key == KEY_BREAK) {
        datacomm_break();
    } else if (key == KEY_RETURN && error_is_shown()) {
        error_clear();
    } else if (key == RECORD_MODE_KEY && host_port_is_recording &&
               labels_shown() == DEVICE_MODE_LABELS) {
        if (!keystroke.repeated)
            host_port_end_recording(INTERRUPTED);
    } else {
        return false;
    }
    return true;
}

// During a pause, keys wait their turn.
void keys_serve(void) {
    while ((!workspaces[0].pause_frames || keyboard_holds(KEY_RESET)) && keyboard_next()) {
        workspace_select_keyboards();
        if (!press_privileged(keystroke.key) && !keys_are_locked())
            press(keystroke.key);
        terminal_touch();
    }
}
