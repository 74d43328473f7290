// The labels under AIDS and MODES, and those of the menus.

#include "label_tree.h"
#include "board.h"
#include "datacomm.h"
#include "devices.h"
#include "enhancements.h"
#include "hard_copy.h"
#include "input.h"
#include "layout.h"
#include "port.h"
#include "product.h"
#include "service.h"
#include "sketch.h"
#include "typing.h"
#include "user_key_menu.h"
#include "windows.h"
#include "workspace.h"

#define BRANCH(text, set)                                                                          \
    { text, labels_show, set }
#define FUNCTION(text, letter)                                                                     \
    { text, type_function, letter }
#define BLANK                                                                                      \
    { NULL }

// Modes

static bool *mode_at(uint8_t offset) {
    return (bool *)term + offset;
}

static bool mode_is_on(uint8_t offset) {
    return *mode_at(offset);
}

// These keys write battery RAM too.
static void toggle_mode(uint8_t offset) {
    if (configuration_refuses(TERMINAL_MENU - 1 + active.layout.windows[cursor_workspace].terminal))
        return;
    bool *mode = mode_at(offset);
    *mode = !*mode;
    configuration_save(mode, sizeof *mode);
    workspace_follow_config();
}

#define MODE(text, member)                                                                         \
    { text, toggle_mode, offsetof(TerminalConfig, member), mode_is_on }

// Switches that nothing else need hear of.
enum { LINE_MODIFY, ERASE_MODE, INVERSE_BACKGROUND, DISPLAY_FUNCTIONS };

static bool *switch_of(uint8_t which) {
    if (which == LINE_MODIFY)
        return &workspace->line_modify;
    if (which == ERASE_MODE)
        return &sketch_erases;
    return which == INVERSE_BACKGROUND ? &windows_are_inverse : &display.showing_functions;
}

static bool switch_is_on(uint8_t which) {
    return *switch_of(which);
}

static void toggle_switch(uint8_t which) {
    bool *state = switch_of(which);
    *state = !*state;
}

#define SWITCH(text, which)                                                                        \
    { text, toggle_switch, which, switch_is_on }
#define DISPLAY_FUNCTIONS_LABEL SWITCH("DISPLAY\nFUNCTNS", DISPLAY_FUNCTIONS)

// Modes that ESC and a letter turn on, and ESC and the next letter off.
static bool lettered_mode_is_on(uint8_t letter) {
    return letter == 'W' ? display.format : display.memory_lock;
}

static void toggle_lettered_mode(uint8_t letter) {
    type_function(letter + lettered_mode_is_on(letter));
}

#define TERMINAL_TEST                                                                              \
    { "TERMINAL\nTEST", interpret_function, 'z' }

static const Label modes_labels[FUNCTION_KEYS] = {
    SWITCH("LINE\nMODIFY", LINE_MODIFY),
    MODE("MODIFY\nALL", modify_all),
    MODE("BLOCK\nMODE", block),
    MODE("REMOTE\nMODE", remote),
    TERMINAL_TEST,
    {"MEMORY\nLOCK", toggle_lettered_mode, 'l', lettered_mode_is_on},
    DISPLAY_FUNCTIONS_LABEL,
    MODE("AUTO\nLF", auto_line_feed),
};

#define TO_DEVICE_CONTROL BRANCH("device\ncontrol", DEVICE_LABELS)
#define TO_VIDEO BRANCH("enhance\nvideo", VIDEO_LABELS)
#define TO_FIELDS BRANCH("define\nfields", FIELD_LABELS)
#define TO_SKETCH BRANCH("sketch\nforms", SKETCH_LABELS)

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

// Devices

