// Of the 128 cells of four bits, two hold a CRC of the rest and two the layout's version, high
// half first. In layout 1 the fields follow, one to a cell, and the remaining cells are 0.

#include "cmos.h"

#include "fields.h"

enum { CRC_AT = 0, VERSION_AT = 2, FIELDS_AT = 4, CELLS = 128 };
enum { LAYOUT_VERSION = 1 };
// The seed keeps a RAM that is all zeros from passing.
enum { CRC_SEED = 0xFF, CRC_POLYNOMIAL = 0x07 };

// In cmos_port.s.
uint8_t cmos_read(uint8_t cell);
void cmos_write(uint8_t cell, uint8_t nibble);

static uint8_t read_byte(uint8_t cell) {
    return cmos_read(cell) << 4 | cmos_read(cell + 1);
}

static void write_byte(uint8_t cell, uint8_t byte) {
    cmos_write(cell, byte >> 4);
    cmos_write(cell + 1, byte & 0x0F);
}

static uint8_t crc(void) {
    uint8_t remainder = CRC_SEED;
    for (uint8_t cell = VERSION_AT; cell < CELLS; cell += 2) {
        remainder ^= read_byte(cell);
        for (uint8_t bits = 8; bits; bits--)
            remainder = remainder & 0x80 ? remainder << 1 ^ CRC_POLYNOMIAL : remainder << 1;
    }
    return remainder;
}

static bool read_fields(Settings *values) {
    const Field *field = fields;
    for (uint8_t cell = FIELDS_AT; cell < FIELDS_AT + FIELD_COUNT; cell++, field++) {
        uint8_t value = cmos_read(cell);
        if (!field_choice(field, value))
            return false;
        *field_in(field, values) = value;
    }
    return true;
}

const char *cmos_load(Settings *values) {
    const char *complaint = NULL;
    if (read_byte(CRC_AT) != crc()) {
        complaint = "DEFAULT CONFIG USED: CHECK THE BATTERY";
        fields_set_standard(values);
        cmos_save(values);
    } else if (read_byte(VERSION_AT) != LAYOUT_VERSION || !read_fields(values)) {
        // They are left as they are, for the firmware that wrote them.
        complaint = "DEFAULT CONFIG USED: THE SAVED ONE IS FROM OTHER FIRMWARE";
        fields_set_standard(values);
    }
    values->national = values->language != USASCII;
    return complaint;
}

void cmos_save(Settings *values) {
    write_byte(VERSION_AT, LAYOUT_VERSION);
    uint8_t cell = FIELDS_AT;
    for (const Field *field = fields; field < fields + FIELD_COUNT; field++)
        cmos_write(cell++, *field_in(field, values));
    while (cell < CELLS)
        cmos_write(cell++, 0);
    write_byte(CRC_AT, crc());
}
