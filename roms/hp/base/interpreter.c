#include "interpreter.h"

#include "product.h"

enum { LOWER_CASE = 'a' - 'A' };

Sequence *sequence;

void interpreter_run(const Action *entry) {
    if (*entry)
        (*entry)();
}

// A control code ends any sequence, and then does its usual work.
static bool interrupts(uint8_t code) {
    if (code >= ' ')
        return false;
    sequence->state = NULL;
    interpret_plain(code);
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
    sequence->next.given = false;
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
        sequence->next.given = true;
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

void interpreter_begin(const Family *family, uint8_t code) {
    if (code == ' ' || interrupts(code))
        return;
    sequence->family = family;
    sequence->count = 0;
    sequence->state = code >= '@' && code <= '_' ? NULL : in_parameters;
    begin_parameter();
}

static void after_ampersand(uint8_t code) {
    const Family *const *family = model_families;
    while (*family && (*family)->letter != code)
        family++;
    interpreter_begin(*family, code);
}

static void after_escape(uint8_t code) {
    sequence->state = NULL;
    if (!interrupts(code) && code < DEL)
        interpreter_run(&model_escapes[code]);
}

void interpreter_escape(void) {
    sequence->state = after_escape;
}

void interpreter_ampersand(void) {
    sequence->state = after_ampersand;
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