static const Label device_labels[FUNCTION_KEYS] = {
    BRANCH("device\nmodes", DEVICE_MODE_LABELS),
    BRANCH("from\ndevice", FROM_LABELS),
    BRANCH("to\ndevices", TO_LABELS),
    {"ADVANCE\nPAGE", devices_command, ADVANCE_PAGE},
    {"ADVANCE\nLINE", devices_command, ADVANCE_LINE, .repeats = true},
    {"COPY\nALL", devices_copy, COPY_ALL},
    {"COPY\nPAGE", devices_copy, COPY_PAGE},
    {"COPY\nLINE", devices_copy, COPY_LINE},
};

static bool device_mode_is_on(uint8_t mode) {
    if (mode <= LOG_TOP)
        return mode == LOG_TOP ? display.logs_top : display.logs_bottom;
    if (mode <= SET_COMPRESSED)
        return hard_copy_pitch == mode - SET_NORMAL;
    return hard_copy_page_lines == (mode == SET_REPORT ? REPORT_LINES : METRIC_LINES);
}

static void toggle_device_mode(uint8_t mode) {
    uint8_t off = mode <= LOG_TOP ? LOG_OFF : mode <= SET_COMPRESSED ? SET_NORMAL : SET_CONTINUOUS;
    devices_command(device_mode_is_on(mode) ? off : mode);
}

#define DEVICE_MODE(text, mode)                                                                    \
    { text, toggle_device_mode, mode, device_mode_is_on }

static const Label device_mode_labels[FUNCTION_KEYS] = {
    TO_DEVICE_CONTROL,
    {"SCREEN\nCOPY", devices_copy, COPY_SCREEN},
    DEVICE_MODE("LOG\nBOTTOM", LOG_BOTTOM),
    DEVICE_MODE("LOG\nTOP", LOG_TOP),
    DEVICE_MODE("EXPAND\nPRINT", SET_EXPANDED),
    DEVICE_MODE("COMPRESS\nPRINT", SET_COMPRESSED),
    DEVICE_MODE("REPORT\nPRINT", SET_REPORT),
    DEVICE_MODE("METRIC\nPRINT", SET_METRIC),
};

static bool is_source(uint8_t device) {
    return active.devices.source == device;
}

static void choose_source(uint8_t device) {
    active.devices.source = device;
    configuration_save(&active.devices.source, 1);
}

static bool is_destination(uint8_t device) {
    return active.devices.destinations & device;
}

static void toggle_destination(uint8_t device) {
    active.devices.destinations ^= device;
    configuration_save(&active.devices.destinations, 1);
}

#define FROM(text, device)                                                                         \
    { "FROM\n" text, choose_source, device, is_source }
#define TO(text, device)                                                                           \
    { "TO\n" text, toggle_destination, device, is_destination }

static const Label from_labels[FUNCTION_KEYS] = {
    TO_DEVICE_CONTROL,
    BLANK,
    BRANCH("to\ndevices", TO_LABELS),
    FROM("CRS WSP", CURSOR_WORKSPACE),
    FROM("WSP 1", 0x01),
    FROM("WSP 2", 0x02),
    FROM("WSP 3", 0x04),
    FROM("WSP 4", 0x08),
};

static const Label to_labels[FUNCTION_KEYS] = {
    TO_DEVICE_CONTROL,
    TO("EXT DEV", EXTERNAL_PRINTER),
    TO("INT PRT", INTEGRAL_PRINTER),
    TO("CRS WSP", CURSOR_WORKSPACE),
    TO("WSP 1", 0x01),
    TO("WSP 2", 0x02),
    TO("WSP 3", 0x04),
    TO("WSP 4", 0x08),
};

// Margins and service

static void set_start_column(uint8_t unused) {
    (void)unused;
    term->start_column = display.column + 1;
}

#define LEFT_MARGIN FUNCTION("LEFT\nMARGIN", '4')
#define RIGHT_MARGIN FUNCTION("RIGHT\nMARGIN", '5')

