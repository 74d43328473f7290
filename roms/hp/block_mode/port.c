#include "port.h"

#include "board.h"
#include "product.h"
#include "terminal.h"
#include "workspace.h"

enum { XON = DC1, XOFF = 0x13 };
enum { BREAK_TENTHS = 2, HANG_UP_TENTHS = 20 };

Port ports[PORTS];
Port *port;

// The one that interrupts are disabled for.
static Port *served;

Port *port_of(uint8_t workspace_index) {
    for (Port *candidate = ports; candidate < ports + PORTS; candidate++) {
        if (candidate->protocol && candidate->workspace == workspace_index)
            return candidate;
    }
    return NULL;
}

// Tells the interrupt which codes need nothing but storing.
static void set_quiet(void) {
    Ring *ring = served->ring;
    uint8_t type = served->config.type;
    ring->lowest_quiet = served->config.transmit_pacing ? XOFF + 1 : NUL;
    if (served->config.needs_carrier || type == MAIN_CHANNEL || type == REVERSE_CHANNEL)
        ring->quiet_count = 0;
    else if (served->host_stopped || served->config.receive_pacing == UNPACED)
        ring->quiet_count = served->size;
    else
        ring->quiet_count = served->stop_at;
}

static void pace_host(bool stopped) {
    if (served->config.receive_pacing == PACED_BY_TERMINAL_READY) {
        served->lines = stopped ? served->lines & ~TERMINAL_READY : served->lines | TERMINAL_READY;
        uart_set_lines(served->index, served->lines);
    } else if (served->config.receive_pacing == UNPACED || (stopped && served->monitoring)) {
        return;
    } else {
        served->pacing_code = stopped ? XOFF : XON;
    }
    served->host_stopped = stopped;
    set_quiet();
}

// A full buffer loses its last code, which then marks the loss.
static void mark_overflow(const Ring *ring) {
    cell_write((ring->in == ring->first ? ring->end : ring->in) - 1, DAMAGED);
}

static void store(uint16_t entry) {
    uint16_t count = served->ring->count;
    if (count == served->size) {
        mark_overflow(served->ring);
        return;
    }
    ring_put(served->index, entry);
    if (count >= served->stop_at && !served->host_stopped)
        pace_host(true);
}

static bool is_damaged(uint16_t polled) {
    if (polled & (UART_OVERRUN | UART_FRAMING_ERROR))
        return true;
    return !served->config.ignores_parity && !served->monitoring;
}

// An XON that follows no XOFF is left to trigger a transfer.
static bool paces_us(uint8_t code) {
    if (served->monitoring || (code != XOFF && (code != XON || !served->stopped_by_host)))
        return false;
    served->stopped_by_host = code == XOFF;
    return true;
}

static void take_in(uint16_t polled) {
    uint8_t code = polled;
    if (served->deaf ||
        (served->config.needs_carrier && !(uart_lines(served->index) & RECEIVER_READY)))
        return;
    if (served->has_end_code && code == served->config.half_duplex.receive_end)
        served->deaf = true;
    if ((polled & UART_ERRORS) && is_damaged(polled))
        store(polled & UART_ERRORS | DAMAGED | code);
    else if (!served->config.transmit_pacing || !paces_us(code))
        store(code);
}

static bool may_transmit(void) {
    uint8_t lines = uart_lines(served->index);
    if (served->config.needs_clear_to_send && !(lines & CLEAR_TO_SEND))
        return false;
    if (served->config.needs_secondary &&
        ((lines & SECONDARY_READY) != 0) == served->config.inverts_secondary)
        return false;
    return !served->stopped_by_host && !served->held;
}

static void give_out(void) {
    uint8_t code = served->pacing_code;
    if (code)
        served->pacing_code = 0;
    else
        code = served->queue[served->queue_out++ & (TRANSMIT_QUEUE_SIZE - 1)];
    uart_transmit(served->index, code);
}

// Polling clears the UART's interrupt and its errors, so whoever polls must do all of this.
static uint16_t serve(uint16_t polled) {
    if (polled & UART_RECEIVED)
        take_in(polled);
    if (served->queue_in == served->queue_out && !served->pacing_code)
        return polled;
    if ((polled & UART_CAN_TRANSMIT) && may_transmit())
        give_out();
    return 0;
}

void port_interrupt(uint8_t index, uint16_t polled) {
    served = index ? ports + PORTS - 1 : ports;
    serve(polled);
}

static void lock(void) {
    board_disable_interrupts();
    served = port;
}

static uint16_t serve_and_unlock(void) {
    uint16_t polled = serve(uart_poll(served->index));
    board_enable_interrupts();
    return polled;
}

