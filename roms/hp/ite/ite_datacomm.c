// datacomm.h for a console: the serial port carries what the kernel's tty driver would.

#include "board.h"
#include "config_menu.h"
#include "datacomm.h"
#include "settings.h"
#include "sources.h"
#include "terminal.h"

enum { BREAK_TENTHS = 2 };

// Local mode cuts off the keyboard, but the computer still writes to its own display.
void datacomm_accept(uint8_t code) {
    if (!config_has_eight_bits())
        code &= DEL;
    if (code != DEL || modes.display_functions)
        interpret_from_host(code);
}

void datacomm_send(uint8_t code) {
    while (!serial_transmit(code))
        terminal_poll();
}

void datacomm_end_block(void) {
    datacomm_send(CR);
}

void datacomm_break(void) {
    if (modes.remote) {
        serial_break(true);
        terminal_wait_tenths(BREAK_TENTHS);
        serial_break(false);
    }
}