static const Label margin_labels[FUNCTION_KEYS] = {
    {"START\nCOLUMN", set_start_column},
    FUNCTION("SET\nTAB", '1'),
    FUNCTION("CLEAR\nTAB", '2'),
    FUNCTION("CLR ALL\nTABS", '3'),
    LEFT_MARGIN,
    RIGHT_MARGIN,
    FUNCTION("CLR ALL\nMARGINS", '9'),
};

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

// Enhancements, sets and fields

static uint8_t chosen_enhancement;

void label_tree_reset(void) {
    chosen_enhancement = 0;
}

static uint8_t *enhancement_in_hand(void) {
    return labels_shown() == LINE_TYPE_LABELS ? &sketch_enhancement : &chosen_enhancement;
}

static bool enhancement_is_chosen(uint8_t bit) {
    return *enhancement_in_hand() & bit;
}

static void toggle_enhancement(uint8_t bit) {
    *enhancement_in_hand() ^= bit;
}

static void set_enhancement(uint8_t unused) {
    (void)unused;
    if (menu_allows_typing())
        enhancement_start(chosen_enhancement);
    chosen_enhancement = 0;
}

#define VIDEO(text, bit)                                                                           \
    { text "\nVIDEO", toggle_enhancement, bit, enhancement_is_chosen }
#define THREE_VIDEOS VIDEO("INVERSE", INVERSE), VIDEO("BLINK", BLINK), VIDEO("UNDRLINE", UNDERLINE)
#define ENHANCEMENT_KEYS                                                                           \
    {"SET\nENHNCMNT", set_enhancement}, VIDEO("SECURITY", SECURITY), THREE_VIDEOS

static const Label video_labels[FUNCTION_KEYS] = {
    TO_FIELDS,
    BRANCH("modify\nchar set", SET_LABELS),
    ENHANCEMENT_KEYS,
    SWITCH("BACKGRND\nINVERSE", INVERSE_BACKGROUND),
};

static bool set_is_in_use(uint8_t set) {
    return set == (display.shifted ? term->alternate_set : 0);
}

static void change_set(uint8_t set) {
    display.shifted = set != 0;
    if (set)
        term->alternate_set = set;
}

#define SET(text, set)                                                                             \
    { "CHANGE\n" text, change_set, set, set_is_in_use }
#define SET_KEYS SET("TO BASE", 0), SET("TO A", 1), SET("TO B", 2), SET("TO C", 3)

static const Label set_labels[FUNCTION_KEYS] = {TO_VIDEO, TO_FIELDS, BLANK, BLANK, SET_KEYS};

static const Label field_labels[FUNCTION_KEYS] = {
    TO_VIDEO,
    FUNCTION("START\nUNPROTCT", '['),
    FUNCTION("START\nXMIT FLD", '{'),
    FUNCTION("STOP\nFIELD", ']'),
    FUNCTION("ALPHA\nNUMERIC", '8'),
    FUNCTION("ALPHA\nONLY", '6'),
    FUNCTION("NUMERIC\nONLY", '7'),
    {"FORMAT\nMODE", toggle_lettered_mode, 'W', lettered_mode_is_on},
};

// Forms design

#define TO_DRAWING BRANCH("draw\nlines", DRAW_LABELS)

static const Label sketch_labels[FUNCTION_KEYS] = {
    TO_DRAWING,
    BRANCH("define\nlines", LINE_TYPE_LABELS),
    {"MARGIN\nFRAME", sketch_draw, MARGIN_FRAME},
    {"FRAME\nDATA", sketch_draw, DATA_FRAME},
    LEFT_MARGIN,
    RIGHT_MARGIN,
    {"TOP\nMARGIN", sketch_remember, TOP_MARGIN},
    {"BOTTOM\nMARGIN", sketch_remember, BOTTOM_MARGIN},
};

