// The HP 2392A: its language, and how it follows its configuration.

#include "blocks.h"
#include "common_escapes.h"
#include "cursor.h"
#include "datacomm.h"
#include "devices.h"
#include "dialect.h"
#include "enhancements.h"
#include "forms.h"
#include "host_port.h"
#include "input.h"
#include "key_store.h"
#include "keys.h"
#include "mutes.h"
#include "overlay.h"
#include "paged.h"
#include "product.h"
#include "raster_2392a.h"
#include "replies.h"
#include "self_tests.h"
#include "settings.h"
#include "switches_2392a.h"
#include "tabs.h"
#include "terminal.h"
#include "text.h"
#include "tones.h"
#include "user_keys.h"
#include "workspace.h"

const Traits model_traits = {
    .base_set_is_roman_8 = true,
    .shown_return_feeds_line = true,
    .cursor_rests_after_form = true,
    .modify_is_like_character_mode = true,
    .enter_starts_at_margin = true,
    .empty_page_ends_line = true,
    .warning_ends_line = true,
    .format_overrides_modify = true,
    .fields_do_not_follow_text = true,
    .clears_enhancements_in_fields = true,
    .definitions_are_literal = true,
    .message_rings_bell = true,
};

const Action model_controls[' '] = {
    [BEL] = tones_bell,
    [BS] = dialect_backspace,
    [HT] = tab_forward,
    [LF] = display_line_feed,
    [CR] = cursor_carriage_return,
    [SO] = dialect_shift_out,
    [SI] = sets_shift_in,
    [DC1] = transfer_trigger,
    [ESC] = interpreter_escape,
    [RS] = dialect_show_record_separator,
};

const Action model_escapes[DEL] = {
    COMMON_ESCAPES,
    [')'] = input_discard_sequence,
    ['H'] = cursor_home_up,
    ['I'] = tab_forward,
    ['W'] = dialect_format_on,
    ['d'] = dialect_send_display,
    ['z'] = self_tests_terminal,
    ['{'] = forms_start_unprotected,
};

const Family *const model_families[] = {
    &dialect_addressing,
    &dialect_enhancements,
    &user_key_definition,
    &labels_control,
    &mode_switches,
    &strap_switches,
    &menu_lock,
    &position_switch,
    &blanking_switch,
    &device_control,
    NULL,
};

__sfr __at(0x08) causes_and_options;

uint8_t options_fitted(void) {
    return causes_and_options & (PARALLEL_MODULE | SERIAL_MODULE | MORE_PAGES);
}

const char *terminal_name(void) {
    static char name[NAME_LENGTH + 1];
    bool has_begun = false;
    for (uint8_t index = NAME_LENGTH; index--;) {
        has_begun |= active.name[index] != ' ';
        name[index] = has_begun ? active.name[index] : 0;
    }
    return name;
}

void status_secondary(Output output) {
    bool has_module = options_fitted() & (PARALLEL_MODULE | SERIAL_MODULE);
    bool is_full = display.memory_lock && display_text_rows() == display.rows;
    output('0');
    output(status_flags(has_module, 0, 1, 0));
    output('0');
    output(status_flags(term->print_escapes, 0, 0, 0));
    output('0');
    output(status_flags(0, active.datacomm.rate_select, 0, !active.datacomm.ignores_parity));
    output(status_flags(display.locked_rows != 0, display.memory_lock, is_full, 0));
}

void model_memory_is_full(void) {
    error_show("MEMORY FULL");
}

void model_defaults(Configuration *configuration) {
    configuration->terminal.remote = true;
}

uint8_t model_terminal_menu(void) {
    return TERMINAL_MENU;
}

void model_apply(void) {
    uint8_t selected = selected_workspace;
    settings.language = active.keyboard;
    settings.national = settings.language != USASCII;
    // Small letters draw the same lines as capitals, but are read back as they came.
    active.global.large_alternate_sets = true;
    host_port_configure();
    workspace_select(0);
    workspace->term = &active.terminal;
    workspace_follow_config();
    if (!display.rows)
        workspace_create(options_fitted() & MORE_PAGES ? MEMORY_ROWS : STANDARD_ROWS);
    workspace_select(selected);
    terminal_touch();
}

void model_reset(void) {
    workspace_select(0);
    overlay_clear();
    mutes_forget();
    dialect_reset();
    raster_reset();
    host_port_reset();
    key_store_reset();
}

void model_start(void) {
    tones_bell();
    if (board_was_switched_on)
        self_tests_power_on();
}

void model_each_frame(void) {
    key_store_each_frame();
    self_tests_each_frame();
}
