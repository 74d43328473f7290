// A key's slot is the layout's version, its type, its length, its label, its string, and two
// running sums of all these. A slot that is damaged, or was being written as the power failed,
// leaves that one key with its default.

#include "key_store.h"

#include "board.h"
#include "product.h"
#include "user_keys.h"

enum { LAYOUT_VERSION = 1, SLOT_SIZE = 192 };

static bool has_loaded;
static uint8_t keys_to_save;

static uint16_t address;
static uint8_t sum, sum_of_sums;

static void begin(uint8_t number) {
    address = BATTERY_SIZE + (number - 1) * SLOT_SIZE;
    sum = sum_of_sums = 0;
}

static uint8_t count_in(uint8_t byte) {
    sum += byte;
    sum_of_sums += sum;
    return byte;
}

static uint8_t get(void) {
    return count_in(battery_read(address++));
}

static void put(uint8_t byte) {
    battery_write(address++, count_in(byte));
}

static void save(uint8_t number) {
    const UserKey *key = user_keys + number;
    uint8_t length = key->length;
    begin(number);
    put(LAYOUT_VERSION);
    put(key->type);
    put(length);
    for (uint8_t index = 0; index < USER_LABEL_LENGTH; index++)
        put(GLYPH(key->label[index]));
    for (uint8_t index = 0; index < length; index++)
        put(key->string[index]);
    battery_write(address, sum);
    battery_write(address + 1, sum_of_sums);
}

static void load(uint8_t number) {
    static UserKey key;
    begin(number);
    uint8_t version = get();
    key.type = get();
    key.length = get();
    if (version != LAYOUT_VERSION || key.type >= USER_KEY_TYPES || key.length > USER_STRING_ROOM)
        return;
    for (uint8_t index = 0; index < USER_LABEL_LENGTH; index++)
        key.label[index] = get();
    for (uint8_t index = 0; index < key.length; index++)
        key.string[index] = get();
    if (battery_read(address) == sum && battery_read(address + 1) == sum_of_sums)
        user_keys[number] = key;
}

void key_store_reset(void) {
    if (has_loaded) {
        model_user_keys_changed();
        return;
    }
    has_loaded = true;
    for (uint8_t number = 1; number <= FUNCTION_KEYS; number++)
        load(number);
}

void model_user_keys_changed(void) {
    keys_to_save = FUNCTION_KEYS;
}

void key_store_each_frame(void) {
    if (keys_to_save)
        save(keys_to_save--);
}
