#include "datacomm.h"

#include "board.h"
#include "screen.h"
#include "settings.h"
#include "sources.h"
#include "status.h"
#include "terminal.h"
#include "text.h"

enum { BREAK_TENTHS = 2, HANG_UP_TENTHS = 30, LONGEST_DRAIN_TENTHS = 3 };

void datacomm_accept(uint8_t code) {
    if (!modes.remote)
        return;
    if (code == DEL) {
        status.datacomm_error = true;
        text_put(DEL);
    } else if (code == ENQ && settings.enq_ack) {
        // The host may ask anywhere, even inside an escape sequence.
        datacomm_send(ACK);
    } else {
        interpret_from_host(code);
    }
}

void datacomm_send(uint8_t code) {
    while (!serial_transmit(code))
        terminal_sleep();
}

void datacomm_terminator(void (*output)(uint8_t code)) {
    static const uint8_t after_cr[] = {
        [RETURN_CR_LF] = LF, [RETURN_CR_ETX] = ETX, [RETURN_CR_EOT] = EOT};
    output(CR);
    if (settings.return_string != RETURN_CR)
        output(after_cr[settings.return_string]);
    if (settings.auto_line_feed)
        output(LF);
}

void datacomm_end_block(void) {
    datacomm_terminator(datacomm_send);
}

void datacomm_break(void) {
    if (!modes.remote)
        return;
    serial_break(true);
    terminal_wait_tenths(BREAK_TENTHS);
    serial_break(false);
}

// A UART may go deaf without its terminal-ready line, so what is on its way is let in first.
static void drain(void) {
    for (uint8_t tenths = LONGEST_DRAIN_TENTHS; tenths; tenths--) {
        uint8_t arrivals = serial_arrivals;
        terminal_wait_tenths(1);
        if (arrivals == serial_arrivals)
            return;
    }
}

void datacomm_hang_up(void) {
    screen_hide_cursor(true);
    drain();
    serial_terminal_ready(false);
    terminal_wait_tenths(HANG_UP_TENTHS);
    serial_terminal_ready(true);
    screen_hide_cursor(false);
}
