// Pressing a soft key on a terminal, where transmitting one is a block transfer.

#include "datacomm.h"
#include "sources.h"
#include "transfer.h"
#include "typing.h"
#include "user_keys.h"

static const UserKey *transmitting;

static void play(const UserKey *key, void (*output)(uint8_t code)) {
    const uint8_t *code = key->string;
    for (uint8_t count = key->length; count; count--)
        output(*code++);
}

static void transmit(void) {
    play(transmitting, datacomm_send);
}

void user_key_press(uint8_t index) {
    const UserKey *key = &user_keys[index];
    if (key->type == USER_KEY_TRANSMIT) {
        transmitting = key;
        transfer_request(TRANSFER_USER_KEY, SHORT_KEY, transmit);
    } else {
        play(key, key->type == USER_KEY_LOCAL ? interpret_from_keyboard : type_code_visibly);
    }
}
