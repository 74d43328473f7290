// The tests of a port, and the menu that runs them.

#include "board.h"
#include "key_tree.h"
#include "menu.h"
#include "port.h"
#include "service.h"
#include "terminal.h"
#include "workspace.h"

enum { INTERNAL, WITH_HOOD, WITH_MODEM, ALL_CONFIGS };
// The manual's error numbers.
enum {
    PASSED = 0,
    NO_CLEAR_TO_SEND = 1,
    NOTHING_CAME_BACK = 3,
    WRONG_CHARACTER = 4,
    FRAMING_ERROR = 5,
    PARITY_ERROR = 6,
    TOO_FAST = 8,
    TOO_SLOW = 9,
    ERROR_IN_RATE_TEST = 10,
    CONTROL_LINE_ERROR = 11,
    NO_TRANSMIT_INTERRUPT = 12,
    NO_RECEIVE_INTERRUPT = 14,
    WRONG_DEVICE = 100,
    NO_HOOD = 116,
};
// Four characters at 110 baud take less than this.
enum { PATIENCE_FRAMES = 30 };
enum { RESULT_ROW = 6, RESULT_COLUMN = 11, ERROR_COLUMN = 23 };

static struct {
    uint8_t port;
    uint8_t type;
} choices;

static PortConfig trial;

static void configure(uint8_t lines) {
    port_configure(&trial, &full_duplex);
    port_set_lines(TERMINAL_READY | REQUEST_TO_SEND | LOOPED, lines);
    while (port_take() != NOTHING) {
    }
}

// Nothing polls the UART meanwhile, so the characters get through only if its interrupts work.
static uint8_t test_data(void) {
    static const uint8_t pattern[] = {0x55, 0x2A, 0x7E, 0x01};
    for (uint8_t index = 0; index < COUNT(pattern); index++)
        port_transmit(pattern[index]);
    uint8_t start = board_frames;
    while (port->ring->count < COUNT(pattern) && (uint8_t)(board_frames - start) < PATIENCE_FRAMES)
        board_sleep();
    if (port->queue_in != port->queue_out)
        return NO_TRANSMIT_INTERRUPT;
    if (!port->ring->count) {
        port_is_drained();
        return port->ring->count ? NO_RECEIVE_INTERRUPT : NOTHING_CAME_BACK;
    }
    for (uint8_t index = 0; index < COUNT(pattern); index++) {
        int16_t received = port_take();
        if (received == NOTHING || !(received & DAMAGED)) {
            if (received != pattern[index])
                return WRONG_CHARACTER;
        } else {
            return received & UART_PARITY_ERROR ? PARITY_ERROR : FRAMING_ERROR;
        }
    }
    return PASSED;
}

// Times a second's worth of ten-bit characters, or two at the slowest rates, against the frames.
static uint8_t test_rate(void) {
    static const uint16_t counts[] = {22, 27, 30, 40, 30, 60, 90, 120, 180, 200, 240, 480, 960};
    uint16_t to_send = counts[trial.rate - RATE_110], to_receive = to_send;
    uint8_t expected = terminal_frames(trial.rate < RATE_300 ? 20 : 10);
    uint8_t tolerance = expected / 16;
    trial.data_bits = EIGHT_DATA_BITS;
    trial.stop_bits = ONE_STOP_BIT;
    configure(TERMINAL_READY | REQUEST_TO_SEND);
    uint8_t start = board_frames;
    while (to_receive) {
        int16_t received = port_take();
        if ((uint8_t)(board_frames - start) > expected + tolerance)
            return TOO_SLOW;
        if (received != NOTHING && received != (uint8_t)to_receive--)
            return ERROR_IN_RATE_TEST;
        if (to_send && to_receive - to_send < TRANSMIT_QUEUE_SIZE / 2)
            port_transmit(to_send--);
        else if (received == NOTHING)
            board_sleep();
    }
    return (uint8_t)(board_frames - start) < expected - tolerance ? TOO_FAST : PASSED;
}

