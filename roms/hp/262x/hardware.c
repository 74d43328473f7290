// The parts of the board layer that the 2621B and the 2622A have in common.

#include "board.h"
#include "ports.h"
#include "settings.h"

// The 6551's registers.
enum { INTERNAL_CLOCK = 0x10, SEVEN_BITS = 0x20, TWO_STOP_BITS = 0x80 };
enum { TERMINAL_READY = 0x01, SPACING = 0x04, REQUEST_TO_SEND = 0x08 };

// No line reaches the end of a 4 KB page, so the cursor is hidden there.
#define NOWHERE ((const Cell *)0xCFFF)

// These belong to raster.s and serial.s.
extern const Line *volatile raster_top;
extern const Line *volatile raster_labels;
extern const Cell *volatile raster_cursor;
extern bool serial_paces_host;
extern uint8_t serial_data_mask;

uint8_t modem_latch_bits;
static uint8_t command;

static void configure_port(void) {
    static const uint8_t rates[] = {
        [BAUD_110] = 0x03 | TWO_STOP_BITS,
        [BAUD_150] = 0x05,
        [BAUD_300] = 0x06,
        [BAUD_600] = 0x07,
        [BAUD_1200] = 0x08,
        [BAUD_2400] = 0x0A,
        [BAUD_4800] = 0x0C,
        [BAUD_9600] = 0x0E,
    };
    static const uint8_t parities[] = {
        [PARITY_ONES] = 0xA0, [PARITY_ZEROS] = 0xE0, [PARITY_EVEN] = 0x60,
        [PARITY_ODD] = 0x20,  [EIGHT_BITS] = 0x00,
    };
    bool eight_bits = settings.parity == EIGHT_BITS;
    serial_paces_host = settings.xon_xoff;
    serial_data_mask = eight_bits && settings.national ? 0xFF : 0x7F;
    acia_control = rates[settings.baud] | INTERNAL_CLOCK | (eight_bits ? 0 : SEVEN_BITS);
    command = parities[settings.parity] | REQUEST_TO_SEND;
    serial_terminal_ready(true);
}

static void set_key_latch(uint8_t bit, bool level) {
    key_latch_bits = level ? key_latch_bits | bit : key_latch_bits & ~bit;
}

void board_configure(void) {
    configure_port();
    set_key_latch(INVERSE_VIDEO, settings.inverse);
    modem_latch_bits =
        (settings.low_speed ? LOW_SPEED : 0) | (settings.fifty_hertz ? 0 : SIXTY_HERTZ);
    modem_latch = modem_latch_bits;
}

void board_bell(bool sounding) {
    set_key_latch(SILENT, !sounding);
}

void board_show(const Line *top, const Cell *cursor) {
    raster_top = top;
    raster_cursor = cursor ? cursor : NOWHERE;
    // Sixteen frames on, and sixteen off.
    key_latch_bits = key_latch_bits & ~BLINKED_OFF | (uint8_t)(board_frames << 2) & BLINKED_OFF;
}

void board_show_labels(const Line *first) {
    raster_labels = first;
}

void serial_break(bool spacing) {
    acia_command = command | TERMINAL_READY | (spacing ? SPACING : 0);
}

void serial_terminal_ready(bool ready) {
    acia_command = ready ? command | TERMINAL_READY : command;
}

bool serial_modem_ready(void) {
    return !(system_status & MODEM_NOT_READY);
}
