#include "keys.h"

#include "board.h"
#include "datacomm.h"
#include "devices.h"
#include "input.h"
#include "key_codes.h"
#include "national.h"
#include "product.h"
#include "settings.h"
#include "terminal.h"
#include "typing.h"
#include "user_key_menu.h"
#include "user_keys.h"
#include "workspace.h"

void keys_lock(void) {
    workspace->keyboard_locked = true;
}

void keys_unlock(void) {
    workspace->keyboard_locked = false;
}

bool keys_are_locked_anywhere(void) {
    bool locked = false;
    for (uint8_t index = 0; index < WORKSPACES; index++)
        locked |= workspaces[index].keyboard_locked;
    return locked;
}

static bool is_locked(void) {
    return workspace->keyboard_locked || terminal_holds_workspace() ||
           transfer_is_pending(TRANSFER_LINE) || transfer_is_pending(TRANSFER_COMPLETION);
}

static void change_labels(uint8_t key) {
    if (labels_are_locked)
        return;
    menu_close();
    if (key == KEY_MODES)
        labels_show(MODES_LABELS);
    else if (key == KEY_LABELS)
        labels_show(keystroke.shift ? NO_LABELS : AIDS_LABELS);
    else if (keystroke.shift)
        user_key_menu_open();
    else
        labels_show(USER_KEY_LABELS);
}

// The keys that work while the keyboard is locked. Returns false for any other.
static bool press_privileged(uint8_t key) {
    if (key == KEY_RESET)
        terminal_press_reset();
    else if (key == KEY_BREAK)
        datacomm_break();
    else if (key == KEY_RETURN && error_is_shown())
        error_clear();
    else if (key == KEY_RETURN && devices_are_copying && devices_use_workspace())
        devices_interrupt();
    else if (error_is_shown())
        return true;
    else if (key == KEY_LABELS || key == KEY_MODES || key == KEY_USER_KEYS)
        change_labels(key);
    else if (key >= KEY_F1 && key < KEY_F1 + FUNCTION_KEYS)
        labels_press(key - KEY_F1, is_locked());
    else
        return false;
    return true;
}

static void type_character(uint8_t code) {
    if (term->caps_lock && code >= '{' && code <= '}')
        code -= '{' - '[';
    if (code == HT && !keystroke.control)
        type_tab();
    else if (code < ' ' || input_has_unfinished_keys() || menu_allows_typing())
        national_type(code);
}

static void press_function(uint8_t letter) {
    if (letter == 'i')
        type_back_tab();
    else if (menu_is_open() && letter == 'J')
        return;
    else if ((letter != 'K' && letter != 'O' && letter != 'P') || menu_allows_typing())
        type_function(letter);
}

static void press(uint8_t key) {
    int16_t code = keys_character();
    bool wraps = keystroke.shift != term->invert_wrap;
    if (code != NOT_A_CHARACTER)
        type_character(code);
    else if (key >= KEY_FIRST_FUNCTION)
        press_function(key - KEY_FUNCTION(0));
    else if (key == KEY_CAPS)
        modes.caps = !modes.caps;
    else if (key == KEY_RETURN)
        user_keys_press_return();
    else if (key == KEY_ENTER)
        user_key_press(ENTER_KEY);
    else if (key == KEY_INSERT_CHARACTER)
        press_function(display.insertion ? 'R' : wraps ? 'N' : 'Q');
    else if (key == KEY_DELETE_CHARACTER)
        press_function(wraps ? 'O' : 'P');
    else if (key > DEL)
        model_key(key);
}

void keys_serve(void) {
    while (keyboard_next()) {
        workspace_select_keyboards();
        if (active.global.click)
            board_click();
        if (!press_privileged(keystroke.key) && !is_locked())
            press(keystroke.key);
        terminal_touch();
    }
}
