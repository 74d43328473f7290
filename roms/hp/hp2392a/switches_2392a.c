#include "switches_2392a.h"

#include "dialect.h"
#include "product.h"
#include "raster_2392a.h"
#include "settings.h"
#include "workspace.h"

typedef struct {
    char letter; // 0 ends a table
    bool *state;
} Switch;

// The port's settings, in the form that the sequences have them.
static bool eight_bits, checks_parity;

static const Switch mode_table[] = {
    {'a', &active.terminal.auto_line_feed},
    {'b', &active.terminal.block},
    {'c', &active.terminal.caps_lock},
    {'d', &active.rings_warnings},
    {'i', &eight_bits},
    {'k', &dialect_locks_after_sending},
    {'l', &active.terminal.local_echo},
    {'m', &active.terminal.modify_all},
    {'n', &display.spaces_skip},
    {'p', &modes.caps},
    {'r', &active.terminal.remote},
    {'{', &raster_scrolls_smoothly}, // the small letter of [
    {0},
};

static const Switch strap_table[] = {
    {'a', &active.terminal.transmit_functions},
    {'b', &active.terminal.space_overwrite},
    {'c', &active.terminal.inhibit_wrap},
    {'d', &active.terminal.page_mode},
    {'g', &active.terminal.inhibit_handshake},
    {'h', &active.terminal.inhibit_dc2},
    {'n', &active.terminal.print_escapes},
    {'x', &active.datacomm.rate_select},
    {'z', &checks_parity},
    {0},
};

static void set_switches(const Switch *table) {
    eight_bits = active.datacomm.parity == NO_PARITY;
    checks_parity = !active.datacomm.ignores_parity;
    for (; table->letter; table++) {
        const Parameter *parameter = sequence_find(table->letter);
        if (parameter)
            *table->state = parameter->value != 0;
    }
    if (!term->space_overwrite)
        display.spaces_skip = false;
    if (eight_bits)
        active.datacomm.parity = NO_PARITY;
    else if (active.datacomm.parity == NO_PARITY)
        active.datacomm.parity = ZERO_PARITY;
    active.datacomm.ignores_parity = !checks_parity;
    if (sequence_find('i') || sequence_find('x') || sequence_find('z'))
        model_apply();
    workspace_follow_config();
}

static void set_modes(void) {
    set_switches(mode_table);
}

static void set_straps(void) {
    set_switches(strap_table);
}

// Programs written for the larger terminals set straps that this one lacks, along with its own.
static const char any_letter[] = "abcdefghijklmnopqrstuvwxyz{|";

const Family mode_switches = {'k', any_letter, set_modes};
const Family strap_switches = {'s', any_letter, set_straps};

static void lock_menus(void) {
    bool locked = sequence_value('l', 0) != 0;
    if (active.menus_are_locked != locked) {
        active.menus_are_locked = locked;
        configuration_save(&active.menus_are_locked, sizeof locked);
    }
}

const Family menu_lock = {'q', "l", lock_menus};

static void set_position_mode(void) {
    dialect_sends_position = sequence_value('c', 0) != 0;
}

const Family position_switch = {'x', "c", set_position_mode};

static void set_blanking(void) {
    enum { VIDEO_ON = 12, VIDEO_OFF = 13 };
    uint16_t command = sequence_value('f', 0);
    if (command == VIDEO_ON || command == VIDEO_OFF)
        raster_blanks_text = command == VIDEO_OFF;
}

const Family blanking_switch = {'w', "f", set_blanking};
