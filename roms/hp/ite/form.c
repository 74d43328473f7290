#include "form.h"

#include <string.h>

#include "ite.h"
#include "keypad_98203b.h"
#include "keys.h"
#include "line.h"
#include "national.h"
#include "product.h"
#include "screen.h"
#include "settings.h"

static Line lines[SCREEN_ROWS];

static struct {
    const FormField *first;
    const FormField *last;
    const FormField *field;
    uint8_t place; // of the cursor in that field
    bool inserting;
    bool takes_controls; // its own display functions mode
} form;

void form_write(uint8_t row, uint8_t column, const char *text) {
    line_write_text(&lines[row], column, text, 0);
}

static uint8_t text_length(const FormField *field) {
    return field->length ? *field->length : field->width;
}

static void draw_field(const FormField *field) {
    const char *choice = field->choices ? field->choices[*field->value] : NULL;
    for (uint8_t place = 0; place < field->width; place++) {
        uint8_t glyph = ' ';
        if (choice && *choice)
            glyph = *choice++;
        else if (!choice && place < text_length(field))
            glyph = national_glyph(field->value[place]);
        line_write(&lines[field->row], field->column + place, CHARACTER(glyph, INVERSE));
    }
}

static void draw(void) {
    for (const FormField *field = form.first; field <= form.last; field++)
        draw_field(field);
    screen_point_at(&lines[form.field->row], form.field->column + form.place);
}

void form_select(uint8_t index) {
    form.field = form.first + index;
    form.place = 0;
    draw();
}

static void next_field(void) {
    form.field = form.field == form.last ? form.first : form.field + 1;
    form.place = 0;
}

static void previous_field(void) {
    form.field = form.field == form.first ? form.last : form.field - 1;
    form.place = 0;
}

static void move_right(void) {
    if (form.field->choices || ++form.place == form.field->width)
        next_field();
}

static void move_left(void) {
    if (form.place)
        form.place--;
    else
        previous_field();
}

static void next_choice(void) {
    const FormField *field = form.field;
    if (field->choices)
        *field->value = field->choices[*field->value + 1] ? *field->value + 1 : 0;
}

// Once round the ring, less one step.
static void previous_choice(void) {
    for (uint8_t index = 1; form.field->choices && form.field->choices[index]; index++)
        next_choice();
}

const Label form_next = {"NEXT", next_choice};
const Label form_previous = {"PREVIOUS", previous_choice};
const Label form_display_functions = {"DSPY FN", .state = &form.takes_controls};

// Pads the text, so that it can be edited at full width. Returns the cursor's place in it.
static uint8_t *begin_edit(void) {
    const FormField *field = form.field;
    memset(field->value + text_length(field), ' ', field->width - text_length(field));
    return field->value + form.place;
}

static void end_edit(uint8_t length) {
    if (form.field->length)
        *form.field->length = length < form.field->width ? length : form.field->width;
}

static void enter(uint8_t code) {
    if (form.field->choices)
        return;
    uint8_t *place = begin_edit();
    uint8_t length = text_length(form.field);
    if (form.inserting)
        memmove(place + 1, place, form.field->width - form.place - 1);
    *place = code;
    end_edit(form.place < length ? length + form.inserting : form.place + 1);
    if (form.place + 1 < form.field->width)
        form.place++;
}

// Removes up to `count` characters at the cursor.
static void erase(uint8_t count) {
    if (form.field->choices || form.place >= text_length(form.field))
        return;
    uint8_t *place = begin_edit();
    uint8_t rest = text_length(form.field) - form.place;
    uint8_t kept = count < rest ? rest - count : 0;
    memmove(place, place + rest - kept, kept);
    memset(place + kept, ' ', rest - kept);
    end_edit(form.place + kept);
}

static void edit(uint8_t key) {
    if (key == HT || key == KEY_RETURN || key == KEY_FUNCTION('B'))
        next_field();
    else if (key == KEY_FUNCTION('i') || key == KEY_FUNCTION('A'))
        previous_field();
    else if (key == KEY_FUNCTION('C'))
        move_right();
    else if (key == KEY_FUNCTION('D') || key == BS)
        move_left();
    else if (key == KEY_FUNCTION('h'))
        form_select(0);
    else if (key == KEY_FUNCTION('P'))
        erase(1);
    else if (key == KEY_FUNCTION('K'))
        erase(COLUMNS);
    else if (key == KEY_INSERT)
        form.inserting = !form.inserting;
}

// With display functions on, a key enters the codes that it stands for. False if it has none.
static bool enter_control(uint8_t key) {
    if (key == KEY_RETURN) {
        enter(CR);
        if (settings.auto_line_feed)
            enter(LF);
    } else if (key >= KEY_FIRST_FUNCTION && key < KEYPAD(0)) {
        enter(ESC);
        enter(key - KEY_FUNCTION(0));
    } else {
        return false;
    }
    return true;
}

// The keys that choose a set of labels, and the resets, also end the menu.
static bool leave_by(uint8_t key) {
    if (key != KEY_LABELS && key != KEY_USER_KEYS && key != KEY_MODES && key != KEY_CLEAR_AIDS &&
        key != KEY_RESET && key != KEY_HARD_RESET)
        return false;
    form_close();
    if (key == KEY_USER_KEYS)
        labels_show_user_keys();
    model_key(key);
    return true;
}

static void press(uint8_t key) {
    if (leave_by(key) || (key >= KEY_ALPHA && key <= KEY_HARD_RESET))
        return;
    int16_t code = keypad_or_other_character();
    if (code >= ' ' || (code != NOT_A_CHARACTER && form.takes_controls))
        enter(code);
    else if (key >= KEY_F1 && key < KEY_F1 + FUNCTION_KEYS)
        labels_press(key - KEY_F1);
    else if (!form.takes_controls || !enter_control(key))
        edit(key);
    if (keys_are_diverted())
        draw();
}

void form_open(const FormField *fields, uint8_t count, LabelSet labels) {
    screen_cover(lines, SCREEN_ROWS);
    keys_divert(press);
    labels_show(labels);
    memset(&form, 0, sizeof form);
    form.first = fields;
    form.last = fields + count - 1;
    for (const FormField *field = fields; field <= form.last; field++) {
        uint8_t length = 0;
        while (field->name[length])
            length++;
        if (length)
            form_write(field->row, field->column - length - 1, field->name);
    }
    form_select(0);
}

void form_close(void) {
    keys_divert(NULL);
    screen_uncover();
    labels_show_primary();
}
