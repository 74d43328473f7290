// typing.h for a console, which has no line mode and no block transfers.

#include "config_menu.h"
#include "datacomm.h"
#include "ite.h"
#include "katakana.h"
#include "keypad_98203b.h"
#include "keys.h"
#include "national.h"
#include "product.h"
#include "settings.h"
#include "sources.h"
#include "terminal.h"
#include "typing.h"
#include "user_keys.h"

typedef enum { TO_SCREEN = 1, TO_HOST = 2 } Destinations;

bool typing_is_transmitted(void) {
    return modes.remote;
}

static Destinations usual_destinations(void) {
    return !modes.remote ? TO_SCREEN : settings.local_echo ? TO_HOST | TO_SCREEN : TO_HOST;
}

static void deliver(uint8_t code, Destinations destinations) {
    if (destinations & TO_HOST)
        datacomm_send(config_has_eight_bits() ? code : code & DEL);
    if (destinations & TO_SCREEN)
        interpret_from_keyboard(code);
    if (code == CR && settings.auto_line_feed)
        deliver(LF, destinations);
}

// Takes the code as it is, whatever the layout.
void type_code_visibly(uint8_t code) {
    deliver(code, usual_destinations());
}

void type_code(uint8_t code) {
    if (console.katakana && keystroke.control && (code == ',' || code == '.')) {
        console.typing_katakana = code == '.';
        return;
    }
    if (console.typing_katakana && config_has_eight_bits() && keystroke.key < DEL)
        code = katakana_key(code);
    if (modes.caps_lock && code >= '{' && code <= '}')
        code -= '{' - '[';
    type_code_visibly(code);
}

void type_function(uint8_t letter) {
    uint8_t key = KEY_FUNCTION(letter);
    if (key >= KEY_ALPHA && key <= KEY_HARD_RESET) {
        model_key(key);
        return;
    }
    if (key >= KEYPAD(0)) {
        int16_t code = keypad_character();
        if (code != NOT_A_CHARACTER)
            national_type(code);
        return;
    }
    Destinations destinations = settings.transmit_functions ? usual_destinations() : TO_SCREEN;
    deliver(ESC, destinations & TO_HOST);
    deliver(letter, destinations & TO_HOST);
    if (destinations & TO_SCREEN)
        interpret_function(letter);
}

void type_return(void) {
    type_code_visibly(console.return_definition[0]);
    if (console.return_definition[1] != ' ')
        type_code_visibly(console.return_definition[1]);
}

void type_enter(void) {
    terminal_bell();
}

void user_key_press(uint8_t index) {
    const UserKey *key = &user_keys[index];
    Destinations destinations = usual_destinations();
    if (key->type != USER_KEY_NORMAL)
        destinations = key->type == USER_KEY_LOCAL ? TO_SCREEN : destinations & TO_HOST;
    // A local key may redefine itself as it goes.
    UserKey pressed = *key;
    for (uint8_t place = 0; place < pressed.length; place++)
        deliver(pressed.string[place], destinations);
}
