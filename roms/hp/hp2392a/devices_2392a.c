// Device control on the 2392A. With one workspace, nothing need go on in the background.

#include "devices.h"

#include "cursor.h"
#include "encoding.h"
#include "external_printer.h"
#include "host_port.h"
#include "input.h"
#include "product.h"
#include "replies.h"
#include "workspace.h"

enum { DISPLAY_CODE = 3, EXTERNAL_CODE = 4, INTEGRAL_CODE = 6 };
enum { LAST_FORM_FEED = 10, RECORD_MODE = 20 };

bool devices_are_copying;
bool devices_were_interrupted;

uint8_t devices_named(uint16_t code) {
    if (code == DISPLAY_CODE)
        return CURSOR_WORKSPACE;
    return code == EXTERNAL_CODE ? EXTERNAL_PRINTER : 0;
}

bool devices_serve(void) {
    return false;
}

bool devices_use_workspace(void) {
    return false;
}

void devices_interrupt(void) {
}

void devices_stop(void) {
    host_port_end_recording(0);
    host_port_pass_binary(false);
}

static bool goes_to_printer(uint8_t devices) {
    return (devices & EXTERNAL_PRINTER) && printer_is_fitted();
}

void devices_log(const Line *line) {
    if (goes_to_printer(destinations))
        printer_line(line);
}

// The operator is told why not; the host has its completion code.
static bool can_print(uint8_t devices, bool explains) {
    if (goes_to_printer(devices))
        return true;
    if (explains && printer_is_fitted())
        error_show(devices ? "Source = Destination" : "No 'TO' device");
    return false;
}

static uint8_t end_of(Extent extent) {
    uint8_t end = display_text_rows();
    uint8_t limit = extent == COPY_LINE ? display.row + 1 : display.top_row + SCREEN_ROWS;
    return extent <= COPY_PAGE && limit < end ? limit : end;
}

static char copy(Extent extent) {
    uint8_t end = end_of(extent);
    for (uint8_t row = display.row; row < end;) {
        printer_line(display.line);
        display.column = 0;
        if (++row < display.rows)
            display_go_to_row(row);
        if (row < end && (keyboard_interrupts() || keyboard_holds(KEY_RESET)))
            return INTERRUPTED;
    }
    return SUCCEEDED;
}

void devices_copy(uint8_t extent) {
    if (can_print(destinations, true))
        copy(extent);
}

void devices_copy_workspace(void) {
    if (!can_print(destinations, true))
        return;
    cursor_to_corner();
    copy(COPY_ALL);
    if (selected_workspace == MENU_WORKSPACE)
        cursor_home_up();
}

static char advance(uint8_t command, uint16_t lines) {
    if (command != ADVANCE_LINE) {
        printer_send_padded(FF);
        return SUCCEEDED;
    }
    for (; lines; lines--) {
        if (keyboard_interrupts() || keyboard_holds(KEY_RESET))
            return INTERRUPTED;
        printer_new_line();
    }
    return SUCCEEDED;
}

void devices_command(uint8_t command) {
    if (command >= LOG_BOTTOM) {
        display.logs_bottom = command == LOG_BOTTOM;
        display.logs_top = command == LOG_TOP;
    } else if (can_print(destinations, true)) {
        advance(command, 1);
    }
}

static void finish(char completion) {
    if (input_is_from_host())
        destinations_report(completion);
}

static void pass_record(void) {
    Sequence *hosts = sequence;
    bool is_printed = goes_to_printer(destinations);
    host_port_pass_binary(false);
    if (is_printed)
        output_codes(printer_send, input->payload, input->length);
    if (destinations & CURSOR_WORKSPACE)
        output_codes(interpret_from_keyboard, input->payload, input->length);
    sequence = hosts;
    finish(is_printed || (destinations & CURSOR_WORKSPACE) ? SUCCEEDED : FAILED);
}

static void await_record(uint16_t count) {
    if (!input_is_from_host() || count > LONGEST_PAYLOAD)
        return;
    input_collect(count ? count : LONGEST_PAYLOAD, pass_record);
    input->ends_at_line_feed = !count;
    host_port_pass_binary(count != 0);
}

static void obey_command(uint16_t command) {
    const Parameter *unit = sequence_find('u');
    uint8_t devices = unit ? devices_named(unit->value) : destinations;
    if (command <= LAST_FORM_FEED)
        finish(can_print(devices, !input_is_from_host()) ? advance(command, sequence_value('p', 1))
                                                         : FAILED);
    else if (command <= LOG_OFF)
        devices_command(command);
    else if (command == RECORD_MODE && !destinations)
        finish(FAILED);
    else if (command == RECORD_MODE && term->remote)
        host_port_record(sequence_value('p', NUL), input_is_from_host());
}

static void choose_destinations(void) {
    uint8_t named = 0;
    const Parameter *parameter = sequence->parameters;
    for (uint8_t count = sequence->count; count; count--, parameter++) {
        if (parameter->letter == 'd')
            named |= devices_named(parameter->value);
    }
    if (named)
        destinations = named;
}

static void control(void) {
    char command = sequence_terminator();
    uint16_t value = sequence->parameters[sequence->count - 1].value;
    choose_destinations();
    if (command == '^') {
        if (value == EXTERNAL_CODE || value == INTEGRAL_CODE)
            status_request_device(value);
    } else if (command == 'B' || command == 'F' || command == 'M') {
        Extent extent = command == 'B' ? COPY_LINE : command == 'F' ? COPY_PAGE : COPY_ALL;
        finish(can_print(destinations, !input_is_from_host()) ? copy(extent) : FAILED);
    } else if (command == 'W') {
        await_record(value);
    } else if (sequence_find('c')) {
        obey_command(sequence_value('c', 0));
    }
}

const Family device_control = {'p', "bcdfmpsuw~", control};
