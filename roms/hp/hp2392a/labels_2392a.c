// The 2392A's tree of labels.

#include "devices.h"
#include "external_printer.h"
#include "host_port.h"
#include "key_menu.h"
#include "product.h"
#include "raster_2392a.h"
#include "self_tests.h"
#include "typing.h"
#include "workspace.h"

// clang-format off
#define TYPES(text, letter) {text, type_function, letter}
// clang-format on

// Modes

static bool saved_mode_is_on(uint8_t offset) {
    return *((const bool *)&active.terminal + offset);
}

static void toggle_saved_mode(uint8_t offset) {
    bool *mode = (bool *)&active.terminal + offset;
    if (!configuration_refuses(TERMINAL_MENU)) {
        *mode = !*mode;
        configuration_save(mode, sizeof *mode);
        workspace_follow_config();
    }
}

enum { MODIFYING_LINE, SMOOTH, LOCKED_MEMORY, SHOWING_FUNCTIONS };

static bool *passing_mode(uint8_t mode) {
    if (mode == MODIFYING_LINE)
        return &workspace->line_modify;
    if (mode == SMOOTH)
        return &raster_scrolls_smoothly;
    return mode == LOCKED_MEMORY ? &display.memory_lock : &display.showing_functions;
}

static bool passing_mode_is_on(uint8_t mode) {
    return *passing_mode(mode);
}

// With strap A, the host hears of display functions going on but not off.
static void toggle_passing_mode(uint8_t mode) {
    bool is_on = passing_mode_is_on(mode);
    if (mode == LOCKED_MEMORY) {
        type_function(is_on ? 'm' : 'l');
        return;
    }
    if (mode == SHOWING_FUNCTIONS && !is_on)
        type_function('Y');
    *passing_mode(mode) = !is_on;
}

// clang-format off
#define SAVED(text, member) \
    {text, toggle_saved_mode, offsetof(TerminalConfig, member), saved_mode_is_on}
#define PASSING(text, mode) {text, toggle_passing_mode, mode, passing_mode_is_on}
#define FUNCTIONS_LABEL PASSING("DISPLAY\nFUNCTNS", SHOWING_FUNCTIONS)
// clang-format on

static const Label modes_labels[FUNCTION_KEYS] = {
    PASSING("LINE\nMODIFY", MODIFYING_LINE),
    SAVED("MODIFY\nALL", modify_all),
    SAVED("BLOCK\nMODE", block),
    SAVED("REMOTE\nMODE", remote),
    PASSING("SMOOTH\nSCROLL", SMOOTH),
    PASSING("MEMORY\nLOCK", LOCKED_MEMORY),
    FUNCTIONS_LABEL,
    SAVED("AUTO\nLF", auto_line_feed),
};

static void show_unless_locked(uint8_t set) {
    if (labels_are_locked)
        error_show_locked();
    else
        labels_show(set);
}

static const Label system_labels[FUNCTION_KEYS] = {
    {"device\ncontrol", labels_show, DEVICE_LABELS, .is_present = printer_is_fitted},
    {"margins/\ntabs/col", labels_show, MARGIN_LABELS},
    {"service\nkeys", labels_show, SERVICE_LABELS},
    {"\nmodes", show_unless_locked, MODES_LABELS},
    [7] = {"config\nkeys", labels_show, CONFIG_LABELS},
};

// Devices

static bool goes_to(uint8_t device) {
    return destinations & device;
}

static void toggle_device(uint8_t device) {
    destinations ^= device;
}

static const Label device_labels[FUNCTION_KEYS] = {
    {"device\nmodes", labels_show, DEVICE_MODE_LABELS},
    {"TO\nEXT DEV", toggle_device, EXTERNAL_PRINTER, goes_to},
    {"TO\nDISPLAY", toggle_device, CURSOR_WORKSPACE, goes_to},
    {"ADVANCE\nPAGE", devices_command, ADVANCE_PAGE},
    {"ADVANCE\nLINE", devices_command, ADVANCE_LINE, .repeats = true},
    {"COPY\nALL", devices_copy, COPY_ALL},
    {"COPY\nPAGE", devices_copy, COPY_PAGE},
    {"COPY\nLINE", devices_copy, COPY_LINE},
};

