#include "user_key_menu.h"

#include "board.h"
#include "decoding.h"
#include "encoding.h"
#include "product.h"
#include "user_keys.h"
#include "workspace.h"

// A key has two rows: its type and its label, and then its string.
enum { TYPE_COLUMN = 3, CAPTION_COLUMN = 6, LABEL_COLUMN = 12, LABEL_STEP = LABEL_WIDTH + 1 };

static const Kind key_type = {CHOICE, 1, 0, USER_KEY_TRANSMIT, "N|L|T"};

#define ROW_OF(key) (uint8_t)(2 * ((key)-FIRST_DEFINED_KEY))
// clang-format off
#define TYPE(key) {ROW_OF(key), TYPE_COLUMN, &key_type, "f" #key, key}
// clang-format on
static const Field fields[] = {
    TYPE(0), TYPE(1), TYPE(2), TYPE(3), TYPE(4),
    TYPE(5), TYPE(6), TYPE(7), TYPE(8), {END_OF_FIELDS},
};

static uint8_t types[ENTER_KEY];
static UserKey *key_being_read;

static Line *heading_of(uint8_t index) {
    return line_after(display.first, ROW_OF(index));
}

static bool has_label(uint8_t index) {
    return index != RETURN_KEY && index != ENTER_KEY;
}

static void draw_character(Line *line, uint8_t column, Character character, uint8_t plain) {
    uint8_t enhancement = ENHANCEMENT(character) & ENHANCEMENTS;
    if (!enhancement)
        enhancement = plain;
    if (line_enhancement(line, column) != enhancement)
        line_enhance(line, column, enhancement);
    line_write(line, column, character & ~CHARACTER(0, ENHANCEMENTS));
}

static void draw_label(Line *line, const Character *characters) {
    menu_write(line, CAPTION_COLUMN, "LABEL");
    for (uint8_t start = LABEL_COLUMN; start <= LABEL_COLUMN + LABEL_STEP; start += LABEL_STEP) {
        for (uint8_t column = start; column < start + LABEL_WIDTH; column++)
            draw_character(line, column, *characters++, LABEL_ENHANCEMENT);
        line_enhance(line, start + LABEL_WIDTH, 0);
        menu_mark_field(line, start, LABEL_WIDTH, 0);
    }
}

static void draw_string(Line *line, const UserKey *key) {
    Character character;
    line_set_marks(line, 0, UNPROTECTED);
    decoder_begin(key->string, key->length, AS_STRING);
    for (uint8_t column = 0; decode(&character); column++) {
        if (column < COLUMNS)
            draw_character(line, column, character, 0);
    }
}

static void draw(void) {
    for (uint8_t index = FIRST_DEFINED_KEY; index <= LAST_DEFINED_KEY; index++) {
        Line *line = heading_of(index);
        if (index == RETURN_KEY)
            menu_write(line, CAPTION_COLUMN, "RETURN");
        else if (index == ENTER_KEY)
            menu_write(line, 0, "ENTER");
        else
            draw_label(line, user_keys[index].label);
        draw_string(line->next, &user_keys[index]);
    }
}

static void read_label(const Line *line, Character *characters) {
    for (uint8_t start = LABEL_COLUMN; start <= LABEL_COLUMN + LABEL_STEP; start += LABEL_STEP) {
        for (uint8_t column = start; column < start + LABEL_WIDTH; column++)
            *characters++ = cell_read(line->cells + column);
    }
}

static void append(uint8_t code) {
    if (key_being_read->length < USER_STRING_ROOM)
        key_being_read->string[key_being_read->length++] = code;
}

void user_key_menu_read(void) {
    for (uint8_t index = FIRST_DEFINED_KEY; index <= LAST_DEFINED_KEY; index++) {
        const Line *line = heading_of(index);
        key_being_read = &user_keys[index];
        if (index != ENTER_KEY)
            key_being_read->type = types[index];
        if (has_label(index))
            read_label(line, key_being_read->label);
        key_being_read->length = 0;
        encoder_begin(append, true);
        encode_line(line->next, NEW_ENHANCEMENT);
    }
    model_user_keys_changed();
}

static const Menu menu = {.fields = fields + FIRST_DEFINED_KEY,
                          .labels = USER_KEY_MENU_LABELS,
                          .draw = draw,
                          .on_close = user_key_menu_read};

static void show(void) {
    for (uint8_t index = 0; index < ENTER_KEY; index++)
        types[index] = user_keys[index].type;
    menu_show(&menu, types);
}

void user_key_menu_open(void) {
    menu_close();
    show();
}

bool user_key_menu_is_open(void) {
    return shown_menu == &menu;
}

void user_key_menu_close(void) {
    if (user_key_menu_is_open())
        menu_close();
}

void user_key_menu_defaults(uint8_t unused) {
    (void)unused;
    user_keys_reset();
    show();
}
