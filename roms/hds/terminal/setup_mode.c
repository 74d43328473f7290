#include "setup_mode.h"

#include "bell.h"
#include "buffers.h"
#include "cursor_pad.h"
#include "modes.h"
#include "nvm.h"
#include "status_row.h"
#include "text_memory.h"
#include "viewport.h"
#include "window_shapes.h"

typedef struct {
    uint8_t column, width;
    // Either a mode to toggle, or what gives the next value.
    uint8_t mode;
    Command change;
} Field;

bool in_setup;

// A field of a user line, or a column of the tab line.
static uint8_t chosen;

// These act for the device whose line is shown, as the requester.

static void next_device(void) {
    status_device = status_device == KEYBOARD ? LINE_1 : status_device + 1;
}

static Framing *framing(void) {
    return &config.lines[reply_line()].framing;
}

static void next_baud(void) {
    if (++framing()->baud == BAUD_RATES)
        framing()->baud = 0;
}

static void next_stop_bits(void) {
    framing()->two_stop_bits ^= 1;
}

static void next_parity(void) {
    if (++framing()->parity == PARITIES)
        framing()->parity = 0;
}

static void next_character_set(void) {
    mode_set(MODE_APL, !(list.uses_alternate_set && config.sets.alternate == APL_SET));
}

static void reshape(void) {
    window_redefined();
    view_keyboard_window();
}

static void next_top(void) {
    window.top = 0;
    reshape();
}

static void next_bottom(void) {
    bool to_one_screen = window.bottom != SCREEN_ROWS - 1 && window.top < SCREEN_ROWS;
    window.bottom = to_one_screen ? SCREEN_ROWS - 1 : row_count - 1;
    reshape();
}

static void next_left(void) {
    window.left = 0;
    reshape();
}

static void next_right(void) {
    bool to_narrow = window.right != NARROW - 1 && window.left < NARROW;
    window.right = to_narrow ? NARROW - 1 : column_count - 1;
    reshape();
}

static void next_width(void) {
    change_width(!config.wide);
}

static void next_wraparound(void) {
    list.text_wraps = list.cursor_wraps = !(list.text_wraps && list.cursor_wraps);
}

static void next_pad_operation(void) {
    pad_preset(pad_only_executes());
}

static const Field fields[] = {
    {2, 2, 0, next_device},
    {5, 4, 0, next_baud},
    {10, 3, MODE_FULL_DUPLEX, NULL},
    {14, 2, 0, next_stop_bits},
    {17, 2, 0, next_parity},
    {20, 3, MODE_LOCAL, NULL},
    {24, 3, MODE_BLOCK, NULL},
    {28, 3, MODE_CAPS_LOCK, NULL},
    {40, 3, 0, next_character_set},
    {44, 3, 0, next_top},
    {48, 3, 0, next_bottom},
    {52, 3, 0, next_left},
    {56, 3, 0, next_right},
    {60, 3, MODE_ANSI, NULL},
    {64, 1, 0, next_width},
    {66, 1, MODE_BLOCK_CURSOR, NULL},
    {68, 1, MODE_REVERSE_SCREEN, NULL},
    {70, 1, 0, next_wraparound},
    {72, 2, 0, next_pad_operation},
};

void setup_enter(void) {
    status_row_show(KEYBOARD, USER_STATUS);
    in_setup = true;
    chosen = 0;
}

void setup_mark_field(void) {
    Cell *cell = STATUS_CELLS + chosen;
    uint8_t width = 1;
    if (status_kind == USER_STATUS) {
        cell = STATUS_CELLS + fields[chosen].column - 1;
        width = fields[chosen].width;
    }
    for (; width; width--)
        cell++->attributes = 0;
}

static void next_value(void) {
    if (status_kind == TABS_STATUS) {
        config.tabs[chosen] ^= 1;
        return;
    }
    const Field *field = &fields[chosen];
    state_select(status_device);
    if (field->mode)
        mode_toggle(field->mode);
    else
        field->change();
    state_select(KEYBOARD);
    lines_configure();
}

static void next_line(void) {
    if (status_kind == USER_STATUS && status_device != LINE_3) {
        next_device();
        return;
    }
    status_kind = status_kind == USER_STATUS ? TABS_STATUS : USER_STATUS;
    status_device = KEYBOARD;
    chosen = 0;
}

void setup_press(uint8_t code) {
    uint8_t last = status_kind == USER_STATUS ? COUNT(fields) - 1 : column_count - 1;
    status_row_changed();
    switch (code > RUB ? code & ~SHIFTED : 0) {
    case KEY_RIGHT:
        chosen = chosen >= last ? 0 : chosen + 1;
        break;
    case KEY_LEFT:
        chosen = chosen ? chosen - 1 : last;
        break;
    case KEY_DOWN:
        next_value();
        break;
    case KEY_UP:
        next_line();
        break;
    case KEY_HOME:
        nvm_save_configuration();
        break;
    case KEY_SETUP:
        in_setup = false;
        status_device = KEYBOARD;
        status_kind = USER_STATUS;
        status_row_hide();
        break;
    default:
        bell_ring();
    }
}
