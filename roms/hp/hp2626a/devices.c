#include "devices.h"

#include "board.h"
#include "cursor.h"
#include "encoding.h"
#include "hard_copy.h"
#include "input.h"
#include "product.h"
#include "replies.h"
#include "terminal.h"
#include "typing.h"
#include "workspace.h"

enum { SUCCEEDED = 'S', FAILED = 'F', INTERRUPTED = 'U' };
enum { PRINTERS = EXTERNAL_PRINTER | INTEGRAL_PRINTER, LAST_FORM_FEED = 10 };
enum { CURSOR_CODE = 3, EXTERNAL_CODE = 4, INTEGRAL_CODE = 6, FIRST_WORKSPACE_CODE = 31 };

bool devices_are_copying;
bool devices_were_interrupted;

static struct {
    uint8_t from;
    uint8_t to; // a set of devices, without CURSOR_WORKSPACE
    uint8_t requester;
    bool reports; // to the requester's host
    bool is_screen;
    uint8_t rows_left;
} copy;

// A copied line may itself ask for a copy.
static bool is_serving;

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

bool devices_use_workspace(void) {
    return selected_workspace == copy.from || selected_workspace == copy.requester;
}

static void report(char completion) {
    devices_were_interrupted = completion == INTERRUPTED;
    status_report_completion(completion);
}

static void finish(char completion) {
    uint8_t selected = selected_workspace;
    devices_are_copying = false;
    workspace_select(copy.requester);
    if (copy.reports)
        report(completion);
    workspace_select(selected);
}

void devices_interrupt(void) {
    if (devices_are_copying)
        finish(INTERRUPTED);
}

void devices_stop(void) {
    devices_are_copying = false;
    printer_command(PRINTER_RESET);
}

static void copy_to_workspaces(const Line *line) {
    bool from_form = display.format;
    for (uint8_t index = 0; index < WORKSPACES; index++) {
        if (!(copy.to >> index & 1) || !workspace_exists(index))
            continue;
        workspace_select(index);
        encoder_begin(type_copied_code, true);
        encode_line(line, ANY_MARK);
        if (!from_form && !display.format)
            output_text(type_copied_code, "\r\n");
    }
    workspace_select(copy.from);
}

static void copy_next_line(void) {
    const Line *line = display.line;
    hard_copy_line(copy.to, line, true);
    copy_to_workspaces(line);
    if (!display.rows)
        return;
    display.column = 0;
    if (display.row + 1 < display.rows)
        display_go_to_row(display.row + 1);
    display_reveal_column();
}

// The screen's row is made into a line, so that it can be printed like any other.
static void copy_next_screen_row(void) {
    static Line line;
    uint8_t row = SCREEN_ROWS + LABEL_ROWS - copy.rows_left;
    uint8_t enhancement = 0;
    line.cells = SPARE_CELLS;
    line.length = line.marks_end = 0;
    for (uint8_t column = 0; column < COLUMNS; column++) {
        Character character = model_screen_character(row, column);
        bool changes = (ENHANCEMENT(character) & ENHANCEMENTS) != enhancement;
        enhancement = ENHANCEMENT(character) & ENHANCEMENTS;
        cell_write(SPARE_CELLS + column, character);
        cell_set_marks(SPARE_CELLS + column, changes ? NEW_ENHANCEMENT : 0);
        if (changes)
            line.marks_end = column + 1;
        if (character != ' ')
            line.length = column + 1;
    }
    hard_copy_line(copy.to, &line, false);
}

bool devices_serve(void) {
    if (!devices_are_copying || is_serving || hard_copy_is_busy(copy.to))
        return false;
    workspace_select(copy.from);
    if (!copy.rows_left || hard_copy_failed || !display.rows) {
        hard_copy_finish(copy.to);
        finish(hard_copy_failed ? FAILED : SUCCEEDED);
        return true;
    }
    is_serving = true;
    if (copy.is_screen)
        copy_next_screen_row();
    else
        copy_next_line();
    is_serving = false;
    copy.rows_left--;
    return true;
}

static uint8_t cursor_or(uint8_t devices) {
    if (devices & CURSOR_WORKSPACE)
        devices = devices & ~CURSOR_WORKSPACE | 1 << cursor_workspace;
    return devices;
}

static uint8_t source_workspace(void) {
    if ((active.devices.source & CURSOR_WORKSPACE) && selected_workspace == MENU_WORKSPACE)
        return MENU_WORKSPACE;
    uint8_t index = 0;
    for (uint8_t devices = cursor_or(active.devices.source); devices >>= 1;)
        index++;
    return index;
}

static uint8_t rows_to_copy(Extent extent) {
    if (extent == COPY_WORKSPACE) {
        cursor_to_corner();
        display_go_to_row(0);
    }
    uint8_t end = display_text_rows();
    if (extent == COPY_PAGE && end > display.top_row + display.height)
        end = display.top_row + display.height;
    if (extent == COPY_LINE)
        return 1;
    return end > display.row ? end - display.row : 0;
}

static bool refuse(const char *reason) {
    error_show(reason);
    return false;
}

static bool is_free(uint8_t destinations) {
    if (devices_are_copying)
        return refuse("DEVICE TRANSFER IN PROGRESS");
    hard_copy_failed = false;
    return destinations || refuse("NO \"TO\" DEVICE");
}

static bool start_copy(Extent extent, bool reports) {
    uint8_t to = cursor_or(active.devices.destinations);
    uint8_t from = extent == COPY_SCREEN ? selected_workspace : source_workspace();
    if (extent == COPY_SCREEN) {
        to &= PRINTERS;
        // The screen catches up with what has just been received.
        terminal_wait(1);
    }
    if (!is_free(to))
        return false;
    if (from != MENU_WORKSPACE && (to >> from & 1))
        return refuse("\"FROM\" = \"TO\" DEVICE");
    for (uint8_t index = 0; index < WORKSPACES; index++) {
        if ((index == from || (to >> index & 1)) && !workspace_exists(index))
            return refuse("WORKSPACE DOES NOT EXIST");
    }
    copy.from = from;
    copy.to = to;
    copy.requester = selected_workspace;
    copy.reports = reports;
    copy.is_screen = extent == COPY_SCREEN;
    workspace_select(from);
    copy.rows_left = copy.is_screen ? SCREEN_ROWS + LABEL_ROWS : rows_to_copy(extent);
    workspace_select(copy.requester);
    devices_are_copying = true;
    return true;
}

void devices_copy(uint8_t extent) {
    start_copy(extent, false);
}

void devices_copy_workspace(void) {
    devices_copy(COPY_WORKSPACE);
}

void devices_log(const Line *line) {
    if (devices_are_copying && (copy.to & PRINTERS)) {
        error_show("DEVICE TRANSFER IN PROGRESS LOGGED DATA LOST");
    } else if (!is_serving) {
        hard_copy_failed &= error_is_shown();
        hard_copy_line(active.devices.destinations, line, true);
    }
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
    if (!is_free(printers))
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
    bool free = !printers || is_free(printers);
    if (free) {
        hard_copy_record(printers, input->payload, input->length);
        hard_copy_finish(printers);
    }
    report(free && !(printers && hard_copy_failed) ? SUCCEEDED : FAILED);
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
            report(succeeded ? SUCCEEDED : FAILED);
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
            if (!start_copy(extent, reports) && reports)
                report(FAILED);
            return;
        }
    }
    if (sequence_find('w'))
        await_record(sequence_value('w', 0));
    else if (sequence_find('c'))
        obey_command(sequence_value('c', 0), reports);
}

const Family device_control = {'p', "bcdefmpsuw~", control};
