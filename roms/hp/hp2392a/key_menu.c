#include "key_menu.h"

#include "datacomm.h"
#include "encoding.h"
#include "national.h"
#include "user_keys.h"
#include "workspace.h"

// The keys that a transfer is to send.
static uint8_t first_sent, last_sent;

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
    user_key_menu_read();
    first_sent = last_sent = display.row < 2 * FUNCTION_KEYS ? display.row / 2 + 1 : FUNCTION_KEYS;
    workspace_select(0);
    if (workspace_is_in_page_mode()) {
        first_sent = 1;
        last_sent = FUNCTION_KEYS;
    }
    transfer_request(TRANSFER_LINE, category, send_keys);
    workspace_select(selected);
}
