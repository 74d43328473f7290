#include "outbox.h"

#include "board.h"
#include "line_code.h"
#include "protocols.h"

enum { LEADING_SYNS = 3 };

// The buffers are the marks of the ports' cells, which have no other use. They hold the line's
// code.
typedef struct {
    uint16_t length;
    bool ends_message;
} Block;

static Block blocks[MOST_MULTIPOINT_BUFFERS];
static uint8_t oldest, newest, complete;
static bool in_message;

#define options (&port->config.multipoint)

void outbox_clear(void) {
    oldest = newest = complete = 0;
    blocks[0].length = 0;
    in_message = false;
}

static Cell *buffer(uint8_t index) {
    Cell *cells = BUFFER_CELLS;
    for (; index; index--)
        cells += port->config.buffer_size;
    return cells;
}

static uint8_t after(uint8_t index) {
    return ++index == options->buffers ? 0 : index;
}

static void complete_block(bool ends_message) {
    blocks[newest].ends_message = ends_message;
    newest = after(newest);
    if (++complete < options->buffers)
        blocks[newest].length = 0;
}

bool outbox_add_raw(uint8_t byte) {
    if (complete < options->buffers && blocks[newest].length == port->config.buffer_size)
        complete_block(false);
    if (complete == options->buffers)
        return false;
    cell_set_marks(buffer(newest) + blocks[newest].length++, byte);
    in_message = true;
    return true;
}

bool outbox_add(uint8_t code) {
    bool is_protocols = code == SYN || code == ETB || code == ETX || code == ENQ || code == US;
    return (is_protocols && !options->transparent) || outbox_add_raw(line_encode(code));
}

void outbox_end_message(void) {
    if (in_message && complete < options->buffers)
        complete_block(true);
    in_message = false;
}

bool outbox_is_in_message(void) {
    return in_message;
}

bool outbox_has_block(void) {
    return complete != 0;
}

bool outbox_acknowledge(void) {
    bool ended = blocks[oldest].ends_message;
    if (complete-- == options->buffers)
        blocks[newest].length = 0;
    oldest = after(oldest);
    return ended;
}

void transmission_begin(void) {
    port_set_lines(REQUEST_TO_SEND, REQUEST_TO_SEND);
    for (uint8_t count = LEADING_SYNS; count && options->inserts_syn; count--)
        port_transmit(line_encode(SYN));
}

void transmission_end(void) {
    port_transmit(PAD);
}

static void transmit_checked(uint8_t byte) {
    check_add(byte);
    port_transmit(byte);
}

static void escape(void) {
    if (options->transparent)
        port_transmit(line_encode(DLE));
}

static void transmit_text(uint8_t byte) {
    if (byte == line_encode(DLE))
        escape();
    transmit_checked(byte);
}

void outbox_transmit(bool identified) {
    const Cell *cell = buffer(oldest);
    uint8_t synchronised = board_frames;
    transmission_begin();
    escape();
    port_transmit(line_encode(STX));
    check_begin();
    if (identified) {
        transmit_text(line_encode(options->poll_group));
        transmit_text(line_encode(options->device));
    }
    for (uint16_t count = blocks[oldest].length; count; count--) {
        enum { FRAMES_BETWEEN_SYNS = 45 };
        if (options->inserts_syn && (uint8_t)(board_frames - synchronised) >= FRAMES_BETWEEN_SYNS) {
            synchronised = board_frames;
            escape();
            port_transmit(line_encode(SYN));
        }
        transmit_text(cell_marks(cell++));
    }
    escape();
    transmit_checked(line_encode(blocks[oldest].ends_message ? ETX : ETB));
    for (uint8_t index = 0; index < check_length(); index++)
        port_transmit(check_byte(index));
    transmission_end();
}
