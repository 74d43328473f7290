#include "key_codes.h"

#include "keyboard.h"
#include "national.h"
#include "settings.h"

enum { CASE_BIT = 'a' - 'A', CONTROL_BITS = 0x1F };

static bool is_letter(uint8_t code) {
    code |= CASE_BIT;
    return code >= 'a' && code <= 'z';
}

int16_t keys_character(void) {
    uint8_t code = keystroke.key;
    if (KEY_IS_PAD(code))
        return code - KEY_PAD(0);
    if (code > DEL)
        return NOT_A_CHARACTER;
    uint8_t glyph = keystroke.is_on_pad ? code : national_key(code);
    if (keystroke.control && (code == ' ' || (code >= '@' && code < DEL)))
        return (is_letter(glyph) ? glyph : code) & CONTROL_BITS;
    if (modes.caps_lock && (glyph == '`' || glyph == '~'))
        return NOT_A_CHARACTER;
    if (is_letter(glyph) && modes.caps_lock)
        return glyph & ~CASE_BIT;
    if (is_letter(glyph) && modes.caps)
        return glyph ^ CASE_BIT;
    return national_code(glyph);
}
