#include "buffers.h"

#include "scheduler.h"

enum { MAIN_LINE_HALF = 128, OTHER_LINES_HALF = 64 };

Line line_1, line_2, line_3;
Line *const lines[LINES] = {&line_1, &line_2, &line_3};

static Line *chosen;

void lines_configure(void) {
    for (uint8_t number = 0; number < LINES; number++) {
        Line *line = lines[number];
        line->number = number;
        line->half = number == LINE_1 ? MAIN_LINE_HALF : OTHER_LINES_HALF;
        line->settings = &config.lines[number];
        serial_set_framing(number, &line->settings->framing);
    }
}

void line_flush(Line *line) {
    line->output_tail = line->output_head;
    line->stopped = false;
}

bool line_is_available(const Line *line) {
    return !line->settings->needs_cts || serial_clear_to_send(line->number);
}

bool line_is_flowing(const Line *line) {
    return !line->stopped && line_is_available(line);
}

uint8_t line_room(const Line *line) {
    return line->output_tail - line->output_head - 1;
}

// XOFF at half full, and XON at a quarter. They go ahead of other output, even if it is stopped.
static void throttle(Line *line) {
    uint8_t count = line->input_head - line->input_tail;
    bool wanted = count >= line->half || (line->throttled && count > line->half / 2);
    if (!line->settings->sends_xoff)
        wanted = false;
    if (wanted != line->throttled && serial_has_room(line->number) && line_is_available(line)) {
        serial_send(line->number, wanted ? XOFF : XON);
        line->throttled = wanted;
    }
}

// XON and XOFF are obeyed here, ahead of what is waiting, and buffered for transparent mode.
void line_received(Line *line, uint16_t character) {
    uint8_t byte = character & ASCII_BITS;
    if (character & PARITY_ERROR && line->settings->checks_parity)
        byte = '~';
    else if (byte == XON)
        line->stopped = false;
    else if (byte == XOFF)
        line->stopped = true;
    uint8_t count = line->input_head - line->input_tail;
    if (count >= line->half) {
        throttle(line);
        if (count == UINT8_MAX || count / 2 == line->half)
            return;
    }
    line->input[line->input_head++] = byte;
}

uint8_t line_take(Line *line) {
    return line->input_tail == line->input_head ? NONE : line->input[line->input_tail++];
}

uint8_t line_run(const Line *line) {
    uint8_t tail = line->input_tail, head = line->input_head;
    return (head < tail ? 0 : head) - tail;
}

bool line_transmit(Line *line) {
    bool sending = line->output_head != line->output_tail && line_is_flowing(line);
    interrupts_off();
    throttle(line);
    if (sending && serial_has_room(line->number))
        serial_send(line->number, line->output[line->output_tail++]);
    interrupts_on();
    return sending;
}

void send_to(uint8_t line) {
    chosen = lines[line];
}

bool send_reply(void) {
    send_to(reply_line());
    turn_is_over = true;
    return !config.local;
}

void send(uint8_t byte) {
    if (line_room(chosen))
        chosen->output[chosen->output_head++] = byte;
}

void send_text(const char *text) {
    while (*text)
        send(*text++);
}

void send_escape(const char *text) {
    send(list.escape);
    send_text(text);
}

void send_message_character(uint8_t which) {
    const uint8_t *pair = config.message[which];
    if (pair[0] != NONE)
        send(pair[0]);
    if (pair[1] != NONE)
        send(pair[1]);
}
