#include "status.h"

#include <string.h>

#include "datacomm.h"
#include "decimal.h"
#include "display.h"
#include "settings.h"
#include "transfer.h"

Status status;

// As it was when the host asked.
static struct {
    uint8_t column;
    uint8_t row;
    char row_letter;
} position;

void status_reset(void) {
    memset(&status, 0, sizeof status);
}

static uint8_t flags(bool bit_0, bool bit_1, bool bit_2, bool bit_3) {
    return '0' | bit_3 << 3 | bit_2 << 2 | bit_1 << 1 | bit_0;
}

void status_primary(void (*output)(uint8_t code)) {
    output('0' + DISPLAY_KILOBYTES);
    output(flags(settings.transmit_functions, settings.space_overwrite, settings.inhibit_wrap, 0));
    output(flags(0, 0, settings.inhibit_handshake, settings.inhibit_dc2));
    output(flags(modes.caps_lock, settings.line_mode, settings.auto_line_feed, 1));
    output(flags(transfer_is_pending(TRANSFER_CURSOR), transfer_is_pending(TRANSFER_USER_KEY),
                 transfer_is_pending(TRANSFER_LINE), 0));
    output(flags(status.datacomm_error, !status.self_test_failed, 0, status.device_error));
    output(flags(0, transfer_is_pending(TRANSFER_COMPLETION), 0, 0));
}

static void send_text(const char *text) {
    while (*text)
        datacomm_send(*text++);
}

static void send_primary(void) {
    send_text("\033\\");
    status_primary(datacomm_send);
    status.datacomm_error = false;
}

void status_request_primary(void) {
    transfer_request(TRANSFER_STATUS, SHORT_REPLY, send_primary);
}

static void send_parameter(uint8_t value, char letter) {
    char text[DECIMAL_DIGITS + 1];
    decimal(value, text);
    text[DECIMAL_DIGITS] = 0;
    send_text(text);
    datacomm_send(letter);
}

static void send_position(void) {
    send_text("\033&a");
    send_parameter(position.column, 'c');
    send_parameter(position.row, position.row_letter);
}

static void request_position(uint8_t row, char row_letter) {
    position.column = display.column;
    position.row = row;
    position.row_letter = row_letter;
    transfer_request(TRANSFER_CURSOR, SHORT_REPLY, send_position);
}

void status_request_memory_position(void) {
    request_position(display.row, 'R');
}

void status_request_screen_position(void) {
    request_position(display.row - display.top_row, 'Y');
}
