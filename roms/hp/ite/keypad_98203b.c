#include "keypad_98203b.h"

#include "keys.h"
#include "settings.h"

static const char plain[] = "0.,+123-456*789/E()^";
static const char shifted[] = "^~,+{|}-[\\]*#`@/`|\\~";

int16_t keypad_character(void) {
    uint8_t number = keystroke.key - KEYPAD(0);
    if (number >= sizeof plain - 1)
        return NOT_A_CHARACTER;
    char code = keystroke.shift ? shifted[number] : plain[number];
    if (keystroke.control && code >= '@')
        return code & 0x1F;
    return modes.caps_lock && (code == '`' || code == '~') ? NOT_A_CHARACTER : code;
}

int16_t keypad_or_other_character(void) {
    return keystroke.key >= KEYPAD(0) ? keypad_character() : keys_character();
}
