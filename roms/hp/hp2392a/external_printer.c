#include "external_printer.h"

#include "devices.h"
#include "encoding.h"
#include "hard_copy.h"
#include "host_port.h"
#include "national.h"
#include "port.h"
#include "product.h"
#include "replies.h"
#include "terminal.h"
#include "workspace.h"

__sfr __at(0x40) parallel_port;
enum { PARALLEL_BUSY = 0x01 };

uint8_t destinations;
// The 2392A's primary status has no bit for this.
bool hard_copy_failed;
static bool last_failed;

// Of an Extended Roman printer, within a line.
static bool is_designated, is_shifted;

void destinations_report(char completion) {
    last_failed = completion == FAILED;
    devices_were_interrupted = completion == INTERRUPTED;
    status_report_completion(completion);
}

bool printer_is_fitted(void) {
    return options_fitted() & (PARALLEL_MODULE | SERIAL_MODULE);
}

void printer_send(uint8_t code) {
    if (options_fitted() & PARALLEL_MODULE) {
        while ((parallel_port & PARALLEL_BUSY) && !keyboard_holds(KEY_RESET))
            terminal_poll();
        parallel_port = code;
    } else if (printer_is_fitted()) {
        Port *selected = port;
        port = PRINTER_PORT;
        port_transmit(code);
        port = selected;
    }
    terminal_poll();
}

void printer_send_padded(uint8_t code) {
    printer_send(code);
    if (code < ' ' && code != ESC) {
        for (uint8_t nulls = active.printer_nulls; nulls; nulls--)
            printer_send(NUL);
    }
}

void printer_new_line(void) {
    printer_send_padded(CR);
    printer_send_padded(LF);
}

static void shift(bool shifted) {
    if (is_shifted != shifted)
        printer_send_padded(shifted ? SO : SI);
    is_shifted = shifted;
}

// A national character goes as the printer's type and data bits allow.
static void send_roman_8(uint8_t code) {
    bool eight_bits = active.printer.parity == NO_PARITY;
    if (code > DEL && !active.printer_is_roman_8 && !is_designated) {
        is_designated = true;
        output_text(printer_send, "\033)A");
    }
    if (eight_bits) {
        printer_send_padded(code);
    } else if (active.printer_is_roman_8) {
        uint8_t substitute = national_code(code);
        printer_send_padded(substitute && substitute <= DEL ? substitute : ' ');
    } else {
        shift(code > DEL);
        printer_send_padded(code & DEL);
    }
}

void printer_line(const Line *line) {
    bool host_has_eight_bits = term->eight_bits;
    is_designated = false;
    if (term->print_escapes)
        output_text(printer_send_padded, "\017\033&d@");
    term->eight_bits = true;
    encoder_begin(send_roman_8, term->print_escapes);
    encode_line(line, ANY_MARK);
    term->eight_bits = host_has_eight_bits;
    shift(false);
    printer_new_line();
}

void hard_copy_reset(void) {
    destinations = 0;
    last_failed = false;
}

bool hard_copy_is_connected(uint8_t printer) {
    return printer == EXTERNAL_PRINTER && printer_is_fitted();
}

bool hard_copy_is_busy(uint8_t printers) {
    return printers == EXTERNAL_PRINTER && PRINTER_PORT->queue_in != PRINTER_PORT->queue_out;
}

bool hard_copy_has_fault(uint8_t printer) {
    return printer == EXTERNAL_PRINTER && last_failed;
}
