#include "store.h"

#include "board.h"

enum { LAYOUT_VERSION = 1, HEADER_SIZE = 3, CRC_SIZE = 2, COPY_SIZE = BATTERY_SIZE / 2 };
// Not 0, so that a RAM full of zeros does not pass.
#define CRC_SEED 0xFFFF

static uint16_t address;
static uint16_t crc;

// CRC-16/CCITT, a byte at a time without a table.
static void add_to_crc(uint8_t byte) {
    byte ^= crc >> 8;
    byte ^= byte >> 4;
    uint8_t high = (uint8_t)crc ^ (uint8_t)(byte << 4) ^ byte >> 3;
    crc = (uint16_t)high << 8 | (uint8_t)(byte << 5 ^ byte);
}

static uint8_t get(void) {
    uint8_t byte = battery_read(address++);
    add_to_crc(byte);
    return byte;
}

static uint16_t get_word(void) {
    uint8_t low = get();
    return (uint16_t)get() << 8 | low;
}

static void put(uint8_t byte) {
    battery_write(address++, byte);
    add_to_crc(byte);
}

static void put_word(uint16_t word) {
    put(word);
    put(word >> 8);
}

static void begin(uint16_t copy) {
    address = copy;
    crc = CRC_SEED;
}

// 0 if the copy is not sound.
static uint16_t length_of(uint16_t copy) {
    begin(copy);
    uint8_t version = get();
    uint16_t length = get_word();
    if (!version || length > COPY_SIZE - HEADER_SIZE - CRC_SIZE)
        return 0;
    for (uint16_t count = length; count; count--)
        get();
    uint16_t expected = crc;
    return get_word() == expected ? length : 0;
}

bool store_load(void *record, uint16_t size) {
    for (uint16_t copy = 0; copy < BATTERY_SIZE; copy += COPY_SIZE) {
        uint16_t length = length_of(copy);
        if (!length)
            continue;
        for (uint16_t index = 0; index < length && index < size; index++)
            ((uint8_t *)record)[index] = battery_read(copy + HEADER_SIZE + index);
        return true;
    }
    return false;
}

static void save_copy(uint16_t copy, const uint8_t *record, uint16_t size) {
    begin(copy);
    put(LAYOUT_VERSION);
    put_word(size);
    for (; size; size--)
        put(*record++);
    put_word(crc);
}

// The spare is written first: the first copy is the one in use, and may be the only one.
void store_save(const void *record, uint16_t size) {
    save_copy(COPY_SIZE, record, size);
    save_copy(0, record, size);
}
