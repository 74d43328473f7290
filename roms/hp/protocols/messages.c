#include "messages.h"

#include "blocks.h"
#include "outbox.h"
#include "protocols.h"
#include "terminal.h"
#include "workspace.h"

enum { USUAL_ATTENTION = '\'' };

static uint8_t attention;
static bool after_space;
static bool message_lost; // the rest of it is not wanted

#define options (&port->config.multipoint)

void messages_reset(void) {
    attention = 0;
    message_lost = false;
}

void messages_drop(void) {
    message_lost = outbox_is_in_message();
    outbox_clear();
}

static void queue(uint8_t code, bool raw) {
    while (!message_lost && !(raw ? outbox_add_raw(code) : outbox_add(code)))
        message_lost = !terminal_sleep() || message_lost;
}

// Ten bits of row and eight of column, six to a character.
static void queue_cursor_address(void) {
    uint8_t parts[] = {display.row >> 4, (display.row & 0x0F) << 2 | display.column >> 6,
                       display.column & 0x3F};
    for (uint8_t index = 0; index < COUNT(parts); index++)
        queue('@' | parts[index], options->code != ASCII_7);
}

static void begin_message(void) {
    if (attention || options->extended_text || options->sends_address)
        queue(attention ? attention : USUAL_ATTENTION, false);
    if (options->extended_text) {
        queue(' ', false);
        queue(' ', false);
    }
    if (options->sends_address)
        queue_cursor_address();
    attention = 0;
    after_space = false;
}

void message_add(uint8_t code) {
    if (!outbox_is_in_message())
        begin_message();
    if (code != ' ' || !after_space || !options->compresses_spaces)
        queue(code, false);
    after_space = code == ' ';
}

void message_end(void) {
    outbox_end_message();
    message_lost = false;
}

void message_of_one(uint8_t code) {
    queue(code, false);
    message_end();
}

// The parameter is in octal. 0 if it is not that of a printing character.
static uint8_t attention_code(uint16_t digits) {
    uint16_t code = 0;
    for (uint16_t weight = 100; weight; weight /= 10) {
        uint8_t digit = digits / weight;
        if (digit > 7)
            return 0;
        code = code * 8 + digit;
        digits %= weight;
    }
    return code >= ' ' && code < DEL ? code : 0;
}

static void call_for_attention(void) {
    uint8_t code = attention_code(sequence->parameters[0].value);
    if (!code || !port || port->protocol != &multipoint || !term->remote)
        return;
    if (sequence_terminator() == 'A') {
        message_of_one(code);
    } else {
        attention = code;
        blocks_enter();
    }
}

const Family multipoint_attention = {'g', "af", call_for_attention};
