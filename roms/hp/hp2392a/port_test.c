#include "port_test.h"

#include "board.h"
#include "host_port.h"
#include "port.h"
#include "terminal.h"

enum { PASSED, NO_HOOD, CONTROL_LINES, NOTHING_CAME_BACK, WRONG_CHARACTER, FRAMING, OVERRUN };
enum { OUTPUTS = TERMINAL_READY | REQUEST_TO_SEND, INPUTS = DATA_MODE | CLEAR_TO_SEND };
// A character at 110 baud takes less than half of this.
enum { PATIENCE_FRAMES = 15 };

static uint8_t answer_to(uint8_t outputs) {
    port_set_lines(OUTPUTS, outputs);
    terminal_wait(2);
    return uart_lines(port->index) & INPUTS;
}

static uint8_t test_lines(void) {
    uint8_t to_none = answer_to(0);
    uint8_t to_request = answer_to(REQUEST_TO_SEND);
    uint8_t to_both = answer_to(OUTPUTS);
    if (to_none == to_both)
        return NO_HOOD;
    return !to_none && to_request == CLEAR_TO_SEND && to_both == INPUTS ? PASSED : CONTROL_LINES;
}

static uint8_t test_code(uint8_t code) {
    uint8_t start = board_frames;
    int16_t received;
    port_transmit(code);
    while ((received = port_take()) == NOTHING) {
        if ((uint8_t)(board_frames - start) > PATIENCE_FRAMES || !terminal_sleep())
            return NOTHING_CAME_BACK;
    }
    if (received & UART_OVERRUN)
        return OVERRUN;
    if (received & UART_FRAMING_ERROR)
        return FRAMING;
    return received == code ? PASSED : WRONG_CHARACTER;
}

uint8_t port_test(uint8_t index) {
    port = ports + index;
    uint8_t error = test_lines();
    while (!error && port_take() != NOTHING) {
    }
    for (uint8_t code = ' '; code < DEL && !error; code += 5)
        error = test_code(code);
    host_port_configure();
    return error;
}
