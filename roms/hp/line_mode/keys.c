#include "keys.h"

#include "datacomm.h"
#include "display.h"
#include "national.h"
#include "product.h"
#include "settings.h"
#include "typing.h"

static KeyHandler diversion;

void keys_divert(KeyHandler handler) {
    diversion = handler;
}

bool keys_are_diverted(void) {
    return diversion != NULL;
}

void keys_toggle_insert(void) {
    type_function(display.inserting ? 'R' : 'Q');
}

static void press_command(uint8_t key) {
    switch (key) {
    case KEY_RETURN:
        type_return();
        break;
    case KEY_ENTER:
        type_enter();
        break;
    case KEY_BREAK:
        datacomm_break();
        break;
    case KEY_INSERT:
        keys_toggle_insert();
        break;
    case KEY_LABELS:
        labels_show_primary();
        break;
    case KEY_USER_KEYS:
        if (keystroke.control)
            labels_hide();
        else
            labels_show_user_keys();
        break;
    default:
        model_key(key);
    }
}

static void press(uint8_t key) {
    if (key == KEY_CAPS) {
        modes.caps = !modes.caps;
        return;
    }
    labels_show_message(NULL);
    if (diversion) {
        diversion(key);
        return;
    }
    int16_t code = keys_character();
    if (code != NOT_A_CHARACTER)
        national_type(code);
    else if (key >= KEY_FIRST_FUNCTION)
        type_function(key - KEY_FUNCTION(0));
    else if (key >= KEY_F1)
        labels_press(key - KEY_F1);
    else if (key > DEL)
        press_command(key);
}

void keys_serve(void) {
    while (keyboard_next())
        press(keystroke.key);
}
