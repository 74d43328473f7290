#include "input.h"

#include "cursor.h"
#include "enhancements.h"
#include "national.h"
#include "port.h"
#include "product.h"
#include "text.h"
#include "workspace.h"

static Source hosts[PORTS], keys;

void input_reset(void) {
    for (uint8_t index = 0; index < PORTS; index++)
        hosts[index].sequence.state = NULL;
    keys.sequence.state = NULL;
    sequence = &keys.sequence;
}

static void interpret(uint8_t code) {
    State state = sequence->state;
    if (state)
        state(code);
    else
        interpret_plain(code);
    if (display.width != display.columns)
        display_reveal_column();
}

bool interpret_from_port(uint8_t index, uint8_t code) {
    sequence = index ? &hosts[PORTS - 1].sequence : &hosts[0].sequence;
    if (sequence->state || (code < ' ' && code != CR && code != LF)) {
        interpret(code);
        return false;
    }
    interpret(code);
    return !(uint8_t)(display.showing_functions | display.shifted | codes_are_national);
}

void interpret_from_keyboard(uint8_t code) {
    sequence = &keys.sequence;
    interpret(code);
}

void interpret_function(uint8_t letter) {
    sequence = &keys.sequence;
    keys.sequence.state = NULL;
    interpreter_run(&model_escapes[letter]);
    display_reveal_column();
}

bool input_is_from_host(void) {
    return sequence != &keys.sequence;
}

bool input_has_unfinished_keys(void) {
    return keys.sequence.state != NULL;
}

// With eight bits, the top one stands for SO.
static void show(uint8_t code) {
    bool shifted = display.shifted;
    if (code > DEL && model_traits.base_set_is_roman_8) {
        enum { FIRST_ROMAN_CODE = 0xA0 };
        if (code < FIRST_ROMAN_CODE)
            return;
        // No line element has such a code.
        if (shifted)
            code = ' ';
    } else if (code > DEL) {
        code &= DEL;
        if (!term->eight_bits || code < ' ') {
            interpret_plain(code);
            return;
        }
        shifted = true;
    }
    uint8_t set = shifted ? sets_alternate() : BASE_SET;
    if (set == ROMAN_EXTENSION_SET && codes_are_national && term->eight_bits)
        national_show(sets_character(set, code));
    else if (set != BASE_SET)
        text_put_character(sets_character(set, code));
    else if (codes_are_national)
        national_show(code);
    else
        text_put(code);
}

static void show_function(uint8_t code);

static void after_shown_escape(uint8_t code) {
    sequence->state = NULL;
    show_function(code);
    if (code == 'Z')
        display_functions_off();
}

// Only CR and ESC Z are obeyed. A line feed that follows CR starts a line, so that a host's lines
// do not hide each other.
static void show_function(uint8_t code) {
    if (code == LF && input->after_shown_return)
        display_line_feed();
    input->after_shown_return = false;
    if (code == CR && selected_workspace != MENU_WORKSPACE) {
        text_store(CR);
        cursor_to_left_margin();
        if (model_traits.shown_return_feeds_line || (term->auto_line_feed && input_is_from_host()))
            display_line_feed();
        else
            input->after_shown_return = true;
    } else if (code < ' ') {
        text_put(code);
        if (code == ESC && selected_workspace != MENU_WORKSPACE)
            sequence->state = after_shown_escape;
    } else {
        show(code);
    }
}

void interpret_plain(uint8_t code) {
    if (display.showing_functions) {
        show_function(code);
    } else if (code >= ' ') {
        if (code < DEL && !(uint8_t)(display.shifted | codes_are_national))
            text_put(code);
        else if (code != DEL || input_is_from_host())
            show(code);
    } else if (model_controls[code]) {
        interpreter_run(&model_controls[code]);
    } else if (code == term->block_terminator) {
        text_put(code);
    }
}

static void in_payload(uint8_t code) {
    input->payload[input->length++] = code;
    if (input->length == input->wanted || (code == LF && input->ends_at_line_feed)) {
        sequence->state = NULL;
        interpreter_run(&input->on_payload);
    }
}

void input_collect(uint16_t count, Action then) {
    input->on_payload = then;
    input->wanted = count;
    input->length = 0;
    input->ends_at_line_feed = false;
    sequence->state = count ? in_payload : NULL;
    if (!count)
        interpreter_run(&input->on_payload);
}

static void discard(uint8_t code) {
    interpreter_begin(NULL, code);
}

void input_discard_sequence(void) {
    sequence->state = discard;
}

void display_functions_on(void) {
    display.showing_functions = true;
}

void display_functions_off(void) {
    display.showing_functions = false;
    if (port)
        port->monitoring = false;
}