static const Label draw_labels[FUNCTION_KEYS] = {
    TO_SKETCH,
    SWITCH("ERASE\nMODE", ERASE_MODE),
    {"FROM\nCURSOR", sketch_remember, FROM_CURSOR},
    {"TO\nCURSOR", sketch_draw, TO_CURSOR},
    {"HORIZNTL\nLINE", sketch_draw, ACROSS},
    {"VERTICAL\nLINE", sketch_draw, DOWNWARDS},
    {"HORIZNTL\nSEGMENT", sketch_draw, SEGMENT_ACROSS},
    {"VERTICAL\nSEGMENT", sketch_draw, SEGMENT_DOWNWARDS},
};

static bool is_line_type(uint8_t type) {
    return sketch_line_type == type;
}

static void choose_line_type(uint8_t type) {
    sketch_line_type = type;
}

#define LINE_TYPE(text, type)                                                                      \
    { text "\nLINE", choose_line_type, type, is_line_type }

static const Label line_type_labels[FUNCTION_KEYS] = {
    TO_DRAWING,
    LINE_TYPE("SINGLE", THIN_LINE),
    LINE_TYPE("DOUBLE", DOUBLE_LINE),
    LINE_TYPE("BOLD", BOLD_LINE),
    THREE_VIDEOS,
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

static void leave_menu(uint8_t set) {
    menu_close();
    labels_show(set);
}

// clang-format off
#define CHOICES                                                  \
    {"NEXT\nCHOICE", menu_choose, true, .repeats = true},        \
    {"PREVIOUS\nCHOICE", menu_choose, false, .repeats = true}
#define MENU_KEYS                                                \
    {"SAVE\nCONFIG", configuration_accept, true}, CHOICES,       \
    {"DEFAULT\nVALUES", configuration_fill, DEFAULT_VALUES},     \
    {"POWER ON\nVALUES", configuration_fill, POWER_ON_VALUES}
// clang-format on
#define ACTIVE                                                                                     \
    { "ACTIVE\nVALUES", configuration_fill, ACTIVE_VALUES }
#define TO_CONFIG                                                                                  \
    { "config\nkeys", leave_menu, CONFIG_LABELS }

static const Label menu_labels[FUNCTION_KEYS] = {MENU_KEYS, ACTIVE, DISPLAY_FUNCTIONS_LABEL,
                                                 TO_CONFIG};

static const Label window_menu_labels[FUNCTION_KEYS] = {
    MENU_KEYS, ACTIVE, {"TEMPRARY\nSAVE", configuration_accept, false}, TO_CONFIG};

static const Label datacomm_menu_labels[FUNCTION_KEYS] = {
    MENU_KEYS,
    {"NEXT\nCONFIG", configuration_fill, NEXT_VARIANT},
    DISPLAY_FUNCTIONS_LABEL,
    TO_CONFIG};

static const Label datacomm_test_labels[FUNCTION_KEYS] = {
    {"service\nkeys", leave_menu, SERVICE_LABELS},
    CHOICES,
    BLANK,
    {"EXECUTE\nTEST", datacomm_test_execute}};

static const Label user_key_menu_labels[FUNCTION_KEYS] = {
    BRANCH("modify\nchar set", USER_KEY_SET_LABELS),
    CHOICES,
    {"DEFAULT\nVALUES", user_key_menu_defaults},
    BRANCH("enhance\nvideo", USER_KEY_VIDEO_LABELS),
    BLANK,
    BLANK,
    DISPLAY_FUNCTIONS_LABEL,
};

#define TO_USER_KEY_MENU BRANCH("define\nkeys", USER_KEY_MENU_LABELS)

static const Label user_key_video_labels[FUNCTION_KEYS] = {
    TO_USER_KEY_MENU, BRANCH("modify\nchar set", USER_KEY_SET_LABELS), ENHANCEMENT_KEYS};

static const Label user_key_set_labels[FUNCTION_KEYS] = {
    TO_USER_KEY_MENU, BRANCH("enhance\nvideo", USER_KEY_VIDEO_LABELS), BLANK, BLANK, SET_KEYS};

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