// A hood returns request to send as clear to send and receiver ready, and terminal ready as data
// mode.
static bool has_hood(void) {
    for (uint8_t lines = 0; lines <= (TERMINAL_READY | REQUEST_TO_SEND); lines++) {
        uint8_t expected = (lines & REQUEST_TO_SEND ? CLEAR_TO_SEND | RECEIVER_READY : 0) |
                           (lines & TERMINAL_READY ? DATA_MODE : 0);
        port_set_lines(TERMINAL_READY | REQUEST_TO_SEND, lines);
        terminal_wait(3);
        if ((uart_lines(port->index) & (CLEAR_TO_SEND | DATA_MODE | RECEIVER_READY)) != expected)
            return false;
    }
    return true;
}

static uint8_t test_all_configs(void) {
    enum { NO_SUCH_RATE = 8 };
    uint8_t error = PASSED;
    trial.data_bits = SEVEN_DATA_BITS;
    for (trial.parity = 0; trial.parity <= NO_PARITY && !error; trial.parity++) {
        configure(TERMINAL_READY | REQUEST_TO_SEND);
        error = test_data();
    }
    trial.parity = NO_PARITY;
    for (trial.rate = RATE_110; trial.rate <= RATE_9600 && !error; trial.rate++) {
        if (trial.rate != NO_SUCH_RATE)
            error = test_rate();
    }
    return error;
}

static uint8_t test_externally(uint8_t type) {
    configure(0);
    bool hood = has_hood();
    configure(TERMINAL_READY | REQUEST_TO_SEND);
    terminal_wait(3);
    if (type == ALL_CONFIGS)
        return hood ? test_all_configs() : NO_HOOD;
    uint8_t error = uart_lines(port->index) & CLEAR_TO_SEND ? test_data() : NO_CLEAR_TO_SEND;
    if (type == WITH_MODEM)
        return hood ? WRONG_DEVICE + error : error;
    if (error)
        return error;
    return hood ? test_rate() : WRONG_DEVICE + CONTROL_LINE_ERROR;
}

static uint8_t test(uint8_t index, uint8_t type) {
    static PortConfig usual;
    Port *selected = port;
    port = ports + index;
    const Protocol *protocol = port->protocol;
    usual = port->config;
    trial = usual;
    trial.type = HARDWIRED;
    trial.needs_carrier = trial.needs_clear_to_send = trial.needs_secondary = trial.ignores_parity =
        false;
    trial.transmit_pacing = trial.receive_pacing = UNPACED;
    if (type == INTERNAL)
        configure(LOOPED);
    uint8_t error = type == INTERNAL ? test_data() : test_externally(type);
    while (!port_is_drained() && error != NO_TRANSMIT_INTERRUPT)
        board_sleep();
    while (port_take() != NOTHING) {
    }
    port_configure(&usual, protocol);
    port = selected;
    return error;
}

uint8_t datacomm_test_internally(uint8_t index) {
    return test(index, INTERNAL);
}

static const Kind port_number = {CHOICE, 1, 0, 1, "1|2"};
static const Kind test_type = {CHOICE, 29, INTERNAL, ALL_CONFIGS,
                               "Power On (No Setup Required)|Loopback (Hood or Cable+Hood)|"
                               "Loopback (Local/Remote Modem)|All Configs (Hood-No Cable)"};
static const Field fields[] = {
    {2, RESULT_COLUMN, &port_number, "Port", 0},
    {4, RESULT_COLUMN, &test_type, "Test type", 1},
    {RESULT_ROW, RESULT_COLUMN, NULL, "Result"},
    {RESULT_ROW, ERROR_COLUMN, NULL, "Err#"},
    {END_OF_FIELDS},
};
static const Menu menu = {"Data Comm Test", .fields = fields, .labels = DATACOMM_TEST_LABELS};

void datacomm_test_open(uint8_t unused) {
    (void)unused;
    if (term->inhibit_datacomm_test)
        error_show_locked();
    else
        menu_show(&menu, (uint8_t *)&choices);
}

void datacomm_test_execute(uint8_t unused) {
    (void)unused;
    Line *line = line_after(display.first, RESULT_ROW);
    menu_write(line, RESULT_COLUMN, "WAIT");
    line_clear_from(line, ERROR_COLUMN);
    terminal_wait(2);
    uint8_t error = test(choices.port, choices.type);
    menu_write(line, RESULT_COLUMN, error ? "FAIL" : "PASS");
    menu_write_number(line, ERROR_COLUMN, error);
}
