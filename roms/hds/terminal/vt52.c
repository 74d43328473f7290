// The commands of VT52 mode, which are the only ones there.
#include "commands.h"
#include "movement.h"
#include "parser.h"
#include "rendition.h"
#include "state.h"

// A coordinate is one character from the space up, after ^A or ^B if it is 95 or 190 greater.
enum { COORDINATE_STEP = 95, LONGEST_PREFIX = 2 };

static void in_address(uint8_t byte) {
    uint8_t *value = &sequence.values[sequence.count];
    if (byte == CMD) {
        parser_begin();
    } else if (byte == CAN || byte == SUB) {
        sequence.next = NULL;
    } else if (byte >= ' ') {
        uint16_t sum = *value + byte - ' ' + 1;
        *value = sum > UINT8_MAX ? UINT8_MAX : sum;
        if (sequence.count++) {
            sequence.next = NULL;
            position_cursor();
        }
    } else if (byte <= LONGEST_PREFIX) {
        *value = byte * COORDINATE_STEP;
    }
}

static void start_address(void) {
    sequence.count = sequence.values[1] = 0;
    sequence.next = in_address;
}

static void use_graphics(void) {
    config.sets.normal = GRAPHICS_SET;
    use_normal_set();
}

static void use_ascii(void) {
    config.sets.normal = ASCII_SET;
    use_normal_set();
}

static void return_to_ansi(void) {
    config.ansi = true;
}

static const struct {
    char final;
    Command command;
} commands[] = {
    {'Y', start_address},
    {'A', cursor_up},
    {'B', cursor_down},
    {'C', cursor_right},
    {'D', cursor_left},
    {'F', use_graphics},
    {'G', use_ascii},
    {'H', cursor_home},
    {'I', reverse_index},
    {'J', erase_in_window},
    {'K', erase_in_line},
    {'Z', transmit_identifier},
    {'=', keypad_to_application},
    {'>', keypad_to_numeric},
    {'<', return_to_ansi},
};

void vt52_escape(uint8_t byte) {
    for (uint8_t index = 0; index < COUNT(commands); index++) {
        if (commands[index].final == byte) {
            commands[index].command();
            return;
        }
    }
}
