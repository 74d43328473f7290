// The checks that a layout must pass, and what it makes of the workspaces.

#include "layout.h"

#include "configuration.h"
#include "port.h"
#include "workspace.h"

static const char range_error[] = "RANGE ERROR";

uint8_t layout_most_rows(uint8_t width) {
    return TEXT_CELL_COUNT / width;
}

static const char *blame(const void *value, const char *fault) {
    menu_blame(value);
    return fault;
}

static const char *check_window(const WindowConfig *window) {
    if (!window->start_row || window->start_row > SCREEN_ROWS)
        return blame(&window->start_row, range_error);
    if (!window->stop_row || window->stop_row > SCREEN_ROWS)
        return blame(&window->stop_row, range_error);
    if (window->start_row > window->stop_row)
        return blame(&window->start_row, "START > STOP ROWS");
    if ((uint8_t)(window->stop_row - window->start_row) >= window->rows)
        return blame(&window->rows, "SCREEN ROWS EXCEED WORKSPACE ROWS");
    if (draft.layout.border == (window->on_left ? 0 : COLUMNS))
        return blame(&draft.layout.border, "VERTICAL BORDER INVALID");
    for (const WindowConfig *other = draft.layout.windows; other < window; other++) {
        if (other->displayed && other->on_left == window->on_left &&
            other->start_row <= window->stop_row && window->start_row <= other->stop_row)
            return blame(&window->start_row, "WINDOWS OVERLAP");
    }
    return NULL;
}

static const char *check_windows(void) {
    uint8_t rows_left = layout_most_rows(draft.layout.width);
    const WindowConfig *window = draft.layout.windows;
    for (uint8_t count = WORKSPACES; count; count--, window++) {
        if (window->rows > rows_left)
            return blame(&window->rows, "ROWS EXCEED MAX");
        rows_left -= window->rows;
        const char *fault = window->displayed ? check_window(window) : NULL;
        if (fault)
            return fault;
    }
    return NULL;
}

static const char *check_ports(void) {
    const uint8_t *numbers = draft.layout.port_workspaces;
    for (uint8_t index = 0; index < PORTS; index++) {
        if (numbers[index] && !draft.layout.windows[numbers[index] - 1].rows)
            return blame(numbers + index, "WORKSPACE DOES NOT EXIST");
    }
    if (numbers[0] && numbers[0] == numbers[1])
        return blame(numbers + 1, "PORTS ATTACHED TO SAME WORKSPACE");
    return NULL;
}

// An unopened keyboard window comes last, since ESC & w may leave one.
const char *layout_check(void) {
    const WindowConfig *keyboards = &draft.layout.windows[draft.layout.keyboard - 1];
    if (draft.layout.width & 3)
        return blame(&draft.layout.width, "NOT MULTIPLE OF 4");
    if (!keyboards->rows)
        return blame(&draft.layout.keyboard, "KYBD WORKSPACE DOES NOT EXIST");
    const char *fault = check_windows();
    if (!fault)
        fault = check_ports();
    if (!fault && !keyboards->displayed)
        fault = blame(&draft.layout.keyboard, layout_keyboard_not_open);
    return fault;
}

const char layout_keyboard_not_open[] = "KYBD WORKSPACE NOT OPEN";

static void fit_window(const WindowConfig *window) {
    uint8_t border = active.layout.border;
    display_resize_window(window->stop_row - window->start_row + 1,
                          window->on_left ? border : COLUMNS - border);
}

// Lines are given up by every workspace that changes before any takes its new ones.
void layout_apply(bool afresh) {
    const WindowConfig *windows = active.layout.windows;
    bool has_lines = false;
    for (uint8_t index = 0; index < WORKSPACES; index++) {
        workspace_select(index);
        if (afresh || display.rows != windows[index].rows || display.columns != active.layout.width)
            workspace_delete();
        has_lines |= display.rows != 0;
    }
    if (!has_lines)
        workspaces_set_width(active.layout.width);
    for (uint8_t index = 0; index < WORKSPACES; index++, windows++) {
        workspace_select(index);
        workspace->term = &active.terminals[windows->terminal - 1];
        workspace_follow_config();
        if (windows->rows && !display.rows)
            workspace_create(windows->rows);
        if (windows->displayed)
            fit_window(windows);
    }
    cursor_workspace = active.layout.keyboard - 1;
    for (uint8_t index = 0; index < PORTS; index++)
        ports[index].workspace = active.layout.port_workspaces[index] - 1;
}
