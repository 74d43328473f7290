#include "interpreter.h"

#include "cursor.h"
#include "national.h"
#include "product.h"
#include "settings.h"
#include "text.h"

enum { LOWER_CASE = 'a' - 'A' };

Sequence *sequence;
static Sequence host, keys;

void interpreter_reset(void) {
    host.state = keys.state = NULL;
}

static void run(const Action *entry) {
    if (*entry)
        (*entry)();
}

static void show(uint8_t code) {
    if (settings.national)
        national_show(code);
    else
        text_put(code);
}

static void show_function(uint8_t code);

static void after_shown_escape(uint8_t code) {
    sequence->state = NULL;
    if (!modes.display_functions)
        return;
    show_function(code);
    if (code == 'Z')
        modes.display_functions = false;
}

// Display functions mode shows every code, and obeys only CR and ESC Z.
static void show_function(uint8_t code) {
    if (code == CR) {
        text_store(CR);
        cursor_new_line();
        return;
    }
    show(code);
    if (code == ESC)
        sequence->state = after_shown_escape;
}

static void between_sequences(uint8_t code) {
    if (modes.display_functions)
        show_function(code);
    else if (code < ' ')
        run(&model_controls[code]);
    else if (code != DEL)
        show(code);
}

// A control code ends any sequence, and then does its usual work.
static bool interrupts(uint8_t code) {
    if (code >= ' ')
        return false;
    sequence->state = NULL;
    between_sequences(code);
    return true;
}

static bool is_among(char letter, const char *letters) {
    for (; *letters; letters++) {
        if (*letters == letter)
            return true;
    }
    return false;
}

static void begin_parameter(void) {
    sequence->next.value = 0;
    sequence->next.sign = 0;
}

static void end_parameter(char letter) {
    const Family *family = sequence->family;
    if (family && sequence->count < MAX_PARAMETERS && is_among(letter, family->parameters)) {
        sequence->next.letter = letter;
        sequence->parameters[sequence->count++] = sequence->next;
    } else {
        sequence->family = NULL;
    }
    begin_parameter();
}

static void in_parameters(uint8_t code) {
    if (code >= '0' && code <= '9') {
        uint16_t value = sequence->next.value;
        if (value < 1000)
            sequence->next.value = value * 10 + (uint8_t)(code - '0');
    } else if (code == '+' || code == '-') {
        sequence->next.sign = code;
    } else if (code >= '@' && code <= '_') {
        end_parameter(code + LOWER_CASE);
        sequence->state = NULL;
        if (sequence->family)
            sequence->family->run();
    } else if (code != ' ' && !interrupts(code)) {
        end_parameter(code);
    }
}

static void after_ampersand(uint8_t code) {
    if (code == ' ' || interrupts(code))
        return;
    const Family *const *family = model_families;
    while (*family && (*family)->letter != code)
        family++;
    sequence->family = *family;
    sequence->count = 0;
    sequence->state = code >= '@' && code <= '_' ? NULL : in_parameters;
    begin_parameter();
}

static void after_escape(uint8_t code) {
    sequence->state = NULL;
    if (!interrupts(code) && code < DEL)
        run(&model_escapes[code]);
}

void interpret_from_host(uint8_t code) {
    sequence = &host;
    if (host.state)
        host.state(code);
    else
        between_sequences(code);
}

void interpret_from_keyboard(uint8_t code) {
    sequence = &keys;
    if (keys.state)
        keys.state(code);
    else
        between_sequences(code);
}

void interpret_function(uint8_t letter) {
    keys.state = NULL;
    interpret_from_keyboard(ESC);
    interpret_from_keyboard(letter);
}

void interpreter_escape(void) {
    sequence->state = after_escape;
}

void interpreter_ampersand(void) {
    sequence->state = after_ampersand;
}

void display_functions_on(void) {
    modes.display_functions = true;
}

char sequence_terminator(void) {
    return sequence->parameters[sequence->count - 1].letter - LOWER_CASE;
}

const Parameter *sequence_find(char letter) {
    const Parameter *parameter = sequence->parameters + sequence->count;
    for (uint8_t count = sequence->count; count; count--) {
        if ((--parameter)->letter == letter)
            return parameter;
    }
    return NULL;
}

uint16_t sequence_value(char letter, uint16_t otherwise) {
    const Parameter *parameter = sequence_find(letter);
    return parameter ? parameter->value : otherwise;
}
