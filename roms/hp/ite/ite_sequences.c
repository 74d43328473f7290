// The ITE's control codes and escape sequences.

#include "config_menu.h"
#include "console_board.h"
#include "cursor.h"
#include "datacomm.h"
#include "display.h"
#include "ite.h"
#include "ite_editing.h"
#include "keys.h"
#include "product.h"
#include "settings.h"
#include "sources.h"
#include "status.h"
#include "tabs.h"
#include "terminal.h"
#include "text.h"
#include "transfer.h"
#include "user_keys.h"

// Sets each flag whose letter the sequence has, to whether its number is not zero.
static void set_flags(const char *letters, bool *const *flags) {
    for (; *letters; letters++, flags++)
        **flags = sequence_value(*letters, **flags) != 0;
}

static void set_modes(void) {
    static bool *const flags[] = {&settings.auto_line_feed, &modes.caps_lock, &settings.local_echo,
                                  &modes.caps, &modes.remote};
    set_flags("aclpr", flags);
    config_use_eight_bits(sequence_value('i', config_has_eight_bits()));
}

static void set_straps(void) {
    static bool *const flags[] = {&settings.transmit_functions, &settings.inhibit_wrap};
    set_flags("ac", flags);
}

static void begin_field(void) {
    line_begin_field(display.line, display.column, sequence_terminator() - '@');
}

// A string length of -1 erases the string, and no text follows for it.
static void define_user_key(void) {
    Parameter *length = (Parameter *)sequence_find('l');
    uint16_t index = sequence_value('k', 1) - 1;
    if (length && length->sign == '-') {
        length->value = 0;
        if (index < FUNCTION_KEYS)
            user_keys[index].length = 0;
    }
    user_key_definition.run();
}

static void choose_labels(void) {
    if (keys_are_diverted())
        return;
    if (sequence_terminator() == '@')
        ite_clear_labels();
    else if (sequence_terminator() == 'A')
        ite_show_modes();
    else
        labels_show_user_keys();
}

static void control_window(void) {
    uint16_t function = sequence_value('f', 0);
    if (function == 12 || function == 13)
        console.window_hidden = function == 13;
}

static void control_display(void) {
    for (uint8_t index = 0; index < sequence->count; index++) {
        char letter = sequence->parameters[index].letter;
        if (letter == 'e' || letter == 'f')
            console.alpha_hidden = letter == 'f';
    }
}

static void send_identity(void) {
    for (const char *text = "9816"; *text; text++)
        datacomm_send(*text);
}

static void request_status(void) {
    const Parameter *which = sequence_find('~');
    if (!which->given || which->value == 1)
        transfer_request(TRANSFER_IDENTITY, SHORT_REPLY, send_identity);
}

// A letter that is listed but never looked at is one that the ITE does not implement.
static const Family keyboard_modes = {'k', "abcijlmnpr", set_modes};
static const Family straps = {'s', "abcdgh", set_straps};
static const Family fields = {'d', "`abcdefghijklmno", begin_field};
static const Family definitions = {'f', "akdl", define_user_key};
static const Family label_choice = {'j', "`ab", choose_labels};
static const Family window = {'w', "f", control_window};
static const Family raster = {'d', "abcdefghijklmnopqrstuvwxyz", control_display};
static const Family device_status = {'s', "~", request_status};

const Family *const model_families[] = {
    &cursor_addressing, &keyboard_modes, &straps, &fields,
    &definitions,       &label_choice,   &window, NULL,
};

static void after_asterisk(uint8_t code) {
    interpreter_begin(code == 'd' ? &raster : code == 's' ? &device_status : NULL, code);
}

static void asterisk(void) {
    sequence->state = after_asterisk;
}

// Ignores everything up to a control code, or a character from @ to _.
static void unrecognised(void) {
    interpreter_begin(NULL, '?');
}

const Action model_controls[' '] = {
    [BEL] = terminal_bell,    [BS] = cursor_backspace,       [HT] = tab_forward,
    [LF] = display_line_feed, [CR] = cursor_carriage_return, [ESC] = interpreter_escape,
};

// Those left out are known to the ITE and not implemented, or else end a sequence themselves.
// clang-format off
const Action model_escapes[DEL] = {
    ['&'] = interpreter_ampersand,
    ['*'] = asterisk,
    ['1'] = tab_set,
    ['2'] = tab_clear,
    ['3'] = tabs_clear_all,
    ['A'] = cursor_up,
    ['B'] = cursor_down,
    ['C'] = ite_cursor_right,
    ['D'] = cursor_backspace,
    ['E'] = ite_hard_reset,
    ['F'] = cursor_home_down,
    ['G'] = cursor_to_left_margin,
    ['H'] = cursor_home_up,
    ['I'] = tab_forward,
    ['J'] = display_clear_to_end,
    ['K'] = display_clear_line,
    ['L'] = ite_insert_line,
    ['M'] = ite_delete_line,
    ['P'] = ite_delete_character,
    ['Q'] = text_insert_on,
    ['R'] = text_insert_off,
    ['S'] = ite_roll_up,
    ['T'] = display_roll_down,
    ['U'] = ite_next_page,
    ['V'] = ite_previous_page,
    ['Y'] = display_functions_on,
    ['`'] = status_request_screen_position,
    ['a'] = status_request_memory_position,
    ['g'] = ite_soft_reset,
    ['h'] = cursor_home_up,
    ['i'] = tab_back,

    [' ' ... '%'] = unrecognised, ['\'' ... ')'] = unrecognised, ['+' ... '0'] = unrecognised,
    ['6' ... '8'] = unrecognised, [':' ... '?'] = unrecognised,  ['e'] = unrecognised,
    ['n' ... 'o'] = unrecognised, ['x' ... 'y'] = unrecognised,  ['{' ... '}'] = unrecognised,
};
// clang-format on
