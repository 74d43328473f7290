#include "common_labels.h"

#include "devices.h"
#include "product.h"
#include "workspace.h"

static bool *mode_at(uint8_t offset) {
    return (bool *)term + offset;
}

bool label_mode_is_on(uint8_t offset) {
    return *mode_at(offset);
}

void label_toggle_mode(uint8_t offset) {
    if (configuration_refuses(model_terminal_menu()))
        return;
    bool *mode = mode_at(offset);
    *mode = !*mode;
    configuration_save(mode, sizeof *mode);
    workspace_follow_config();
}

bool label_switch_is_on(uint8_t which) {
    if (which == LINE_MODIFY)
        return workspace->line_modify;
    if (which == MEMORY_LOCK)
        return display.memory_lock;
    return which == FORMAT_MODE ? display.format : display.showing_functions;
}

void label_toggle_switch(uint8_t which) {
    bool is_on = label_switch_is_on(which);
    if (which == LINE_MODIFY)
        workspace->line_modify = !is_on;
    else if (which == MEMORY_LOCK)
        type_function(is_on ? 'm' : 'l');
    else if (which == FORMAT_MODE)
        type_function(is_on ? 'X' : 'W');
    else
        display.showing_functions = !is_on;
}

bool label_is_logging(uint8_t mode) {
    return mode == LOG_TOP ? display.logs_top : display.logs_bottom;
}

void label_toggle_logging(uint8_t mode) {
    devices_command(label_is_logging(mode) ? LOG_OFF : mode);
}

void label_leave_menu(uint8_t set) {
    menu_close();
    labels_show(set);
}

static void set_start_column(uint8_t unused) {
    (void)unused;
    term->start_column = display.column + 1;
}

const Label margin_labels[FUNCTION_KEYS] = {
    {"START\nCOLUMN", set_start_column},
    TYPES("SET\nTAB", '1'),
    TYPES("CLEAR\nTAB", '2'),
    TYPES("CLR ALL\nTABS", '3'),
    MARGIN_KEYS,
    TYPES("CLR ALL\nMARGINS", '9'),
};
