#include "decoding.h"

#include "enhancements.h"
#include "national.h"
#include "traits.h"
#include "workspace.h"

static struct {
    const uint8_t *next;
    uint16_t remaining;
    Reading reading;
    uint8_t enhancement;
    uint8_t alternate;
    bool shifted;
} decoder;

void decoder_begin(const uint8_t *codes, uint16_t count, Reading reading) {
    decoder.next = codes;
    decoder.remaining = count;
    decoder.reading = reading;
    decoder.enhancement = 0;
    decoder.alternate = sets_alternate();
    decoder.shifted = false;
}

// Each of these returns how many bytes it has understood.

static uint8_t decode_enhancement(const uint8_t *code) {
    if (decoder.remaining < 4 || code[1] != '&' || code[2] != 'd')
        return 0;
    bool secure = code[3] == 's' && decoder.remaining > 4;
    uint8_t letter = code[secure ? 4 : 3];
    if (letter == 'S')
        decoder.enhancement = SECURITY;
    else if (letter >= '@' && letter <= 'O')
        decoder.enhancement = letter - (secure ? '@' - SECURITY : '@');
    else
        return 0;
    return secure ? 5 : 4;
}

static uint8_t decode_choice_of_set(const uint8_t *code) {
    if (decoder.remaining < 3 || code[2] < '@' || code[2] > 'C')
        return 0;
    decoder.alternate = code[2] == '@' ? BASE_SET : term->sets[code[2] - 'A'];
    return 3;
}

static uint8_t decode_control(const uint8_t *code) {
    bool shifts = decoder.reading != AS_STRING;
    if (model_traits.definitions_are_literal)
        return 0;
    if (*code == ESC)
        return shifts && code[1] == ')' ? decode_choice_of_set(code) : decode_enhancement(code);
    if (!shifts || (*code != SO && *code != SI))
        return 0;
    decoder.shifted = *code == SO;
    return 1;
}

bool decode(Character *character) {
    uint8_t length;
    while (decoder.remaining && (length = decode_control(decoder.next)) != 0) {
        decoder.next += length;
        decoder.remaining -= length;
    }
    if (!decoder.remaining)
        return false;
    decoder.remaining--;
    uint8_t code = *decoder.next++;
    if (code > DEL && model_traits.base_set_is_roman_8) {
        *character = CHARACTER(code, decoder.enhancement);
        return true;
    }
    bool shifted = (decoder.shifted && code >= ' ') || code > DEL;
    Character plain = code;
    if (shifted)
        plain = sets_character(decoder.alternate, code & DEL);
    else if (decoder.reading != AS_RECORD)
        plain = national_glyph(code);
    *character = plain | CHARACTER(0, decoder.enhancement);
    return true;
}

uint16_t decoder_remaining(void) {
    return decoder.remaining;
}
