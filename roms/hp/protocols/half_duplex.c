// A line that carries data one way at a time. On the main channel, codes in the data turn it
// round; with a reverse channel, the modem's lines do.

#include "board.h"
#include "protocols.h"
#include "terminal.h"

enum { PATIENCE_TENTHS = 26, BREAK_TENTHS = 2 };

typedef enum { RECEIVING, REQUESTING, TRANSMITTING } Direction;

typedef struct {
    Direction direction;
    uint8_t frames_left;
    uint8_t lines; // as they were a frame ago
    bool sent_start;
    bool received_start;
    bool sent_end; // it was the last code
} Turn;

static Turn turns[PORTS];

#define turn turns[port->index]
#define options (&port->config.half_duplex)

static bool is_main_channel(void) {
    return port->config.type == MAIN_CHANNEL;
}

static void begin_receiving(void) {
    turn.direction = RECEIVING;
    port->held = true;
    port->deaf = false;
    port_set_lines(REQUEST_TO_SEND | SECONDARY_REQUEST, SECONDARY_REQUEST);
}

static void request_to_send(void) {
    turn.direction = REQUESTING;
    turn.frames_left = terminal_frames(PATIENCE_TENTHS);
    port->deaf = true;
    port_set_lines(REQUEST_TO_SEND | SECONDARY_REQUEST, REQUEST_TO_SEND);
}

static void start(void) {
    turn.sent_start = turn.received_start = turn.sent_end = false;
    turn.lines = uart_lines(port->index);
    port->has_end_code = is_main_channel();
    begin_receiving();
    if (!options->starts_receiving)
        request_to_send();
}

static bool may_take_line(uint8_t lines, uint8_t dropped) {
    if (!options->turns_on_carrier)
        return port->deaf;
    return (dropped & RECEIVER_READY) || (port->deaf && !(lines & RECEIVER_READY));
}

static void each_frame(void) {
    uint8_t lines = uart_lines(port->index);
    uint8_t dropped = turn.lines & ~lines;
    uint8_t needed = options->circuit_assurance ? CLEAR_TO_SEND | SECONDARY_READY : CLEAR_TO_SEND;
    turn.lines = lines;
    if (turn.direction == RECEIVING) {
        if (may_take_line(lines, dropped))
            request_to_send();
    } else if (turn.direction == REQUESTING) {
        if ((lines & needed) == needed) {
            turn.direction = TRANSMITTING;
            port->held = false;
        } else if (--turn.frames_left == 0) {
            begin_receiving();
        }
    } else if (options->turns_on_secondary && (dropped & SECONDARY_READY)) {
        begin_receiving();
    }
    if (turn.sent_end && turn.direction == TRANSMITTING && port_is_drained()) {
        turn.sent_end = false;
        begin_receiving();
    }
}

static int16_t receive(void) {
    for (;;) {
        int16_t code = port_receive();
        if (code == NOTHING || !is_main_channel() || port->monitoring)
            return code;
        if (code == options->receive_end)
            turn.received_start = false;
        else if (turn.received_start || !options->has_start_code)
            return code;
        else
            turn.received_start = code == options->receive_start;
    }
}

// What follows an end code is for the next turn. It is lost if that end has not even begun to go.
static bool await_end(void) {
    while (turn.sent_end && turn.direction != RECEIVING && terminal_sleep()) {
    }
    return !turn.sent_end;
}

static void send(uint8_t code) {
    if (!is_main_channel()) {
        port_transmit(code);
    } else if (await_end()) {
        if (options->has_start_code && !turn.sent_start && !port->monitoring)
            port_transmit(options->transmit_start);
        port_transmit(code);
        turn.sent_end = code == options->transmit_end;
        turn.sent_start = !turn.sent_end;
    }
}

static void end_block(void) {
    if (is_main_channel() && turn.sent_start && !port->monitoring)
        send(options->transmit_end);
}

static void press_break(void) {
    if (turn.direction == TRANSMITTING) {
        port_break();
        return;
    }
    port_set_lines(SECONDARY_REQUEST, 0);
    terminal_wait(terminal_frames(BREAK_TENTHS));
    if (turn.direction == RECEIVING)
        port_set_lines(SECONDARY_REQUEST, SECONDARY_REQUEST);
}

const Protocol half_duplex = {receive, NULL, send, end_block, press_break, start, each_frame};
