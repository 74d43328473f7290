#include "host_port.h"

#include "board.h"
#include "external_printer.h"
#include "input.h"
#include "port.h"
#include "product.h"
#include "raster_2392a.h"
#include "replies.h"
#include "terminal.h"
#include "user_key_menu.h"
#include "workspace.h"

enum { XON = DC1 };

bool host_port_is_stopped;
bool host_port_is_recording;

static struct {
    uint8_t ending;
    uint8_t length; // of the record so far; the longest wraps round to 0
    bool reports;
} recording;

static enum { TEXT, BINARY_AFTER_ENQ, BINARY } passing;

void host_port_record(uint8_t ending, bool reports) {
    bool has_handshake = !term->inhibit_handshake || !term->inhibit_dc2;
    host_port_is_recording = true;
    recording.ending = ending;
    recording.length = 0;
    recording.reports = reports && has_handshake;
    if (reports && !has_handshake)
        destinations_report(SUCCEEDED);
}

void host_port_end_recording(char completion) {
    if (host_port_is_recording && recording.reports && completion)
        destinations_report(completion);
    host_port_is_recording = false;
    terminal_touch();
}

void host_port_pass_binary(bool passes) {
    passing = !passes ? TEXT : active.datacomm.enq_ack ? BINARY_AFTER_ENQ : BINARY;
}

static bool is_handshake(int16_t code) {
    return code == ENQ && active.datacomm.enq_ack;
}

static int16_t record(void) {
    while (host_port_is_recording) {
        int16_t code = port_receive();
        if (code == NOTHING || is_handshake(code))
            return code;
        if (!recording.length && recording.ending && code == recording.ending) {
            host_port_end_recording(SUCCEEDED);
            break;
        }
        recording.length = code == LF ? 0 : recording.length + 1;
        if (destinations & EXTERNAL_PRINTER)
            printer_send(code < DAMAGED ? code : DEL);
        if (destinations & CURSOR_WORKSPACE)
            return code;
    }
    return port_receive();
}

// The handshake's last ENQ comes before the binary data. Later ones go round the handshake.
static int16_t take_binary(void) {
    while (passing == BINARY) {
        int16_t code = port_take();
        if (code != ENQ)
            return code;
        interpret_from_port(port->index, ENQ);
    }
    int16_t code = port_receive();
    if (code == ENQ && passing == BINARY_AFTER_ENQ)
        passing = BINARY;
    return code;
}

// While it gives nothing, the buffer fills and pacing stops the host.
static int16_t receive_specially(void) {
    if (host_port_is_stopped || raster_is_scrolling() ||
        (menu_is_open() && !user_key_menu_is_open()))
        return NOTHING;
    if (host_port_is_recording)
        return record();
    return passing ? take_binary() : port_receive();
}

static int16_t receive(void) {
    if ((uint8_t)(host_port_is_stopped | host_port_is_recording | raster_scrolls_smoothly |
                  passing) ||
        menu_is_open())
        return receive_specially();
    return port_receive();
}

static bool has_text(void) {
    return host_port_is_recording || raster_scrolls_smoothly ? false : port_has_text();
}

static const Protocol host_line = {receive, has_text, port_transmit, .press_break = port_break};

Cell *model_buffer(void) {
    return port == PRINTER_PORT ? BUFFER_CELLS + LARGEST_BUFFER : BUFFER_CELLS;
}

// The menus have one choice for what the family's port has several settings for.
static void configure(Port *which, PortConfig *config, const Protocol *protocol) {
    config->data_bits = config->parity == NO_PARITY ? EIGHT_DATA_BITS : SEVEN_DATA_BITS;
    config->stop_bits = config->rate == RATE_110 ? TWO_STOP_BITS : ONE_STOP_BIT;
    port = which;
    port_configure(config, protocol);
}

void host_port_configure(void) {
    Port *host = ports + active.ports_are_swapped;
    PRINTER_PORT->workspace = NO_WORKSPACE;
    host->workspace = 0;
    // It receives only XON and XOFF, and there is no room for more.
    active.printer.buffer_size = SMALLEST_BUFFER;
    configure(PRINTER_PORT, &active.printer, &full_duplex);
    configure(host, &active.datacomm, &host_line);
    active.terminal.eight_bits = active.datacomm.parity == NO_PARITY;
    host_port_is_stopped &= active.datacomm.receive_pacing;
    workspace_follow_config();
}

// The host may have been stopped before the reset.
void host_port_reset(void) {
    host_port_is_stopped = false;
    if (active.datacomm.receive_pacing && !port->ring->count)
        port_transmit(XON);
}
