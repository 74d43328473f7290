#include "user_keys.h"

#include <string.h>

#include "national.h"

UserKey user_keys[FUNCTION_KEYS];

// The text that follows ESC & f. What exceeds the key's room is counted and dropped.
static struct {
    UserKey *key; // null if the sequence named none
    uint16_t label_left;
    uint16_t string_left;
    uint8_t label_length;
} definition;

void user_keys_reset(void) {
    UserKey *key = user_keys;
    for (uint8_t index = 0; index < FUNCTION_KEYS; index++, key++) {
        key->type = USER_KEY_TRANSMIT;
        memset(key->label, ' ', USER_LABEL_LENGTH);
        key->label[3] = 'f';
        key->label[4] = '1' + index;
        key->string[0] = ESC;
        key->string[1] = 'p' + index;
        key->length = 2;
    }
}

static void in_definition(uint8_t code) {
    UserKey *key = definition.key;
    if (definition.label_left) {
        definition.label_left--;
        if (key && definition.label_length < USER_LABEL_LENGTH)
            key->label[definition.label_length++] = national_glyph(code);
    } else if (definition.string_left) {
        definition.string_left--;
        if (key && key->length < USER_STRING_LENGTH)
            key->string[key->length++] = code;
    }
    if (!definition.label_left && !definition.string_left) {
        sequence->state = NULL;
        labels_invalidate();
    }
}

static void define(void) {
    uint16_t index = sequence_value('k', 1) - 1;
    uint16_t type = sequence_value('a', USER_KEY_NORMAL);
    UserKey *key = index < FUNCTION_KEYS && type < USER_KEY_TYPES ? &user_keys[index] : NULL;
    definition.key = key;
    definition.label_left = sequence_value('d', 0);
    definition.string_left = sequence_value('l', 1);
    definition.label_length = 0;
    if (key) {
        key->type = type;
        if (sequence_find('d'))
            memset(key->label, ' ', USER_LABEL_LENGTH);
        if (definition.string_left)
            key->length = 0;
    }
    if (definition.label_left || definition.string_left)
        sequence->state = in_definition;
    else
        labels_invalidate();
}

const Family user_key_definition = {'f', "akdl", define};
