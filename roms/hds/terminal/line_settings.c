// The commands that set how the lines work and what transmissions hold.
#include "buffers.h"
#include "commands.h"
#include "parser.h"

// The line that the command's last parameter names.
static LineSettings *settings;

// Finds it, if that and the first parameter are both good.
static bool accept(uint8_t values, uint8_t line_index) {
    uint8_t line = named_line(sequence.values[line_index]);
    if (line == NONE || sequence.values[0] >= values) {
        refuse();
        return false;
    }
    settings = &config.lines[line];
    return true;
}

void set_parity(void) {
    if (!accept(sequence.values[1] > 1 ? 0 : PARITIES, 2))
        return;
    settings->framing.parity = sequence.values[0];
    settings->checks_parity = sequence.values[1];
    lines_configure();
}

void set_baud_rate(void) {
    if (!accept(BAUD_RATES, 1))
        return;
    settings->framing.baud = sequence.values[0];
    lines_configure();
}

void set_stop_bits(void) {
    if (!accept(3, 1))
        return;
    settings->framing.two_stop_bits = sequence.values[0] == 2;
    lines_configure();
}

void set_cts_protocol(void) {
    if (accept(2, 1))
        settings->needs_cts = sequence.values[0];
}

void set_buffer_protocol(void) {
    if (accept(2, 1))
        settings->sends_xoff = sequence.values[0];
}

void set_host_overflow_control(void) {
    if (!accept(2, 1))
        return;
    settings->heeds_xoff = sequence.values[0];
    if (!settings->heeds_xoff)
        lines[named_line(sequence.values[1])]->stopped = false;
}

// Here alone, zero is not the default: it is NUL.
void change_message_character(void) {
    uint8_t which = sequence.values[0];
    uint8_t first = sequence.given[1] ? sequence.values[1] : NONE;
    uint8_t second = sequence.values[2];
    if (which > MESSAGE_CHARACTERS || (first > RUB && (sequence.given[1] || !which))) {
        refuse();
    } else if (!which) {
        list.escape = first;
    } else {
        bool is_pair = --which >= END_OF_FIELD && first != NONE && sequence.given[2];
        config.message[which][0] = first;
        config.message[which][1] = is_pair && second <= RUB ? second : NONE;
    }
}

void set_transmit_extent(void) {
    uint8_t extent = sequence.values[0];
    if (extent <= SEND_LINE || extent == SEND_FIELD)
        window.transmit_extent = extent;
    else
        refuse();
}

void set_transmit_delay(void) {
    config.transmit_delay = sequence.values[0];
}

void set_start_mark(void) {
    window.start_mark = window.cursor;
}
