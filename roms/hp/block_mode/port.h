// The serial ports: their buffers, which the interrupts fill and empty, and their pacing.
#pragma once

#include "board.h"

enum { TRANSMIT_QUEUE_SIZE = 64 };
// What receiving gives, if not a code.
enum { NOTHING = -1, DAMAGED = 0x100 };

// The discipline of a line. Each function acts on `port`.
typedef struct {
    // The next code for the workspace.
    int16_t (*receive)(void);
    // If given: whether codes are waiting, of which text and line ends may be taken from the ring
    // itself.
    bool (*has_text)(void);
    void (*send)(uint8_t code);
    Action end_block;
    Action press_break;
    Action start;
    Action each_frame;
} Protocol;

// What every byte needs comes first, where SDCC reaches it fastest.
typedef struct {
    const Protocol *protocol;
    uint8_t index;
    bool host_stopped;
    bool monitoring;
    Ring *ring;
    uint16_t size;
    uint16_t stop_at; // the count at which the host is stopped
    volatile uint8_t queue_in;
    volatile uint8_t queue_out;
    uint8_t pacing_code; // an XON or XOFF that goes ahead of the queue
    bool stopped_by_host;
    // For half duplex: it does not transmit, it does not receive, and a code that makes it deaf.
    bool held;
    volatile bool deaf;
    bool has_end_code;
    uint8_t lines;
    uint8_t workspace;
    uint8_t hang_up_frames;
    bool has_error; // since status was last sent
    PortConfig config;
    uint8_t queue[TRANSMIT_QUEUE_SIZE];
} Port;

extern Port ports[PORTS];
// That of the selected workspace, or null.
extern Port *port;
extern const Protocol full_duplex;

// The one attached to a workspace, or null.
Port *port_of(uint8_t workspace_index);
// `polled` is as uart_poll() gives it.
void port_interrupt(uint8_t index, uint16_t polled);
void ports_each_frame(void);
// Empties every buffer, and starts each protocol again.
void ports_clear(void);

// The rest act on `port`.

// Starts it again with another configuration.
void port_configure(const PortConfig *config, const Protocol *protocol);
// For a protocol that needs the usual place for itself.
void port_move_buffer(Cell *first, uint16_t size);
// The next code received, or NOTHING. With DAMAGED come the UART's error bits.
int16_t port_take(void);
// The same, without padding if that is to be stripped.
int16_t port_receive(void);
bool port_has_text(void);
// After taking from its ring: lets a stopped host go on, if there is room now.
void port_resume_host(void);
// Waits for room in the queue, unless RESET is pressed.
void port_transmit(uint8_t code);
bool port_is_drained(void);
void port_set_lines(uint8_t mask, uint8_t levels);
void port_stop_pacing(void);
void port_break(void);
void port_hang_up(void);
