// The HP 2626A: its language, its keys, and how it follows its configuration.

#include "blocks.h"
#include "board.h"
#include "common_escapes.h"
#include "cursor.h"
#include "datacomm.h"
#include "devices.h"
#include "enhancements.h"
#include "extended_keys.h"
#include "forms.h"
#include "hard_copy.h"
#include "input.h"
#include "keys.h"
#include "label_tree.h"
#include "layout.h"
#include "paged.h"
#include "product.h"
#include "protocols.h"
#include "replies.h"
#include "service.h"
#include "settings.h"
#include "sketch.h"
#include "straps.h"
#include "tabs.h"
#include "terminal.h"
#include "terminators.h"
#include "text.h"
#include "tones.h"
#include "typing.h"
#include "user_keys.h"
#include "windows.h"
#include "workspace.h"

const Traits model_traits = {0};

const Action model_controls[' '] = {
    [BEL] = tones_bell,       [BS] = cursor_backspace,       [HT] = tab_forward,
    [LF] = display_line_feed, [CR] = cursor_carriage_return, [SO] = sets_shift_out,
    [SI] = sets_shift_in,     [DC1] = transfer_trigger,      [ESC] = interpreter_escape,
};

const Action model_escapes[DEL] = {
    COMMON_ESCAPES,
    [')'] = sets_choose_alternate,
    ['6'] = forms_start_alphabetic,
    ['7'] = forms_start_numeric,
    ['8'] = forms_start_alphanumeric,
    ['H'] = cursor_home_to_any_field,
    ['I'] = tab_forward_to_any_field,
    ['N'] = text_insert_with_wrap_on,
    ['O'] = text_delete_with_wrap,
    ['W'] = forms_format_on,
    ['_'] = terminator_write,
    ['d'] = blocks_send_display,
    ['y'] = datacomm_monitor_on,
    ['z'] = service_terminal_test,
    ['{'] = forms_start_transmit_only,
    ['|'] = terminator_erase,
};

const Family *const model_families[] = {
    &cursor_addressing,
    &enhancement_control,
    &user_key_definition,
    &labels_control,
    &mode_control,
    &strap_control,
    &rolling,
    &tone_control,
    &block_sending,
    &device_control,
    &layout_control,
    &configuration_control,
    &multipoint_attention,
    NULL,
};

enum { KEY_ROLL_LEFT = KEY_FIRST_OF_MODEL, KEY_ROLL_RIGHT };

// clang-format off
const KeyCap model_keymap[KEY_COLUMNS * 8] = {
    EXTENDED_KEYS,
    [0x58] = FUNCTION('C'), FUNCTION('B'),
             {KEY_FUNCTION('T'), KEY_ROLL_RIGHT}, {KEY_FUNCTION('S'), KEY_ROLL_LEFT},
             BOTH(KEY_INSERT_CHARACTER), BOTH(KEY_DELETE_CHARACTER), FUNCTION('L'), FUNCTION('M'),
};
// clang-format on

void model_key(uint8_t key) {
    if (key == KEY_ROLL_LEFT || key == KEY_ROLL_RIGHT)
        type_sequence(key == KEY_ROLL_LEFT ? "&r1L" : "&r1R");
}

void status_secondary(Output output) {
    // No buffer memory; firmware for devices, and for telling its name.
    output_text(output, "05");
    output(status_flags(term->auto_terminate, term->clear_terminator, term->inhibit_self_test,
                        term->invert_wrap));
    output('0' + term->print_escapes);
    output('0');
    output('0' + term->inhibit_datacomm_test);
    output(status_flags(0, display.memory_lock, 0, 0));
}

uint8_t model_terminal_menu(void) {
    return TERMINAL_MENU - 1 + active.layout.windows[cursor_workspace].terminal;
}

Cell *model_buffer(void) {
    return BUFFER_CELLS + (port->index ? LARGEST_BUFFER : 0);
}

void model_select_cells(void) {
}

void model_user_keys_changed(void) {
}

void model_memory_is_full(void) {
    tones_bell();
}

void model_operator_sends(Transfer kind) {
    (void)kind;
}

void model_begin_block(Transfer kind) {
    (void)kind;
}

void model_each_frame(void) {
    hard_copy_each_frame();
}

void model_defaults(Configuration *configuration) {
    configuration->devices.source = CURSOR_WORKSPACE;
    configuration->devices.destinations =
        hard_copy_is_connected(INTEGRAL_PRINTER) ? INTEGRAL_PRINTER : EXTERNAL_PRINTER;
}

static void apply_language(void) {
    enum { NO_MUTES = 0x80 };
    static const uint8_t languages[] = {
        USASCII,
        SWEDISH,
        DANISH,
        FRENCH_AZERTY,
        FRENCH_QWERTY,
        FRENCH_AZERTY | NO_MUTES,
        FRENCH_QWERTY | NO_MUTES,
        GERMAN,
        BRITISH,
        SPANISH,
        SPANISH | NO_MUTES,
    };
    uint8_t language = languages[active.global.language];
    settings.national = language != USASCII;
    settings.language = language & ~NO_MUTES;
    settings.plain_accents = language & NO_MUTES;
}

static bool differs(const PortConfig *one, const PortConfig *other) {
    const uint8_t *byte = (const uint8_t *)one, *other_byte = (const uint8_t *)other;
    for (uint8_t count = sizeof *one; count; count--) {
        if (*byte++ != *other_byte++)
            return true;
    }
    return false;
}

// Returns whether a buffer has grown.
static bool apply_datacomm(bool restarts) {
    static const Protocol *const protocols[LINK_TYPES] = {&full_duplex, &full_duplex, &half_duplex,
                                                          &half_duplex, &multipoint};
    bool has_grown = false;
    for (uint8_t index = 0; index < PORTS; index++) {
        const PortConfig *config = &active.datacomm[active.global.datacomm[index]];
        port = ports + index;
        has_grown |= config->buffer_size > port->config.buffer_size;
        if (restarts || differs(config, &port->config))
            port_configure(config, protocols[config->type]);
    }
    workspace_follow_config();
    return has_grown;
}

void model_apply(void) {
    uint8_t selected = selected_workspace;
    apply_language();
    layout_apply(apply_datacomm(false));
    for (uint8_t index = 0; index < WORKSPACES; index++) {
        workspace_select(index);
        if (port)
            typing_recall_enter();
    }
    workspace_select(workspace_exists(selected) ? selected : cursor_workspace);
    workspace_follow_config();
    terminal_touch();
}

void model_reset(void) {
    apply_datacomm(true);
    windows_are_inverse = false;
    form_labels_reset();
    sketch_reset();
}

void model_start(void) {
    if (board_was_switched_on)
        service_power_on_test();
    else
        tones_bell();
}
