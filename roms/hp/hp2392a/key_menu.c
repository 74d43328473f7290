#include "key_menu.h"

#include "board.h"
#include "datacomm.h"
#include "encoding.h"
#include "key_store.h"
#include "menu.h"
#include "national.h"
#include "user_keys.h"
#include "workspace.h"

// A key has two rows: its type and the halves of its label, and then its string.
enum { TYPE_AT = 3, LABEL_AT = 12, HALF_STEP = LABEL_WIDTH + 1 };

static const Kind type = {CHOICE, 1, 0, USER_KEY_TRANSMIT, "N|L|T"};

// clang-format off
#define KEY(number) \
    {2 * (number - 1), TYPE_AT, &type, "f" #number, number}, \
    {2 * (number - 1), LABEL_AT, NULL, "LABEL"}
// clang-format on

static const Field fields[] = {
    KEY(1), KEY(2), KEY(3), KEY(4), KEY(5), KEY(6), KEY(7), KEY(8), {END_OF_FIELDS},
};

// The menu's record, by the keys' numbers.
static uint8_t types[1 + FUNCTION_KEYS];
// The keys that a transfer is to send.
static uint8_t first_sent, last_sent;

static uint8_t label_column(uint8_t index) {
    return index < LABEL_WIDTH ? LABEL_AT + index : LABEL_AT + HALF_STEP - LABEL_WIDTH + index;
}

static void draw_key(Line *line, const UserKey *key) {
    for (uint8_t column = LABEL_AT; column <= LABEL_AT + HALF_STEP; column += HALF_STEP) {
        line_enhance(line, column + LABEL_WIDTH, 0);
        line_enhance(line, column, LABEL_ENHANCEMENT);
        menu_mark_field(line, column, LABEL_WIDTH, 0);
    }
    for (uint8_t index = 0; index < USER_LABEL_LENGTH; index++)
        line_write(line, label_column(index), GLYPH(key->label[index]));

    line = line->next;
    line_set_marks(line, 0, UNPROTECTED);
    uint8_t length = key->length < COLUMNS ? key->length : COLUMNS;
    for (uint8_t column = 0; column < length; column++)
        line_write(line, column, national_glyph(key->string[column]));
}

static void read_key(const Line *line, UserKey *key) {
    for (uint8_t index = 0; index < USER_LABEL_LENGTH; index++)
        key->label[index] = GLYPH(cell_read(line->cells + label_column(index)));

    line = line->next;
    uint8_t length = line->length;
    for (uint8_t column = 0; column < length; column++)
        key->string[column] = national_code(GLYPH(cell_read(line->cells + column)));
    key->length = length;
}

static Line *heading_of(uint8_t number) {
    return line_after(display.first, 2 * (number - 1));
}

static void draw_keys(void) {
    for (uint8_t number = 1; number <= FUNCTION_KEYS; number++)
        draw_key(heading_of(number), user_keys + number);
}

static void read_keys(void) {
    for (uint8_t number = 1; number <= FUNCTION_KEYS; number++) {
        user_keys[number].type = types[number];
        read_key(heading_of(number), user_keys + number);
    }
    key_store_update();
}

static const Menu menu = {
    .fields = fields, .labels = USER_KEY_MENU_LABELS, .draw = draw_keys, .on_close = read_keys};

static void show(void) {
    for (uint8_t number = 1; number <= FUNCTION_KEYS; number++)
        types[number] = user_keys[number].type;
    menu_show(&menu, types);
}

bool key_menu_is_open(void) {
    return shown_menu == &menu;
}

void user_key_menu_open(void) {
    menu_close();
    show();
}

void user_key_menu_close(void) {
    if (key_menu_is_open())
        menu_close();
}

void user_key_menu_defaults(uint8_t unused) {
    (void)unused;
    user_keys_reset();
    show();
}

// As the sequence that would define it.
static void send_key(uint8_t number) {
    const UserKey *key = user_keys + number;
    output_text(datacomm_send, "\033&f");
    datacomm_send('0' + key->type);
    datacomm_send('a');
    datacomm_send('0' + number);
    output_text(datacomm_send, "k16d");
    output_number(datacomm_send, key->length, key->length < 10 ? 1 : 2);
    datacomm_send('L');
    for (uint8_t index = 0; index < USER_LABEL_LENGTH; index++)
        datacomm_send(national_code(GLYPH(key->label[index])));
    output_codes(datacomm_send, key->string, key->length);
}

static void send_keys(void) {
    for (uint8_t number = first_sent; number <= last_sent; number++)
        send_key(number);
}

void key_menu_send(Category category) {
    uint8_t selected = selected_workspace;
    workspace_select(MENU_WORKSPACE);
    read_keys();
    first_sent = last_sent = display.row < 2 * FUNCTION_KEYS ? display.row / 2 + 1 : FUNCTION_KEYS;
    workspace_select(0);
    if (workspace_is_in_page_mode()) {
        first_sent = 1;
        last_sent = FUNCTION_KEYS;
    }
    transfer_request(TRANSFER_LINE, category, send_keys);
    workspace_select(selected);
}
