#include "setup_menu.h"

#include "board.h"
#include "cmos.h"
#include "fields.h"
#include "keyboard.h"
#include "keys.h"
#include "labels.h"
#include "screen.h"

// Two columns of fields, under a title.
enum { FIRST_ROW = 2, ROWS = (FIELD_COUNT + 1) / 2 };
enum { TITLE_AT = 28, LEFT_AT = 2, RIGHT_AT = 40, NAME_WIDTH = 23, CHOICE_WIDTH = 13 };
_Static_assert(FIRST_ROW + ROWS <= MODEL_LINES, "the menu needs more lines");

static Line lines[SCREEN_ROWS];
static Settings edited;
static uint8_t selected;

static Line *line_of(uint8_t index) {
    return &lines[FIRST_ROW + (index < ROWS ? index : index - ROWS)];
}

static uint8_t column_of(uint8_t index) {
    return index < ROWS ? LEFT_AT : RIGHT_AT;
}

static void draw_choice(uint8_t index) {
    const Field *field = &fields[index];
    const char *choice = field_choice(field, *field_in(field, &edited));
    Cell *cell = line_of(index)->cells + column_of(index) + NAME_WIDTH;
    uint8_t enhancement = index == selected ? INVERSE : INVERSE | HALF_BRIGHT;
    for (uint8_t count = CHOICE_WIDTH; count; count--)
        cell_write(cell++, CHARACTER(*choice == '|' ? ' ' : *choice++, enhancement));
}

static void select_field(uint8_t index) {
    uint8_t previous = selected;
    selected = index < FIELD_COUNT ? index : index - FIELD_COUNT;
    draw_choice(previous);
    draw_choice(selected);
    screen_point_at(line_of(selected), column_of(selected) + NAME_WIDTH);
}

static void draw_fields(void) {
    for (uint8_t index = 0; index < FIELD_COUNT; index++) {
        line_write_text(line_of(index), column_of(index), fields[index].name, 0);
        draw_choice(index);
    }
}

static void next_field(void) {
    select_field(selected + 1);
}

static void previous_field(void) {
    select_field(selected + FIELD_COUNT - 1);
}

static void next_choice(void) {
    const Field *field = &fields[selected];
    uint8_t *value = field_in(field, &edited);
    *value = field_choice(field, *value + 1) ? *value + 1 : 0;
    draw_choice(selected);
}

static void previous_choice(void) {
    const Field *field = &fields[selected];
    uint8_t *value = field_in(field, &edited);
    if (*value) {
        --*value;
    } else {
        while (field_choice(field, *value + 1))
            ++*value;
    }
    draw_choice(selected);
}

static void use_standard(void) {
    fields_set_standard(&edited);
    draw_fields();
}

static void leave(void) {
    keys_divert(NULL);
    screen_uncover();
    labels_show_primary();
}

static void save(void) {
    cmos_save(&edited);
    labels_show_message(cmos_load(&settings));
    board_configure();
    leave();
}

static const Label label_save = {"SAVE CFG", save};
static const Label label_next = {"NEXT VAL", next_choice};
static const Label label_previous = {"PREV VAL", previous_choice};
static const Label label_standard = {"DEFAULTS", use_standard};
static const Label label_up = {"PREV FLD", previous_field, .repeats = true};
static const Label label_down = {"NEXT FLD", next_field, .repeats = true};
static const Label label_cancel = {"CANCEL", leave};

static LabelSet menu_labels = {
    &label_save, &label_next, &label_previous, &label_standard, &label_up,
    &label_down, NULL,        &label_cancel,
};

static void press(uint8_t key) {
    if (key >= KEY_F1 && key < KEY_F1 + FUNCTION_KEYS)
        labels_press(key - KEY_F1);
    else if (key == KEY_FUNCTION('B') || key == HT || key == KEY_RETURN)
        next_field();
    else if (key == KEY_FUNCTION('A') || key == KEY_FUNCTION('i'))
        previous_field();
    else if (key == KEY_FUNCTION('C') || key == ' ')
        next_choice();
    else if (key == KEY_FUNCTION('D'))
        previous_choice();
    else if (key == KEY_LABELS || key == KEY_MODES || key == KEY_USER_KEYS || key == KEY_RESET)
        leave();
}

void setup_menu_open(void) {
    cmos_load(&edited);
    lines_link(lines, SCREEN_ROWS, FIRST_MODEL_LINE);
    line_write_text(lines, TITLE_AT, "TERMINAL CONFIGURATION", 0);
    selected = 0;
    draw_fields();
    screen_cover(lines, SCREEN_ROWS);
    select_field(0);
    keys_divert(press);
    labels_show(menu_labels);
}
