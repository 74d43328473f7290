// The labels under AIDS and MODES, and those of the menus.

#include "label_tree.h"

#include "datacomm.h"
#include "input.h"
#include "layout.h"
#include "port.h"
#include "product.h"
#include "service.h"
#include "user_key_menu.h"
#include "workspace.h"

// clang-format off
#define TERMINAL_TEST {"TERMINAL\nTEST", interpret_function, 'z'}
// clang-format on
#define DISPLAY_FUNCTIONS_LABEL SWITCH("DISPLAY\nFUNCTNS", DISPLAY_FUNCTIONS)

static const Label modes_labels[FUNCTION_KEYS] = {FIRST_MODE_KEYS, TERMINAL_TEST, MEMORY_LOCK_KEY,
                                                  DISPLAY_FUNCTIONS_LABEL, AUTO_LINE_FEED_KEY};

static const Label aids_labels[FUNCTION_KEYS] = {
    TO_DEVICE_CONTROL,
    BRANCH("margin/\ntab/col", MARGIN_LABELS),
    BRANCH("service\nkeys", SERVICE_LABELS),
    BRANCH("window\ncontrol", WINDOW_LABELS),
    TO_VIDEO,
    TO_FIELDS,
    TO_SKETCH,
    BRANCH("config\nkeys", CONFIG_LABELS),
};

// Service and windows

static bool is_monitoring(uint8_t unused) {
    (void)unused;
    return port && port->monitoring;
}

static void toggle_monitor(uint8_t unused) {
    if (is_monitoring(unused))
        port->monitoring = false;
    else if (port && configuration_is_locked(DATACOMM_MENU + active.global.datacomm[port->index]))
        error_show("MONITOR MODE LOCKED");
    else
        datacomm_monitor_on();
}

static const Label service_labels[FUNCTION_KEYS] = {
    {"POWER ON\nTEST", service_repeat_power_on},
    BLANK,
    BLANK,
    {"MONITOR\nMODE", toggle_monitor, 0, is_monitoring},
    TERMINAL_TEST,
    {"IDENTIFY\nROMS", service_identify_roms},
    {"DATACOMM\nTEST", datacomm_test_open},
    {"INT PRT\nTEST", service_printer_test},
};

#define BORDER(text, move)                                                                         \
    { text, layout_move_border, move, .repeats = true }

static const Label window_labels[FUNCTION_KEYS] = {
    {"NEXT\nWINDOW", layout_next_window},  {"NEXT\nWORKSPCE", layout_next_workspace},
    BORDER("BORDER\nLEFT", BORDER_LEFT),   BORDER("BORDER\nRIGHT", BORDER_RIGHT),
    BORDER("BOTTOM\nBORDR UP", BOTTOM_UP), BORDER("BOTTOM\nBORDR DN", BOTTOM_DOWN),
    BORDER("TOP\nBORDR UP", TOP_UP),       BORDER("TOP\nBORDR DN", TOP_DOWN),
};

// Menus

#define CONFIG(text, menu)                                                                         \
    { text "\nconfig", configuration_open, menu }

static const Label config_labels[FUNCTION_KEYS] = {
    CONFIG("global", GLOBAL_MENU),        CONFIG("window", WINDOW_MENU),
    CONFIG("datacom1", DATACOMM_MENU),    CONFIG("datacom2", DATACOMM_MENU + 1),
    CONFIG("term #1", TERMINAL_MENU),     CONFIG("term #2", TERMINAL_MENU + 1),
    CONFIG("term #3", TERMINAL_MENU + 2), CONFIG("term #4", TERMINAL_MENU + 3),
};

// clang-format off
#define MENU_KEYS                                                \
    {"SAVE\nCONFIG", configuration_accept, true}, CHOICE_KEYS, DEFAULTS_KEY, \
    {"POWER ON\nVALUES", configuration_fill, POWER_ON_VALUES}
// clang-format on
#define ACTIVE                                                                                     \
    { "ACTIVE\nVALUES", configuration_fill, ACTIVE_VALUES }

static const Label menu_labels[FUNCTION_KEYS] = {MENU_KEYS, ACTIVE, DISPLAY_FUNCTIONS_LABEL,
                                                 CONFIG_KEYS_KEY};

static const Label window_menu_labels[FUNCTION_KEYS] = {
    MENU_KEYS, ACTIVE, {"TEMPRARY\nSAVE", configuration_accept, false}, CONFIG_KEYS_KEY};

static const Label datacomm_menu_labels[FUNCTION_KEYS] = {
    MENU_KEYS,
    {"NEXT\nCONFIG", configuration_fill, NEXT_VARIANT},
    DISPLAY_FUNCTIONS_LABEL,
    CONFIG_KEYS_KEY};

static const Label datacomm_test_labels[FUNCTION_KEYS] = {
    {"service\nkeys", label_leave_menu, SERVICE_LABELS},
    CHOICE_KEYS,
    BLANK,
    {"EXECUTE\nTEST", datacomm_test_execute}};

static const Label user_key_menu_labels[FUNCTION_KEYS] = {
    BRANCH("modify\nchar set", USER_KEY_SET_LABELS),
    CHOICE_KEYS,
    {"DEFAULT\nVALUES", user_key_menu_defaults},
    BRANCH("enhance\nvideo", USER_KEY_VIDEO_LABELS),
    BLANK,
    BLANK,
    DISPLAY_FUNCTIONS_LABEL,
};

const Label *const model_label_sets[LABEL_SETS] = {
    [MODES_LABELS] = modes_labels,
    [AIDS_LABELS] = aids_labels,
    [DEVICE_LABELS] = device_labels,
    [DEVICE_MODE_LABELS] = device_mode_labels,
    [FROM_LABELS] = from_labels,
    [TO_LABELS] = to_labels,
    [MARGIN_LABELS] = margin_labels,
    [SERVICE_LABELS] = service_labels,
    [WINDOW_LABELS] = window_labels,
    [VIDEO_LABELS] = video_labels,
    [SET_LABELS] = set_labels,
    [FIELD_LABELS] = field_labels,
    [SKETCH_LABELS] = sketch_labels,
    [DRAW_LABELS] = draw_labels,
    [LINE_TYPE_LABELS] = line_type_labels,
    [CONFIG_LABELS] = config_labels,
    [MENU_LABELS] = menu_labels,
    [WINDOW_MENU_LABELS] = window_menu_labels,
    [DATACOMM_MENU_LABELS] = datacomm_menu_labels,
    [DATACOMM_TEST_LABELS] = datacomm_test_labels,
    [USER_KEY_MENU_LABELS] = user_key_menu_labels,
    [USER_KEY_VIDEO_LABELS] = user_key_video_labels,
    [USER_KEY_SET_LABELS] = user_key_set_labels,
};
