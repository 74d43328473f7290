// The 8250 at select code 9, with a receive buffer and XON/XOFF.

#include "board.h"
#include "io_9816.h"

#define card_control REGISTER(0x690003)
#define rate_switches REGISTER(0x690005)
#define framing_switches REGISTER(0x690007)
#define ace_data REGISTER(0x690011)
#define ace_interrupts REGISTER(0x690013)
#define ace_line_control REGISTER(0x690017)
#define ace_modem_control REGISTER(0x690019)
#define ace_line_status REGISTER(0x69001B)

enum { CARD_INTERRUPTS = 0x80, ON_RECEIVING = 0x01, DTR_AND_RTS = 0x03 };
enum { FRAMING = 0x3F, SPACING = 0x40, DIVISOR_ACCESS = 0x80 };
enum { DATA_READY = 0x01, HOLDING_EMPTY = 0x20 };
enum { XON = 0x11, XOFF = 0x13 };
enum { BUFFER_SIZE = 4096, STOP_LEVEL = 256, START_LEVEL = 64 };

static volatile uint8_t buffer[BUFFER_SIZE];
static volatile uint16_t buffer_in, buffer_out;
static volatile bool host_stopped;

void serial_start(void) {
    // Of 2.4576 MHz, for the rates from 50 to 19,200 in the switches' order.
    static const uint16_t divisors[16] = {3072, 2048, 1396, 1142, 1024, 768, 512, 256,
                                          128,  85,   64,   43,   32,   21,  16,  8};
    uint16_t divisor = divisors[rate_switches & 0x0F];
    ace_line_control = DIVISOR_ACCESS;
    ace_data = divisor;
    ace_interrupts = divisor >> 8;
    ace_line_control = framing_switches & FRAMING;
    ace_modem_control = DTR_AND_RTS;
    ace_interrupts = ON_RECEIVING;
    card_control = CARD_INTERRUPTS;
}

// Sends XOFF or XON if one is due and the transmitter is free. The port must not interrupt this.
static void pace_host(void) {
    uint16_t level = buffer_in - buffer_out;
    bool due = host_stopped ? level <= START_LEVEL : level >= STOP_LEVEL;
    if (due && (ace_line_status & HOLDING_EMPTY)) {
        host_stopped = !host_stopped;
        ace_data = host_stopped ? XOFF : XON;
    }
}

INTERRUPT_HANDLER void serial_interrupt(void) {
    if (!(ace_line_status & DATA_READY))
        return;
    uint8_t byte = ace_data;
    if (byte != NUL && (uint16_t)(buffer_in - buffer_out) < BUFFER_SIZE)
        buffer[buffer_in++ % BUFFER_SIZE] = byte;
    pace_host();
}

uint8_t serial_receive(void) {
    if (host_stopped) {
        card_control = 0;
        pace_host();
        card_control = CARD_INTERRUPTS;
    }
    return buffer_in == buffer_out ? NUL : buffer[buffer_out++ % BUFFER_SIZE];
}

uint8_t serial_receive_text(void) {
    uint8_t next = buffer_in == buffer_out ? NUL : buffer[buffer_out % BUFFER_SIZE];
    return next >= ' ' && next < DEL ? serial_receive() : NUL;
}

bool serial_transmit(uint8_t byte) {
    card_control = 0;
    pace_host();
    bool ready = ace_line_status & HOLDING_EMPTY;
    if (ready)
        ace_data = byte;
    card_control = CARD_INTERRUPTS;
    return ready;
}

void serial_break(bool spacing) {
    ace_line_control = (ace_line_control & FRAMING) | (spacing ? SPACING : 0);
}

// A console has no modem, and so no mark for one among its labels.
bool serial_modem_ready(void) {
    return false;
}
