#include "replies.h"

#include "datacomm.h"
#include "devices.h"
#include "hard_copy.h"
#include "port.h"
#include "workspace.h"

bool self_test_failed;

uint8_t status_flags(bool bit_0, bool bit_1, bool bit_2, bool bit_3) {
    return '0' | bit_3 << 3 | bit_2 << 2 | bit_1 << 1 | bit_0;
}

void status_primary(Output output) {
    output('0' + DISPLAY_KILOBYTES);
    output(status_flags(term->transmit_functions, term->space_overwrite, term->inhibit_wrap,
                        term->page_mode));
    output(status_flags(0, 0, term->inhibit_handshake, term->inhibit_dc2));
    output(status_flags(term->caps_lock, term->block, term->auto_line_feed, 1));
    output(status_flags(transfer_is_pending(TRANSFER_CURSOR),
                        transfer_is_pending(TRANSFER_USER_KEY), transfer_is_pending(TRANSFER_LINE),
                        transfer_is_pending(TRANSFER_SECONDARY_STATUS)));
    output(status_flags(port && port->has_error, !self_test_failed, 0, hard_copy_failed));
    output(status_flags(transfer_is_pending(TRANSFER_DEVICE_STATUS),
                        transfer_is_pending(TRANSFER_COMPLETION), 0, 0));
}

static void send_text(const char *text) {
    output_text(datacomm_send, text);
}

static void send_primary(void) {
    send_text("\033\\");
    status_primary(datacomm_send);
    port->has_error = false;
}

void status_request_primary(void) {
    transfer_request(TRANSFER_STATUS, SHORT_REPLY, send_primary);
}

static void send_secondary(void) {
    send_text("\033|");
    status_secondary(datacomm_send);
}

void status_request_secondary(void) {
    transfer_request(TRANSFER_SECONDARY_STATUS, SHORT_REPLY, send_secondary);
}

void status_send_position(uint8_t row, uint8_t column, char row_letter) {
    send_text("\033&a");
    output_number(datacomm_send, column, 3);
    datacomm_send('c');
    output_number(datacomm_send, row, 3);
    datacomm_send(row_letter);
}

static void send_position(void) {
    const Pending *pending = &workspace->pending;
    status_send_position(pending->row, pending->column, pending->row_letter);
}

void status_request_memory_position(void) {
    workspace->pending.column = display.column;
    workspace->pending.row = display.row;
    workspace->pending.row_letter = 'R';
    transfer_request(TRANSFER_CURSOR, SHORT_REPLY, send_position);
}

// The column is the workspace's, as its letter says, so that the reply is an address of the cursor.
void status_request_window_position(void) {
    workspace->pending.column = display.column;
    workspace->pending.row = display.row - display.top_row;
    workspace->pending.row_letter = 'Y';
    transfer_request(TRANSFER_CURSOR, SHORT_REPLY, send_position);
}

static void send_name(void) {
    send_text(TERMINAL_NAME);
}

static void request_name(void) {
    if (sequence_terminator() == '^')
        transfer_request(TRANSFER_IDENTITY, SHORT_REPLY, send_name);
}

static const Family identity = {'s', "~", request_name};

static void after_asterisk(uint8_t code) {
    interpreter_begin(code == identity.letter ? &identity : NULL, code);
}

void status_after_asterisk(void) {
    sequence->state = after_asterisk;
}

static void send_device(void) {
    uint8_t code = workspace->pending.device;
    uint8_t printer = devices_named(code);
    send_text("\033\\p");
    datacomm_send('0' + code);
    datacomm_send('0' + hard_copy_has_fault(printer));
    datacomm_send(status_flags(hard_copy_is_busy(printer), 0, 0, !devices_were_interrupted));
    datacomm_send('0' + hard_copy_is_connected(printer));
}

void status_request_device(uint8_t code) {
    workspace->pending.device = code;
    transfer_request(TRANSFER_DEVICE_STATUS, SHORT_REPLY, send_device);
}

static void send_completion(void) {
    datacomm_send(workspace->pending.completion);
}

void status_report_completion(char code) {
    workspace->pending.completion = code;
    transfer_request(TRANSFER_COMPLETION, SHORT_REPLY, send_completion);
}
