#include "user_menu.h"

#include "form.h"
#include "key_editor.h"
#include "user_keys.h"

enum { FIELDS_PER_KEY = 3, ROWS_PER_KEY = 3 };

static const char *const attributes[] = {
    [USER_KEY_NORMAL] = "N", [USER_KEY_LOCAL] = "L", [USER_KEY_TRANSMIT] = "T", NULL};
static const char names[FUNCTION_KEYS][3] = {"f1", "f2", "f3", "f4", "f5", "f6", "f7", "f8"};

static const Label label_defaults = {"DEFAULT", user_keys_reset};

void user_menu_open(void) {
    static LabelSet labels = {
        [1] = &form_next, &form_previous, &label_defaults, [6] = &form_display_functions};
    static FormField fields[FUNCTION_KEYS * FIELDS_PER_KEY];

    FormField *field = fields;
    for (uint8_t index = 0; index < FUNCTION_KEYS; index++) {
        UserKey *key = &user_keys[index];
        uint8_t row = index * ROWS_PER_KEY;
        *field++ = (FormField){names[index], row, 3, 1, &key->type, attributes};
        *field++ = (FormField){"LABEL", row, 11, USER_LABEL_LENGTH, (uint8_t *)key->label};
        *field++ = (FormField){"", row + 1, 0, USER_STRING_LENGTH, key->string, NULL, &key->length};
    }
    form_open(fields, COUNT(fields), labels);
}

// CTRL and a user key.
void key_editor_open(uint8_t index) {
    user_menu_open();
    form_select(index * FIELDS_PER_KEY);
}
