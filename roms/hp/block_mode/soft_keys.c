#include "user_keys.h"

#include <string.h>

#include "blocks.h"
#include "configuration.h"
#include "datacomm.h"
#include "decoding.h"
#include "encoding.h"
#include "input.h"
#include "product.h"
#include "terminal.h"
#include "typing.h"
#include "workspace.h"

UserKey user_keys[USER_KEYS];

// A key may trigger another, but not one that it is itself part of.
static bool playing[USER_KEYS];

static void clear_label(UserKey *key) {
    for (uint8_t index = 0; index < USER_LABEL_LENGTH; index++)
        key->label[index] = ' ';
    labels_invalidate();
}

void user_keys_reset_return(void) {
    UserKey *key = &user_keys[RETURN_KEY];
    key->type = USER_KEY_NORMAL;
    key->string[0] = active.global.return_string[0];
    key->string[1] = active.global.return_string[1];
    key->length = key->string[1] == ' ' ? 1 : 2;
}

void user_keys_reset(void) {
    UserKey *key = user_keys + 1;
    for (uint8_t index = 0; index < FUNCTION_KEYS; index++, key++) {
        key->type = USER_KEY_TRANSMIT;
        clear_label(key);
        key->label[3] = 'f';
        key->label[4] = '1' + index;
        key->string[0] = ESC;
        key->string[1] = 'p' + index;
        key->length = 2;
    }
    user_keys[ENTER_KEY].type = USER_KEY_LOCAL;
    user_keys[ENTER_KEY].length = 0;
    user_keys_reset_return();
}

static void transmit(void) {
    const UserKey *key = &user_keys[workspace->pending.key];
    output_codes(datacomm_send, key->string, key->length);
}

// The string stays with its workspace, even if it moves the cursor to another.
static void play(const UserKey *key) {
    uint8_t selected = selected_workspace;
    Output output = key->type == USER_KEY_LOCAL ? type_locally : type_code;
    const uint8_t *code = key->string;
    for (uint8_t count = key->length; count; count--) {
        output(*code++);
        workspace_select(selected);
        terminal_poll();
        if (!terminal_await_workspace())
            return;
    }
}

void user_key_press(uint8_t index) {
    const UserKey *key = &user_keys[index];
    if (index == ENTER_KEY && (!key->length || playing[index] || menu_is_open())) {
        type_enter();
    } else if (key->type == USER_KEY_TRANSMIT) {
        workspace->pending.key = index;
        model_operator_sends(TRANSFER_USER_KEY);
        transfer_request(TRANSFER_USER_KEY,
                         workspace_is_in_page_mode() ? LONG_LINE_MODE : SHORT_KEY, transmit);
    } else if (!playing[index]) {
        playing[index] = true;
        play(key);
        playing[index] = false;
    }
}

void user_keys_press_return(void) {
    if (selected_workspace == MENU_WORKSPACE) {
        if (!display.showing_functions)
            type_tab();
        else if (menu_allows_typing())
            type_code(CR);
    } else if (term->remote && active.global.return_is_enter) {
        user_key_press(ENTER_KEY);
    } else if (term->remote && blocks_are_modifying()) {
        type_enter();
    } else {
        user_key_press(RETURN_KEY);
    }
}

// USER_KEYS if there is no such key.
static uint8_t key_named(const Parameter *parameter) {
    if (!parameter)
        return 1;
    if (parameter->sign == '-')
        return parameter->value == 1 ? ENTER_KEY : USER_KEYS;
    return parameter->value <= FUNCTION_KEYS ? parameter->value : USER_KEYS;
}

static bool is_definable(uint8_t index) {
    return (uint8_t)(index - FIRST_DEFINED_KEY) <= LAST_DEFINED_KEY - FIRST_DEFINED_KEY;
}

static void define_label(UserKey *key, uint8_t length) {
    Character character;
    clear_label(key);
    decoder_begin(input->payload, length, AS_LABEL);
    for (uint8_t index = 0; decode(&character); index++) {
        if (index < USER_LABEL_LENGTH)
            key->label[index] = character;
    }
}

static void define_string(UserKey *key, const uint8_t *codes, uint8_t length) {
    Character character;
    key->length = length;
    memmove(key->string, codes, length);
    decoder_begin(codes, length, AS_STRING);
    for (uint8_t shown = 1; decode(&character); shown++) {
        if (shown == COLUMNS)
            key->length = length - decoder_remaining();
    }
}

// A label or a string that is not given stays as it is.
static void define(void) {
    uint8_t index = key_named(sequence_find('k'));
    uint16_t type = sequence_value('a', USER_KEY_NORMAL);
    if (!is_definable(index) || type >= USER_KEY_TYPES)
        return;
    UserKey *key = &user_keys[index];
    uint8_t label_length = sequence_value('d', 0);
    key->type = index == ENTER_KEY ? USER_KEY_LOCAL : type;
    if (label_length)
        define_label(key, label_length);
    if (input->length > label_length)
        define_string(key, input->payload + label_length, input->length - label_length);
    else if (sequence_value('l', 0))
        key->length = 0;
    model_user_keys_changed();
}

static void define_or_trigger(void) {
    const Parameter *parameter = sequence_find('e');
    if (parameter) {
        uint8_t index = key_named(parameter);
        if (index == RETURN_KEY && is_definable(index))
            user_keys_press_return();
        else if (index != RETURN_KEY && index != USER_KEYS)
            user_key_press(index);
        return;
    }
    // A negative length empties the string.
    parameter = sequence_find('l');
    uint16_t length = !parameter ? 1 : parameter->sign == '-' ? 0 : parameter->value;
    length += sequence_value('d', 0);
    if (length <= USER_STRING_ROOM)
        input_collect(length, define);
}

const Family user_key_definition = {'f', "akdle", define_or_trigger};
