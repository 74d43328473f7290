#include "labels.h"

#include "board.h"
#include "decimal.h"
#include "key_editor.h"
#include "keys.h"
#include "product.h"
#include "typing.h"
#include "user_keys.h"

enum { COLUMN_NUMBER_AT = 38, MODEM_MARK_AT = 41, UNKNOWN = NO_COLUMN_NUMBER };

static const uint8_t label_columns[FUNCTION_KEYS] = {0, 9, 18, 27, 45, 54, 63, 72};

static Line rows[LABEL_ROWS];
static Line *const last_row = rows + LABEL_ROWS - 1;

static const Label *const *current; // null for the user keys
static bool hidden;
static const char *message;

// What the rows show, so that they are redrawn only when it changes.
static struct {
    bool valid;
    uint8_t stars;
    uint8_t column;
    uint8_t modem_mark;
} drawn;

// The states behind the current labels' asterisks.
static const bool *watched[FUNCTION_KEYS + 1];

void labels_reset(void) {
    lines_link(rows, LABEL_ROWS, FIRST_LABEL_LINE);
    board_show_labels(rows);
    message = NULL;
    labels_show_primary();
}

void labels_invalidate(void) {
    drawn.valid = false;
}

void labels_show(LabelSet set) {
    current = set;
    hidden = false;
    labels_invalidate();
}

void labels_show_primary(void) {
    labels_show(model_primary_labels);
}

void labels_show_user_keys(void) {
    labels_show(NULL);
}

void labels_hide(void) {
    hidden = true;
    labels_invalidate();
}

void labels_show_message(const char *text) {
    if (message != text)
        labels_invalidate();
    message = text;
}

static const Label *label_at(uint8_t index) {
    const Label *label = current[index];
    while (label && label->only_if && !*label->only_if)
        label = label->otherwise;
    return label;
}

void labels_press(uint8_t index) {
    if (!current) {
        if (keystroke.repeated)
            return;
        if (keystroke.control)
            key_editor_open(index);
        else
            user_key_press(index);
        return;
    }
    const Label *label = label_at(index);
    if (!label || (keystroke.repeated && !label->repeats))
        return;
    if (label->action)
        label->action();
    else if (label->function)
        type_function(label->function);
    else
        *label->state = !*label->state;
}

// Fills one row of a label with `length` characters, after `indent` blanks.
static void draw_field(Cell *cell, const char *text, uint8_t length, uint8_t indent) {
    for (uint8_t place = 0; place < LABEL_WIDTH; place++) {
        uint8_t glyph = (uint8_t)(place - indent) < length ? *text++ : ' ';
        cell_write(cell++, CHARACTER(glyph, LABEL_ENHANCEMENT));
    }
}

// Centres the text, a word to a row where there is more than one row.
static void draw_label(uint8_t column, const Label *label) {
    const char *text = label ? label->text : "";
    bool starred = label && label->state && *label->state;
    for (const Line *row = rows; row <= last_row; row++) {
        uint8_t length = 0;
        while (text[length] && (row == last_row || text[length] != ' '))
            length++;
        uint8_t indent = (uint8_t)(LABEL_WIDTH - length) / 2;
        draw_field(row->cells + column, text, length, indent);
        text += length;
        if (*text) {
            text++;
        } else if (starred) {
            cell_write(row->cells + column + indent + length, CHARACTER('*', LABEL_ENHANCEMENT));
            starred = false;
        }
    }
}

static void draw_user_label(uint8_t column, const char *text) {
    uint8_t drawn_length = 0;
    for (const Line *row = rows; row <= last_row; row++, drawn_length += LABEL_WIDTH) {
        uint8_t length = drawn_length < USER_LABEL_LENGTH ? LABEL_WIDTH : 0;
        draw_field(row->cells + column, text, length, 0);
        text += length;
    }
}

static void draw_labels(void) {
    const bool **watch = watched;
    for (uint8_t index = 0; index < FUNCTION_KEYS; index++) {
        if (current) {
            const Label *label = label_at(index);
            draw_label(label_columns[index], label);
            if (label && label->state)
                *watch++ = label->state;
        } else {
            draw_user_label(label_columns[index], user_keys[index].label);
        }
    }
    *watch = NULL;
}

static uint8_t stars(void) {
    uint8_t bits = 0;
    for (const bool *const *watch = watched; *watch; watch++)
        bits = 2 * bits + **watch;
    return bits;
}

static void draw(void) {
    for (const Line *row = rows; row <= last_row; row++)
        cells_blank(COLUMNS, row->cells);
    if (message)
        line_write_text(rows, 0, message, 0);
    else if (!hidden)
        draw_labels();
    drawn.valid = true;
    drawn.stars = stars();
    drawn.column = drawn.modem_mark = UNKNOWN;
}

void labels_refresh(uint8_t cursor_column) {
    if (!drawn.valid || drawn.stars != stars())
        draw();
    if (message || hidden)
        return;
    // While text streams in, nobody can read the number, and the time is needed.
    if (drawn.column != cursor_column && (drawn.column == UNKNOWN || !(board_frames & 3))) {
        drawn.column = cursor_column;
        char digits[DECIMAL_DIGITS];
        decimal(cursor_column + 1, digits);
        cell_write(rows->cells + COLUMN_NUMBER_AT, digits[1] == '0' ? ' ' : digits[1]);
        cell_write(rows->cells + COLUMN_NUMBER_AT + 1, digits[2]);
    }
    uint8_t modem_mark = serial_modem_ready() ? '*' : ' ';
    if (drawn.modem_mark != modem_mark) {
        drawn.modem_mark = modem_mark;
        cell_write(last_row->cells + MODEM_MARK_AT, modem_mark);
    }
}

static void control(void) {
    // A page that has the keyboard needs its own labels.
    if (keys_are_diverted())
        return;
    char choice = sequence_terminator();
    if (choice == '@')
        labels_hide();
    else if (choice == 'A')
        labels_show_primary();
    else
        labels_show_user_keys();
}

const Family labels_control = {'j', "`ab", control};
