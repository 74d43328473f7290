#include "key_editor.h"

#include <string.h>

#include "board.h"
#include "keyboard.h"
#include "keys.h"
#include "national.h"
#include "screen.h"
#include "user_keys.h"

// The string comes first in the line, and the label has the rest.
enum { LABEL_AT = USER_STRING_LENGTH };
_Static_assert(LABEL_AT + USER_LABEL_LENGTH <= COLUMNS, "a definition must fit in a line");

static Line line;
static uint8_t key_index;
static UserKey *key;
static uint8_t column;
static bool inserting;
static bool has_type[USER_KEY_TYPES];
static char title[sizeof "f1 LABEL"];

static void draw(void) {
    for (uint8_t place = 0; place < LABEL_AT; place++)
        cell_write(line.cells + place,
                   place < key->length ? national_glyph(key->string[place]) : ' ');
    for (uint8_t place = 0; place < USER_LABEL_LENGTH; place++)
        line_write(&line, LABEL_AT + place, CHARACTER(key->label[place], LABEL_ENHANCEMENT));
    for (uint8_t type = 0; type < USER_KEY_TYPES; type++)
        has_type[type] = key->type == type;
    screen_point_at(&line, column);
}

static void select_key(uint8_t index) {
    key_index = index & (FUNCTION_KEYS - 1);
    key = &user_keys[key_index];
    column = 0;
    memcpy(title, "f1 LABEL", sizeof title);
    title[1] += key_index;
    labels_invalidate();
}

// The cursor's place in the string or the label, and the number of places after it there.
static uint8_t *at_cursor(void) {
    return column < LABEL_AT ? key->string + column : (uint8_t *)key->label + (column - LABEL_AT);
}

static uint8_t places_after_cursor(void) {
    return (column < LABEL_AT ? LABEL_AT : LABEL_AT + USER_LABEL_LENGTH) - column - 1;
}

static void move_right(void) {
    if (column < LABEL_AT + USER_LABEL_LENGTH - 1)
        column++;
}

static void move_left(void) {
    if (column)
        column--;
}

static void enter(uint8_t code) {
    if (column >= LABEL_AT) {
        code = national_glyph(code);
    } else if (column >= key->length) {
        while (key->length <= column)
            key->string[key->length++] = ' ';
    } else if (inserting && key->length < USER_STRING_LENGTH) {
        key->length++;
    }
    uint8_t *place = at_cursor();
    if (inserting)
        memmove(place + 1, place, places_after_cursor());
    *place = code;
    if (places_after_cursor())
        column++;
}

static void delete_character(void) {
    if (column < key->length)
        key->length--;
    uint8_t *place = at_cursor();
    uint8_t count = places_after_cursor();
    memmove(place, place + 1, count);
    place[count] = ' ';
}

static void jump(void) {
    column = column < LABEL_AT ? LABEL_AT : 0;
}

static void make_normal(void) {
    key->type = USER_KEY_NORMAL;
}

static void make_local(void) {
    key->type = USER_KEY_LOCAL;
}

static void make_transmit(void) {
    key->type = USER_KEY_TRANSMIT;
}

static void previous_key(void) {
    select_key(key_index - 1);
}

static void next_key(void) {
    select_key(key_index + 1);
}

static const Label label_jump = {title, jump};
static const Label label_normal = {"NORMAL", make_normal, .state = has_type + USER_KEY_NORMAL};
static const Label label_local = {"LOCAL", make_local, .state = has_type + USER_KEY_LOCAL};
static const Label label_transmit = {"XMIT", make_transmit, .state = has_type + USER_KEY_TRANSMIT};
static const Label label_previous = {"PREV KEY", previous_key};
static const Label label_delete = {"DEL CHR", delete_character, .repeats = true};
static const Label label_insert = {"INS CHR", .state = &inserting};
static const Label label_next = {"NEXT KEY", next_key};

static LabelSet editor_labels = {
    &label_jump,     &label_normal, &label_local,  &label_transmit,
    &label_previous, &label_delete, &label_insert, &label_next,
};

static void close(void) {
    keys_divert(NULL);
    screen_uncover();
    labels_show_user_keys();
}

// Control keys are entered like any other, as in display functions mode.
static void press(uint8_t pressed) {
    int16_t code = pressed == KEY_RETURN ? CR : keys_character();
    if (code != NOT_A_CHARACTER)
        enter(code);
    else if (pressed >= KEY_F1 && pressed < KEY_F1 + FUNCTION_KEYS)
        labels_press(pressed - KEY_F1);
    else if (pressed == KEY_FUNCTION('C'))
        move_right();
    else if (pressed == KEY_FUNCTION('D'))
        move_left();
    else if (pressed == KEY_FUNCTION('h'))
        column = 0;
    else if (pressed == KEY_FUNCTION('P'))
        delete_character();
    else if (pressed == KEY_INSERT)
        inserting = !inserting;
    else if (pressed == KEY_LABELS || pressed == KEY_USER_KEYS)
        close();
    draw();
}

void key_editor_open(uint8_t index) {
    lines_link(&line, 1, EDITOR_LINE);
    screen_cover(&line, 1);
    keys_divert(press);
    labels_show(editor_labels);
    inserting = false;
    select_key(index);
    draw();
}
