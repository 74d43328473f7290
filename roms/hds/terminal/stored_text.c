#include "stored_text.h"

#include "nvm.h"
#include "state.h"
#include "status_row.h"

// For the keys, beyond the pages that the display does without.
enum { FOUR_PAGE_ROOM = 271, EIGHT_PAGE_ROOM = 1103 };
enum { FIRST_SHIFTED_NUMBER = 31, FIRST_MESSAGE_NUMBER = 97, FIRST_PAD_NUMBER = 101 };
enum { EDITING_KEYS = 5 };

uint8_t key_actions[KEYS];
Messages messages;

static Text texts[FIELDS];
static uint8_t alert[ALERT_SIZE];
// The keys' texts are packed together, in the order in which they were programmed.
static uint8_t *first_free, *limit;

bool has_extra_pages(void) {
    return board_pages() > 4;
}

void key_set_default(uint8_t key, uint8_t action) {
    if (action == AS_AT_POWER_UP) {
        bool executes = key < EDITING_KEYS || (uint8_t)(key - FUNCTION_KEYS) < EDITING_KEYS ||
                        key >= FIRST_PAD_KEY + PF_KEYS;
        action = executes ? EXECUTES_DEFAULT : TRANSMITS_DEFAULT;
    }
    key_actions[key] = action;
}

void stored_reset(void) {
    uint8_t *memory = (uint8_t *)DISPLAY_MEMORY;
    first_free = memory + config.pages * (uint16_t)PAGE_BYTES;
    limit = memory + board_pages() * (uint16_t)PAGE_BYTES;
    limit += has_extra_pages() ? EIGHT_PAGE_ROOM : FOUR_PAGE_ROOM;
    memset(texts, 0, sizeof texts);
    for (uint8_t key = 0; key < KEYS; key++)
        key_set_default(key, AS_AT_POWER_UP);
    texts[ALERT].start = alert;
    texts[ANSWERBACK].start = messages.answerback;
    texts[ANSWERBACK].length = messages.answerback_length;
    texts[LATENT].start = messages.latent;
    texts[LATENT].length = messages.latent_length;
}

uint8_t field_numbered(uint8_t number) {
    if ((uint8_t)(number - 1) < FUNCTION_KEYS)
        return number - 1;
    if ((uint8_t)(number - FIRST_SHIFTED_NUMBER) < FUNCTION_KEYS)
        return number - FIRST_SHIFTED_NUMBER + FUNCTION_KEYS;
    if ((uint8_t)(number - FIRST_MESSAGE_NUMBER) < FIELDS - ALERT)
        return number - FIRST_MESSAGE_NUMBER + ALERT;
    if ((uint8_t)(number - FIRST_PAD_NUMBER) < KEYS - FIRST_PAD_KEY)
        return number - FIRST_PAD_NUMBER + FIRST_PAD_KEY;
    return NONE;
}

uint8_t key_number(uint8_t key) {
    if (key >= FIRST_PAD_KEY)
        return key - FIRST_PAD_KEY + FIRST_PAD_NUMBER;
    return key >= FUNCTION_KEYS ? key - FUNCTION_KEYS + FIRST_SHIFTED_NUMBER : key + 1;
}

const Text *stored_text(uint8_t field) {
    return &texts[field];
}

uint8_t stored_byte(uint8_t field, uint16_t offset) {
    const Text *text = &texts[field];
    return offset < text->length ? text->start[offset] : NONE;
}

static void release(Text *text) {
    uint8_t *start = text->start;
    uint16_t length = text->length;
    if (!length)
        return;
    text->length = 0;
    first_free -= length;
    memmove(start, start + length, first_free - start);
    for (Text *other = texts; other != texts + KEYS; other++)
        if (other->start > start)
            other->start -= length;
}

// A key that goes back to a default keeps its text until the room is wanted: ESC = must be quick.
uint16_t stored_room(void) {
    for (uint8_t key = 0; key < KEYS; key++)
        if (key_actions[key] > TRANSMITS_TEXT && texts[key].length)
            release(&texts[key]);
    return limit - first_free;
}

void stored_begin(uint8_t field, uint8_t action) {
    Text *text = &texts[field];
    if (field < KEYS) {
        release(text);
        key_actions[field] = action;
        text->start = first_free;
    }
    text->length = 0;
}

bool stored_append(uint8_t field, uint8_t byte) {
    static const uint8_t sizes[] = {ALERT_SIZE, ANSWERBACK_SIZE, LATENT_SIZE};
    Text *text = &texts[field];
    if (field < KEYS) {
        if (first_free == limit && !stored_room())
            return false;
        // Another device may have begun a key since.
        if (text->start + text->length != first_free)
            return true;
        first_free++;
    } else if (text->length == sizes[(uint8_t)(field - ALERT)]) {
        return true;
    }
    text->start[text->length++] = byte;
    return true;
}

void stored_end(uint8_t field) {
    if (field == ALERT) {
        alert_raise();
    } else if (field > ALERT) {
        messages.answerback_length = texts[ANSWERBACK].length;
        messages.latent_length = texts[LATENT].length;
        nvm_save_messages();
    }
}
