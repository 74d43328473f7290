// Giving keys and messages their texts: from within a command, or from the screen.
#include "commands.h"
#include "editing.h"
#include "modes.h"
#include "parser.h"
#include "state.h"
#include "status_row.h"
#include "stored_text.h"
#include "text_memory.h"

enum { DISPLAY_TEXT, SET_UP_FOR_EDIT, PROGRAM_FROM_SCREEN };

// While a text is arriving, the parameters are no longer needed.
#define FIELD sequence.values[0]
#define DELIMITER sequence.values[1]

static uint8_t as_character(uint8_t byte) {
    return byte == CMD ? list.escape : byte;
}

static void in_text(uint8_t byte) {
    byte = as_character(byte);
    if (byte != DELIMITER) {
        if (stored_append(FIELD, byte))
            return;
        refuse();
    }
    sequence.next = NULL;
    stored_end(FIELD);
}

static void before_text(uint8_t byte) {
    DELIMITER = as_character(byte);
    sequence.next = in_text;
}

static void set_defaults(uint8_t first, uint8_t action) {
    for (; first < KEYS; first++)
        key_set_default(first, action);
    config.application_keypad = action == TRANSMITS_DEFAULT;
}

void keypad_to_application(void) {
    set_defaults(FIRST_PAD_KEY, TRANSMITS_DEFAULT);
}

void keypad_to_numeric(void) {
    set_defaults(FIRST_PAD_KEY, AS_AT_POWER_UP);
}

void program_key(void) {
    uint8_t field = field_numbered(sequence.values[0]);
    uint8_t action = sequence.values[1];
    bool to_default =
        action == EXECUTES_DEFAULT || action == TRANSMITS_DEFAULT || action == AS_AT_POWER_UP;
    if (to_default && !sequence.values[0]) {
        set_defaults(0, action);
    } else if (to_default && field < KEYS) {
        key_set_default(field, action);
    } else if (action <= TRANSMITS_TEXT && field != NONE) {
        stored_begin(field, action);
        FIELD = field;
        sequence.next = before_text;
    } else {
        refuse();
    }
}

static void write_text(const Text *text) {
    const uint8_t *next = text->start;
    for (uint16_t left = text->length; left;) {
        write_character(*next++);
        left--;
        uint8_t run = write_run(next, left < WIDE ? left : WIDE);
        next += run;
        left -= run;
    }
}

static void display(uint8_t field) {
    uint8_t action = field < KEYS ? key_actions[field] : EXECUTES_TEXT;
    write_character('|');
    if (field < KEYS) {
        write_character("XTxt"[action]);
        alert_show_key(field);
    }
    if (action <= TRANSMITS_TEXT)
        write_text(stored_text(field));
    write_character('|');
}

// A host that put the terminal in local mode could not write the new text.
static void set_up_for_edit(void) {
    erase_window(true);
    window.cursor.row = window.top;
    window.cursor.column = window.left;
    list.transparent = true;
    if (requester == KEYBOARD)
        mode_set(MODE_LOCAL, true);
}

static uint8_t read_next(void) {
    return spot_next() ? spot_cell->code & ASCII_BITS : NONE;
}

static void program_from_screen(uint8_t field) {
    spot_to_cursor();
    uint8_t delimiter = spot_cell->code & ASCII_BITS;
    uint8_t byte = read_next();
    stored_begin(field, byte == 'T' ? TRANSMITS_TEXT : EXECUTES_TEXT);
    if (field < KEYS && (byte == 'T' || byte == 'X'))
        byte = read_next();
    for (; byte != delimiter && byte != NONE; byte = read_next()) {
        if (!stored_append(field, byte)) {
            refuse();
            break;
        }
    }
    stored_end(field);
}

void edit_key(void) {
    uint8_t field = field_numbered(sequence.values[0]);
    uint8_t operation = sequence.values[1];
    if (field == NONE || field == ALERT || operation > PROGRAM_FROM_SCREEN) {
        refuse();
    } else if (operation == PROGRAM_FROM_SCREEN) {
        program_from_screen(field);
    } else {
        if (operation == SET_UP_FOR_EDIT)
            set_up_for_edit();
        display(field);
    }
}
