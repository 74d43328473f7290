// The 2392A's keys, and what they do.

#include "keys_2392a.h"

#include "datacomm.h"
#include "devices.h"
#include "encoding.h"
#include "external_printer.h"
#include "host_port.h"
#include "input.h"
#include "key_codes.h"
#include "key_menu.h"
#include "mutes.h"
#include "national.h"
#include "product.h"
#include "settings.h"
#include "terminal.h"
#include "tones.h"
#include "typing.h"
#include "user_keys.h"
#include "workspace.h"

// How far from the right margin the bell warns of it.
enum { WARNING_COLUMNS = 8 };

// Extend char was down with this key.
static bool is_extended;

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
    return menu_is_open() && !user_key_menu_is_open();
}

static void type_text(uint8_t code) {
    uint8_t column = display.column;
    bool is_local = !typing_is_transmitted() || term->local_echo;
    bool is_text = !input_has_unfinished_keys() && code != DEL;
    if (term->eight_bits)
        type_code(code);
    else
        national_type(code);
    if (!active.rings_warnings || !is_text || menu_is_open())
        return;
    if (display.format ? is_local && display.column != column + 1
                       : column + WARNING_COLUMNS == display.right_margin)
        tones_bell();
}

static void type_character(uint8_t code, uint8_t accent) {
    if (modes.caps_lock && code >= '{' && code <= '}')
        code -= '{' - '[';
    if (code < ' ') {
        if (!display.showing_functions || menu_allows_typing())
            type_code(code);
    } else if ((input_has_unfinished_keys() || menu_allows_typing()) && !mutes_hold(code)) {
        type_text(accent ? mutes_join(accent, code) : code);
    }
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

static void press_return(uint8_t accent) {
    if (accent)
        type_code(accent);
    if (labels_are_behind_message())
        show_labels(labels_shown());
    else
        user_keys_press_return();
}

static void press_enter(void) {
    if (keystroke.shift || is_configuring() || !active.terminal.remote)
        devices_copy_workspace();
    else if (user_key_menu_is_open())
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
    uint8_t accent = mutes_take();
    int16_t code = is_extended && key > ' ' && key < DEL ? mutes_extend(key) : keys_character();
    if (is_extended && !term->eight_bits)
        tones_bell();
    else if (code != NOT_A_CHARACTER)
        type_character(code, accent);
    else if (key >= KEY_FIRST_FUNCTION)
        press_function(key - KEY_FUNCTION(0));
    else if (key >= KEY_F1)
        press_function_key(key - KEY_F1);
    else if (key == KEY_RETURN)
        press_return(accent);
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
        uint8_t key = keystroke.key;
        if (key != KEY_EXTEND && !press_privileged(key) && !keys_are_locked())
            press(key);
        is_extended = key == KEY_EXTEND;
        terminal_touch();
    }
}
