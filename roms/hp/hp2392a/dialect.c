#include "dialect.h"

#include "blocks.h"
#include "cursor.h"
#include "datacomm.h"
#include "encoding.h"
#include "enhancements.h"
#include "forms.h"
#include "input.h"
#include "key_menu.h"
#include "key_store.h"
#include "product.h"
#include "tabs.h"
#include "text.h"
#include "tones.h"
#include "user_keys.h"
#include "workspace.h"

bool dialect_sends_position;
bool dialect_locks_after_sending;
bool dialect_shows_message;

// The operator's last block, and where the cursor was when its key was pressed.
static struct {
    Transfer kind; // TRANSFER_KINDS once it has gone
    uint8_t row;
    uint8_t column;
} operators;

// What the family would have done with a sequence's payload.
static Action take_payload;

void dialect_reset(void) {
    dialect_sends_position = dialect_locks_after_sending = dialect_shows_message = false;
    operators.kind = TRANSFER_KINDS;
}

void dialect_backspace(void) {
    if (display.column != display.left_margin)
        cursor_backspace();
}

void dialect_show_record_separator(void) {
    text_put(RS);
}

static void skip_one(uint8_t code) {
    sequence->state = NULL;
    if (code < ' ')
        interpret_plain(code);
}

// Line drawing is always the alternate set, but hosts choose it all the same.
void dialect_skip_set_choice(void) {
    sequence->state = skip_one;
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
    if (dialect_sends_position) {
        output_text(datacomm_send, "\033&a");
        output_number(datacomm_send, operators.column, 3);
        datacomm_send('c');
        output_number(datacomm_send, operators.row, 3);
        datacomm_send('R');
    }
}

void dialect_send_display(void) {
    if (transfer_is_pending(TRANSFER_LINE))
        return;
    if (operators.kind == TRANSFER_LINE)
        operators.kind = TRANSFER_KINDS;
    if (key_menu_is_open())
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

// An enhancement ends line drawing, and a form's security fields cannot be added to.
static void enhance(void) {
    if (display.format) {
        drop_parameters('s');
        if (!sequence->count) {
            if (!input_is_from_host())
                tones_bell();
            return;
        }
    }
    sets_shift_in();
    interpreter_run(&enhancement_control.run);
}

const Family dialect_enhancements = {'d', "`bdjsacefghiklmno", enhance};

// Runs a family's sequence, with `instead` in place of whatever it does with a payload.
static void run_with(const Family *family, Action instead) {
    interpreter_run(&family->run);
    if (sequence->state) {
        take_payload = input->on_payload;
        input->on_payload = instead;
    }
}

static void define_key(void) {
    interpreter_run(&take_payload);
    key_store_update();
}

// RETURN cannot be defined or triggered here, and ENTER only triggered.
static void define_or_trigger(void) {
    Parameter *parameter = sequence->parameters;
    for (uint8_t count = sequence->count; count; count--, parameter++) {
        bool names_key = parameter->letter == 'k' || parameter->letter == 'e';
        if (names_key &&
            (!parameter->value || (parameter->letter == 'k' && parameter->sign == '-')))
            parameter->value = USER_KEYS;
    }
    if (sequence_find('e'))
        interpreter_run(&user_key_definition.run);
    else
        run_with(&user_key_definition, define_key);
    key_store_update();
}

const Family dialect_user_keys = {'f', "akdle", define_or_trigger};

// A message shows every code but CR and LF, and ends with the bell.
static void show_message(void) {
    const uint8_t *from = input->payload;
    uint8_t *to = input->payload;
    for (uint16_t count = input->length; count; count--, from++) {
        if (*from != CR && *from != LF)
            *to++ = *from;
    }
    input->length = to - input->payload;
    interpreter_run(&take_payload);
    dialect_shows_message = true;
    tones_bell();
}

static void control_labels(void) {
    char command = sequence_terminator();
    if (command <= 'C')
        dialect_shows_message = false;
    run_with(&labels_control, show_message);
}

const Family dialect_labels = {'j', "`abclrs", control_labels};
