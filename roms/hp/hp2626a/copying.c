#include "copying.h"

#include "board.h"
#include "cursor.h"
#include "encoding.h"
#include "hard_copy.h"
#include "product.h"
#include "replies.h"
#include "terminal.h"
#include "typing.h"
#include "windows.h"
#include "workspace.h"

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

bool devices_use_workspace(void) {
    return selected_workspace == copy.from || selected_workspace == copy.requester;
}

void copying_report(char completion) {
    devices_were_interrupted = completion == INTERRUPTED;
    status_report_completion(completion);
}

static void finish(char completion) {
    uint8_t selected = selected_workspace;
    devices_are_copying = false;
    workspace_select(copy.requester);
    if (copy.reports)
        copying_report(completion);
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
static void print_screen_row(uint8_t printer) {
    static Line line;
    if (!(copy.to & printer))
        return;
    uint8_t row = SCREEN_ROWS + LABEL_ROWS - copy.rows_left;
    uint8_t enhancement = 0;
    line.cells = SPARE_CELLS;
    line.length = line.marks_end = 0;
    for (uint8_t column = 0; column < COLUMNS; column++) {
        Character character = windows_character(row, column, printer == INTEGRAL_PRINTER);
        bool changes = (ENHANCEMENT(character) & ENHANCEMENTS) != enhancement;
        enhancement = ENHANCEMENT(character) & ENHANCEMENTS;
        cell_write(SPARE_CELLS + column, character);
        cell_set_marks(SPARE_CELLS + column, changes ? NEW_ENHANCEMENT : 0);
        if (changes)
            line.marks_end = column + 1;
        if (character != ' ')
            line.length = column + 1;
    }
    hard_copy_line(printer, &line, false);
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
    if (copy.is_screen) {
        print_screen_row(INTEGRAL_PRINTER);
        print_screen_row(EXTERNAL_PRINTER);
    } else {
        copy_next_line();
    }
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

bool copying_is_free(uint8_t destinations) {
    if (devices_are_copying)
        return refuse("DEVICE TRANSFER IN PROGRESS");
    hard_copy_failed = false;
    return destinations || refuse("NO \"TO\" DEVICE");
}

bool copying_start(Extent extent, bool reports) {
    uint8_t to = cursor_or(active.devices.destinations);
    uint8_t from = extent == COPY_SCREEN ? selected_workspace : source_workspace();
    if (extent == COPY_SCREEN) {
        to &= PRINTERS;
        // The screen catches up with what has just been received.
        terminal_wait(1);
    }
    if (!copying_is_free(to))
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
    copying_start(extent, false);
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