static bool is_recording(uint8_t unused) {
    (void)unused;
    return host_port_is_recording;
}

static void start_recording(uint8_t ending) {
    if (!destinations)
        error_show("No 'TO' device");
    else if (term->remote)
        host_port_record(ending, false);
}

static bool is_logging(uint8_t mode) {
    return mode == LOG_TOP ? display.logs_top : display.logs_bottom;
}

static void toggle_logging(uint8_t mode) {
    devices_command(is_logging(mode) ? LOG_OFF : mode);
}

static const Label device_mode_labels[FUNCTION_KEYS] = {
    {"device\ncontrol", labels_show, DEVICE_LABELS},
    {"RECORD\nMODE", start_recording, NUL, is_recording},
    {"LOG\nBOTTOM", toggle_logging, LOG_BOTTOM, is_logging},
    {"LOG\nTOP", toggle_logging, LOG_TOP, is_logging},
};

// Margins and service

static void start_at_cursor(uint8_t first_column) {
    term->start_column = first_column + display.column;
}

static const Label margin_labels[FUNCTION_KEYS] = {
    {"START\nCOLUMN", start_at_cursor, 1}, TYPES("SET\nTAB", '1'),     TYPES("CLEAR\nTAB", '2'),
    TYPES("CLR ALL\nTABS", '3'),           TYPES("LEFT\nMARGIN", '4'), TYPES("RIGHT\nMARGIN", '5'),
    TYPES("CLR ALL\nMARGINS", '9'),
};

static const Label service_labels[FUNCTION_KEYS] = {
    [4] = {"TERMINAL\nTEST", self_tests_press, TERMINAL_TEST, self_tests_repeats},
    {"IDENTIFY\nROMS", self_tests_press, ROM_LISTING},
    {"PORT 1\nTEST", self_tests_press, PORT_1_TEST, self_tests_repeats},
    {"PORT 2\nTEST", self_tests_press, PORT_2_TEST, self_tests_repeats,
     .is_present = printer_is_fitted},
};

// Menus

static const Label config_labels[FUNCTION_KEYS] = {
    [2] = {"datacomm\nconfig", configuration_open, DATACOMM_MENU},
    {"ext dev\nconfig", configuration_open, PRINTER_MENU, .is_present = printer_is_fitted},
    {"terminal\nconfig", configuration_open, TERMINAL_MENU},
};

static void save_and_show(uint8_t set) {
    configuration_accept(true);
    if (!menu_is_open())
        labels_show(set);
}

static void close_and_show(uint8_t set) {
    menu_close();
    labels_show(set);
}

static const Label menu_labels[FUNCTION_KEYS] = {
    {"SAVE\nCONFIG", save_and_show, SYSTEM_LABELS},
    {"NEXT\nCHOICE", menu_choose, true, .repeats = true},
    {"PREVIOUS\nCHOICE", menu_choose, false, .repeats = true},
    {"DEFAULT\nVALUES", configuration_fill, DEFAULT_VALUES},
    [6] = FUNCTIONS_LABEL,
    {"config\nkeys", close_and_show, CONFIG_LABELS},
};

static const Label user_key_menu_labels[FUNCTION_KEYS] = {
    [1] = {"NEXT\nCHOICE", menu_choose, true},
    {"PREVIOUS\nCHOICE", menu_choose, false},
    {"DEFAULT\nVALUES", user_key_menu_defaults},
    [6] = FUNCTIONS_LABEL,
};

const Label *const model_label_sets[LABEL_SETS] = {
    [MODES_LABELS] = modes_labels,
    [SYSTEM_LABELS] = system_labels,
    [DEVICE_LABELS] = device_labels,
    [DEVICE_MODE_LABELS] = device_mode_labels,
    [MARGIN_LABELS] = margin_labels,
    [SERVICE_LABELS] = service_labels,
    [CONFIG_LABELS] = config_labels,
    [MENU_LABELS] = menu_labels,
    [USER_KEY_MENU_LABELS] = user_key_menu_labels,
};
