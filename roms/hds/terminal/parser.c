#include "parser.h"

#include "bell.h"
#include "commands.h"
#include "rendition.h"
#include "routing.h"
#include "state.h"

enum { FIRST_PARAMETER_BYTE = '0', FIRST_FINAL_BYTE = '@', LARGEST_VALUE = 255 };

Sequence sequence;

void refuse(void) {
    if (requester == KEYBOARD)
        bell_ring();
}

uint8_t parameter(uint8_t index) {
    return index < sequence.count ? sequence.values[index] : 0;
}

uint8_t repeat_count(void) {
    return sequence.values[0] ? sequence.values[0] : 1;
}

uint8_t named_line(uint8_t number) {
    if (number > LINES)
        return NONE;
    return number ? number - 1 : reply_line();
}

uint8_t named_device(uint8_t number) {
    if (number == 9)
        return KEYBOARD;
    return number ? named_line(number) : requester;
}

// Within a sequence, CAN and SUB cancel it, CMD starts another, and other controls do nothing.
static bool is_control(uint8_t byte) {
    if (byte >= ' ' && byte < RUB)
        return false;
    if (byte == CMD)
        parser_begin();
    else if (byte == CAN || byte == SUB)
        sequence.next = NULL;
    return true;
}

static void fail(void) {
    sequence.next = NULL;
    refuse();
}

static Command find_command(uint8_t final) {
    uint8_t index = final - 'p';
    if (sequence.marker && sequence.marker != '=' &&
        !(sequence.marker == '?' && (final == 'h' || final == 'l')))
        return NULL;
    if (!sequence.intermediate)
        return plain_commands[(uint8_t)(final - FIRST_FINAL_BYTE)];
    if (index >= INTERMEDIATE_COMMANDS)
        return NULL;
    if (sequence.intermediate == '!')
        return bang_commands[index];
    return sequence.intermediate == '*' ? star_commands[index] : NULL;
}

static void finish(uint8_t final) {
    Command command = find_command(final);
    if (!command) {
        fail();
        return;
    }
    sequence.next = NULL;
    if (sequence.count < MOST_PARAMETERS)
        sequence.count++;
    // A line that has wrapped may still be ended after a change of attributes.
    if (final != 'm' && final != '{')
        window.wrap = 0;
    command();
}

static void add_digit(uint8_t digit) {
    uint16_t value = sequence.values[sequence.count] * 10 + digit;
    sequence.values[sequence.count] = value > LARGEST_VALUE ? LARGEST_VALUE : value;
    sequence.given[sequence.count] = true;
}

static void separate(uint8_t byte) {
    if (sequence.count < MOST_PARAMETERS) {
        sequence.values[++sequence.count] = 0;
        sequence.given[sequence.count] = false;
    }
    if (byte != ':')
        return;
    if (sequence.second_list == MOST_PARAMETERS)
        sequence.second_list = sequence.count;
    else if (sequence.third_list == MOST_PARAMETERS)
        sequence.third_list = sequence.count;
}

static void in_parameters(uint8_t byte) {
    if (is_control(byte))
        return;
    if (byte >= FIRST_FINAL_BYTE)
        finish(byte);
    else if (byte < FIRST_PARAMETER_BYTE)
        sequence.intermediate = sequence.intermediate ? ' ' : byte; // no command has two
    else if (sequence.intermediate || byte > ';')
        fail();
    else if (byte <= '9')
        add_digit(byte - '0');
    else
        separate(byte);
}

static void after_introducer(uint8_t byte) {
    if (is_control(byte))
        return;
    sequence.next = in_parameters;
    if (byte >= '<' && byte <= '?')
        sequence.marker = byte;
    else
        in_parameters(byte);
}

bool parser_take_number(uint8_t number) {
    if (sequence.next != after_introducer)
        return false;
    sequence.next = in_parameters;
    sequence.values[0] = number;
    return true;
}

// After ESC (, ESC ) or ESC #. The last is the VT100's line size, which is let pass.
static void after_intermediate(uint8_t byte) {
    if (is_control(byte))
        return;
    sequence.next = NULL;
    if (sequence.intermediate != '#')
        define_character_set(byte);
}

static void after_escape(uint8_t byte) {
    if (is_control(byte))
        return;
    sequence.marker = sequence.intermediate = sequence.count = 0;
    sequence.values[0] = sequence.values[1] = sequence.values[2] = sequence.values[3] = 0;
    if (byte == '[') {
        sequence.next = after_introducer;
        sequence.second_list = sequence.third_list = MOST_PARAMETERS;
        sequence.given[1] = sequence.given[2] = false;
    } else if (byte == '(' || byte == ')' || byte == '#') {
        sequence.next = after_intermediate;
        sequence.intermediate = byte;
    } else {
        uint8_t index = byte - FIRST_ESCAPE_COMMAND;
        sequence.next = NULL;
        window.wrap = 0;
        if (index < ESCAPE_COMMANDS && escape_commands[index])
            escape_commands[index]();
    }
}

static void after_vt52_escape(uint8_t byte) {
    if (is_control(byte))
        return;
    sequence.next = NULL;
    sequence.values[0] = window.wrap = 0;
    vt52_escape(byte);
}

static void after_transparent_escape(uint8_t byte) {
    if (byte != CMD)
        sequence.next = NULL;
    if (byte == 'R') {
        list.transparent = false;
        return;
    }
    route(list.escape);
    if (byte != CMD)
        route(byte);
}

// The keyboard's commands are obeyed in transparent mode too, or no key could be edited there.
void parser_begin(void) {
    if (list.transparent && requester != KEYBOARD)
        sequence.next = after_transparent_escape;
    else
        sequence.next = config.ansi ? after_escape : after_vt52_escape;
}

void parser_run(const char *command) {
    sequence.next = after_escape;
    for (; *command; command++)
        sequence.next(*command);
}
