// ESC & p and the device keys: which devices, in what mode, and the jobs that are done at once.

#include "copying.h"
#include "hard_copy.h"
#include "input.h"
#include "product.h"
#include "replies.h"
#include "workspace.h"

enum { LAST_FORM_FEED = 10 };
enum { CURSOR_CODE = 3, EXTERNAL_CODE = 4, INTEGRAL_CODE = 6, FIRST_WORKSPACE_CODE = 31 };

uint8_t devices_named(uint16_t code) {
    if (code == CURSOR_CODE)
        return CURSOR_WORKSPACE;
    if (code == EXTERNAL_CODE && !active.global.device_4_is_integral)
        return EXTERNAL_PRINTER;
    if (code == EXTERNAL_CODE || code == INTEGRAL_CODE)
        return INTEGRAL_PRINTER;
    code -= FIRST_WORKSPACE_CODE;
    return code < WORKSPACES ? 1 << code : 0;
}

// Only one workspace logs at a time.
static void set_logging(uint8_t mode) {
    for (uint8_t index = 0; index < WORKSPACES && mode != LOG_OFF; index++)
        workspaces[index].display.logs_top = workspaces[index].display.logs_bottom = false;
    display.logs_top = mode == LOG_TOP;
    display.logs_bottom = mode == LOG_BOTTOM;
}

static void set_mode(uint8_t mode) {
    if (mode <= LOG_OFF)
        set_logging(mode);
    else if (mode <= SET_COMPRESSED)
        hard_copy_pitch = mode - SET_NORMAL;
    else
        hard_copy_set_page(mode == SET_REPORT   ? REPORT_LINES
                           : mode == SET_METRIC ? METRIC_LINES
                                                : CONTINUOUS);
}

static bool advance(uint8_t command, uint8_t printers, uint16_t lines) {
    if (!copying_is_free(printers))
        return false;
    if (command != ADVANCE_LINE)
        hard_copy_new_page(printers);
    for (; command == ADVANCE_LINE && lines && !hard_copy_failed && !keyboard_interrupts(); lines--)
        hard_copy_feed(printers);
    hard_copy_finish(printers);
    return !hard_copy_failed;
}

void devices_command(uint8_t command) {
    if (command >= LOG_BOTTOM)
        set_mode(command);
    else
        advance(command, active.devices.destinations & PRINTERS, 1);
}

static void print_record(void) {
    uint8_t printers = active.devices.destinations & PRINTERS;
    bool free = !printers || copying_is_free(printers);
    if (free) {
        hard_copy_record(printers, input->payload, input->length);
        hard_copy_finish(printers);
    }
    copying_report(free && !(printers && hard_copy_failed) ? SUCCEEDED : FAILED);
}

static void await_record(uint16_t count) {
    if (!input_is_from_host() || count > LONGEST_PAYLOAD)
        return;
    input_collect(count ? count : LONGEST_PAYLOAD, print_record);
    input->ends_at_line_feed = !count;
}

// False, with nothing changed, if the sequence names a device that cannot be what it says.
static bool assign_devices(void) {
    uint8_t from = 0, to = 0;
    const Parameter *parameter = sequence->parameters;
    for (uint8_t count = sequence->count; count; count--, parameter++) {
        uint8_t device = devices_named(parameter->value);
        if (parameter->letter == 's' && (!device || (device & PRINTERS) || from))
            return false;
        if (parameter->letter == 's')
            from = device;
        else if (parameter->letter == 'd' && !device)
            return false;
        else if (parameter->letter == 'd')
            to |= device;
    }
    if (from)
        active.devices.source = from;
    if (to)
        active.devices.destinations = to;
    return true;
}

static void obey_command(uint16_t command, bool reports) {
    const Parameter *unit = sequence_find('u');
    uint8_t printers = unit ? devices_named(unit->value) : active.devices.destinations;
    if (command <= LAST_FORM_FEED) {
        bool succeeded = advance(command, printers & PRINTERS, sequence_value('p', 1));
        if (reports)
            copying_report(succeeded ? SUCCEEDED : FAILED);
    } else if (command <= SET_CONTINUOUS) {
        set_mode(command);
    }
}

static void control(void) {
    static const char letters[] = {
        [COPY_LINE] = 'b', [COPY_PAGE] = 'f', [COPY_ALL] = 'm', [COPY_SCREEN] = 'e'};
    bool reports = input_is_from_host();
    uint16_t device = sequence_value('~', 0);
    if (device == EXTERNAL_CODE || device == INTEGRAL_CODE)
        status_request_device(device);
    if (sequence_find('~') || !assign_devices())
        return;
    for (Extent extent = COPY_LINE; extent <= COPY_SCREEN; extent++) {
        if (sequence_find(letters[extent])) {
            if (!copying_start(extent, reports) && reports)
                copying_report(FAILED);
            return;
        }
    }
    if (sequence_find('w'))
        await_record(sequence_value('w', 0));
    else if (sequence_find('c'))
        obey_command(sequence_value('c', 0), reports);
}

const Family device_control = {'p', "bcdefmpsuw~", control};
