// The 2392A's tree of labels.

#include "common_labels.h"
#include "devices.h"
#include "external_printer.h"
#include "host_port.h"
#include "key_menu.h"
#include "product.h"
#include "raster_2392a.h"
#include "self_tests.h"
#include "workspace.h"

// Modes

static bool is_smooth(uint8_t unused) {
    (void)unused;
    return raster_scrolls_smoothly;
}

static void toggle_smooth(uint8_t unused) {
    raster_scrolls_smoothly = !is_smooth(unused);
}

// With strap A, the host hears of display functions going on but not off.
static void toggle_functions(uint8_t unused) {
    (void)unused;
    bool was_on = display.showing_functions;
    if (!was_on)
        type_function('Y');
    display.showing_functions = !was_on;
}

// clang-format off
#define FUNCTIONS_LABEL {"DISPLAY\nFUNCTNS", toggle_functions, DISPLAY_FUNCTIONS, label_switch_is_on}
// clang-format on

static const Label modes_labels[FUNCTION_KEYS] = {
    FIRST_MODE_KEYS,    {"SMOOTH\nSCROLL", toggle_smooth, 0, is_smooth},
    MEMORY_LOCK_KEY,    FUNCTIONS_LABEL,
    AUTO_LINE_FEED_KEY,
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
    COPYING_KEYS,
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

static const Label device_mode_labels[FUNCTION_KEYS] = {
    {"device\ncontrol", labels_show, DEVICE_LABELS},
    {"RECORD\nMODE", start_recording, NUL, is_recording},
    LOGGING_KEYS,
};

// Service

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

static const Label menu_labels[FUNCTION_KEYS] = {
    {"SAVE\nCONFIG", save_and_show, SYSTEM_LABELS},
    CHOICE_KEYS,
    DEFAULTS_KEY,
    [6] = FUNCTIONS_LABEL,
    CONFIG_KEYS_KEY,
};

static const Label user_key_menu_labels[FUNCTION_KEYS] = {
    BLANK,
    CHOICE_KEYS,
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
