#include "dialect.h"

#include "blocks.h"
#include "cursor.h"
#include "enhancements.h"
#include "forms.h"
#include "input.h"
#include "key_menu.h"
#include "product.h"
#include "replies.h"
#include "tabs.h"
#include "text.h"
#include "tones.h"
#include "workspace.h"

bool dialect_sends_position;
bool dialect_locks_after_sending;

// The operator's last block, and where the cursor was when its key was pressed.
static struct {
    Transfer kind; // TRANSFER_KINDS once it has gone
    uint8_t row;
    uint8_t column;
} operators;

void dialect_reset(void) {
    dialect_sends_position = dialect_locks_after_sending = false;
    operators.kind = TRANSFER_KINDS;
}

void dialect_backspace(void) {
    if (display.column != display.left_margin)
        cursor_backspace();
}

void dialect_show_record_separator(void) {
    text_put(RS);
}

// Menus have neither line drawing nor enhancements.
void dialect_shift_out(void) {
    if (selected_workspace != MENU_WORKSPACE)
        sets_shift_out();
}

void dialect_format_on(void) {
    margins_clear();
    forms_format_on();
}

void model_operator_sends(Transfer kind) {
    operators.kind = kind;
    operators.row = display.row;
    operators.column = display.column;
}

void model_begin_block(Transfer kind) {
    if (kind != operators.kind)
        return;
    operators.kind = TRANSFER_KINDS;
    workspace->keyboard_locked |= dialect_locks_after_sending;
    if (dialect_sends_position)
        status_send_position(operators.row, operators.column, 'R');
}

void dialect_send_display(void) {
    if (transfer_is_pending(TRANSFER_LINE))
        return;
    if (operators.kind == TRANSFER_LINE)
        operators.kind = TRANSFER_KINDS;
    if (user_key_menu_is_open())
        key_menu_send(SHORT_REPLY);
    else
        blocks_send_display();
}

static void drop_parameters(char letter) {
    const Parameter *from = sequence->parameters;
    Parameter *to = sequence->parameters;
    for (uint8_t count = sequence->count; count; count--, from++) {
        if (from->letter == letter)
            sequence->count--;
        else
            *to++ = *from;
    }
}

// Under memory lock, rows of memory cannot be addressed.
static void address(void) {
    if (display.memory_lock)
        drop_parameters('r');
    interpreter_run(&cursor_addressing.run);
}

const Family dialect_addressing = {'a', "ycrx", address};

// A form's security fields can be neither made nor undone.
static void enhance_form(void) {
    uint8_t security = line_enhancement(display.line, display.column) & SECURITY;
    drop_parameters('s');
    if (sequence->count) {
        interpreter_run(&enhancement_control.run);
        if (security)
            enhancement_start(line_enhancement(display.line, display.column) | SECURITY);
    } else if (!input_is_from_host()) {
        tones_bell();
    }
}

// An enhancement ends line drawing.
static void enhance(void) {
    if (selected_workspace == MENU_WORKSPACE)
        return;
    sets_shift_in();
    if (display.format)
        enhance_form();
    else
        interpreter_run(&enhancement_control.run);
}

const Family dialect_enhancements = {'d', "`bdjsacefghiklmno", enhance};
