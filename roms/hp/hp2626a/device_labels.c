// The labels of device control.

#include "devices.h"
#include "hard_copy.h"
#include "label_tree.h"

const Label device_labels[FUNCTION_KEYS] = {
    BRANCH("device\nmodes", DEVICE_MODE_LABELS),
    BRANCH("from\ndevice", FROM_LABELS),
    BRANCH("to\ndevices", TO_LABELS),
    COPYING_KEYS,
};

static bool device_mode_is_on(uint8_t mode) {
    if (mode <= SET_COMPRESSED)
        return hard_copy_pitch == mode - SET_NORMAL;
    return hard_copy_page_lines == (mode == SET_REPORT ? REPORT_LINES : METRIC_LINES);
}

static void toggle_device_mode(uint8_t mode) {
    uint8_t off = mode <= SET_COMPRESSED ? SET_NORMAL : SET_CONTINUOUS;
    devices_command(device_mode_is_on(mode) ? off : mode);
}

#define DEVICE_MODE(text, mode)                                                                    \
    { text, toggle_device_mode, mode, device_mode_is_on }

const Label device_mode_labels[FUNCTION_KEYS] = {
    TO_DEVICE_CONTROL,
    {"SCREEN\nCOPY", devices_copy, COPY_SCREEN},
    LOGGING_KEYS,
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

const Label from_labels[FUNCTION_KEYS] = {
    TO_DEVICE_CONTROL,
    BLANK,
    BRANCH("to\ndevices", TO_LABELS),
    FROM("CRS WSP", CURSOR_WORKSPACE),
    FROM("WSP 1", 0x01),
    FROM("WSP 2", 0x02),
    FROM("WSP 3", 0x04),
    FROM("WSP 4", 0x08),
};

const Label to_labels[FUNCTION_KEYS] = {
    TO_DEVICE_CONTROL,
    TO("EXT DEV", EXTERNAL_PRINTER),
    TO("INT PRT", INTEGRAL_PRINTER),
    TO("CRS WSP", CURSOR_WORKSPACE),
    TO("WSP 1", 0x01),
    TO("WSP 2", 0x02),
    TO("WSP 3", 0x04),
    TO("WSP 4", 0x08),
};