void port_resume_host(void) {
    if (!port->host_stopped)
        return;
    lock();
    if (served->ring->count <= RESUME_COUNT(served->stop_at)) {
        pace_host(false);
        serve_and_unlock();
    }
    board_enable_interrupts();
}

static int16_t take_and_resume(void) {
    int16_t entry = ring_take(port->index);
    port_resume_host();
    return entry;
}

int16_t port_take(void) {
    return port->host_stopped ? take_and_resume() : ring_take(port->index);
}

bool port_has_text(void) {
    return port->ring->count && !port->monitoring;
}

static bool is_padding(int16_t code) {
    bool rubs_out_eight_bits =
        port->config.data_bits == EIGHT_DATA_BITS && !model_traits.base_set_is_roman_8;
    return (code == NUL || code == (rubs_out_eight_bits ? 0xFF : DEL)) &&
           port->config.strips_padding && !port->monitoring;
}

int16_t port_receive(void) {
    for (;;) {
        int16_t code = port_take();
        if ((uint8_t)((uint8_t)code - 1) < DEL - 1 || code < 0 || !is_padding(code))
            return code;
    }
}

void port_transmit(uint8_t code) {
    while ((uint8_t)(port->queue_in - port->queue_out) == TRANSMIT_QUEUE_SIZE) {
        if (!terminal_sleep())
            return;
    }
    lock();
    served->queue[served->queue_in++ & (TRANSMIT_QUEUE_SIZE - 1)] = code;
    serve_and_unlock();
}

bool port_is_drained(void) {
    lock();
    return (serve_and_unlock() & UART_DRAINED) != 0;
}

void port_set_lines(uint8_t mask, uint8_t levels) {
    lock();
    served->lines = served->lines & ~mask | levels;
    uart_set_lines(served->index, served->lines);
    serve_and_unlock();
}

// These two run with interrupts disabled.

static void release_host(void) {
    served->stopped_by_host = false;
    if (served->host_stopped)
        pace_host(false);
}

static void empty_buffer(void) {
    release_host();
    Ring *ring = served->ring;
    ring->in = ring->out = ring->first;
    ring->count = 0;
    set_quiet();
}

void port_stop_pacing(void) {
    lock();
    release_host();
    serve_and_unlock();
}

static void start(void) {
    const PortConfig *config = &port->config;
    port->held = port->deaf = port->has_end_code = port->monitoring = false;
    port->hang_up_frames = 0;
    uart_configure(port->index, config);
    port_set_lines(UINT8_MAX, REQUEST_TO_SEND | (config->terminal_ready ? TERMINAL_READY : 0) |
                                  (config->rate_select ? RATE_SELECT : 0));
    if (port->protocol->start)
        port->protocol->start();
    terminal_touch();
}

void port_move_buffer(Cell *first, uint16_t size) {
    lock();
    port->ring->first = first;
    port->ring->end = first + size;
    port->size = size;
    port->stop_at = size - OVERRUN_AREA;
    empty_buffer();
    board_enable_interrupts();
}

// What is waiting in the buffer is kept if it can be: it follows the sequence that did this.
void port_configure(const PortConfig *config, const Protocol *protocol) {
    lock();
    release_host();
    bool resized = port->config.buffer_size != config->buffer_size || port->protocol != protocol;
    port->config = *config;
    port->protocol = protocol;
    port->index = port != ports;
    port->ring = rings + port->index;
    if (resized)
        port_move_buffer(model_buffer(), config->buffer_size);
    else
        set_quiet();
    board_enable_interrupts();
    start();
}

static void for_each_port(Action action) {
    Port *selected = port;
    for (port = ports; port < ports + PORTS; port++)
        action();
    port = selected;
}

static void clear(void) {
    lock();
    empty_buffer();
    served->queue_out = served->queue_in;
    board_enable_interrupts();
    start();
}

void ports_clear(void) {
    for_each_port(clear);
}

// No interrupt comes when a modem line lets the transmitter go on.
static void each_frame(void) {
    if (port->hang_up_frames && --port->hang_up_frames == 0)
        port_set_lines(TERMINAL_READY, port->config.terminal_ready ? TERMINAL_READY : 0);
    if (port->protocol->each_frame)
        port->protocol->each_frame();
    if (port->queue_in != port->queue_out || port->pacing_code)
        port_is_drained();
}

void ports_each_frame(void) {
    for_each_port(each_frame);
}

void port_break(void) {
    uart_break(port->index, true);
    terminal_wait(terminal_frames(BREAK_TENTHS));
    uart_break(port->index, false);
}

void port_hang_up(void) {
    port_set_lines(TERMINAL_READY, 0);
    port->hang_up_frames = terminal_frames(HANG_UP_TENTHS);
}

const Protocol full_duplex = {port_receive, port_has_text, port_transmit,
                              .press_break = port_break};
