#include "line_code.h"

#include "protocols.h"

// By ASCII code.
// clang-format off
static const uint8_t ebcdic[] = {
    0x00, 0x01, 0x02, 0x03, 0x37, 0x2D, 0x2E, 0x2F, 0x16, 0x05, 0x25, 0x0B, 0x0C, 0x0D, 0x0E, 0x0F,
    0x10, 0x11, 0x12, 0x13, 0x3C, 0x3D, 0x32, 0x26, 0x18, 0x19, 0x3F, 0x27, 0x1C, 0x1D, 0x1E, 0x1F,
    0x40, 0x5A, 0x7F, 0x7B, 0x5B, 0x6C, 0x50, 0x7D, 0x4D, 0x5D, 0x5C, 0x4E, 0x6B, 0x60, 0x4B, 0x61,
    0xF0, 0xF1, 0xF2, 0xF3, 0xF4, 0xF5, 0xF6, 0xF7, 0xF8, 0xF9, 0x7A, 0x5E, 0x4C, 0x7E, 0x6E, 0x6F,
    0x7C, 0xC1, 0xC2, 0xC3, 0xC4, 0xC5, 0xC6, 0xC7, 0xC8, 0xC9, 0xD1, 0xD2, 0xD3, 0xD4, 0xD5, 0xD6,
    0xD7, 0xD8, 0xD9, 0xE2, 0xE3, 0xE4, 0xE5, 0xE6, 0xE7, 0xE8, 0xE9, 0xAD, 0xE0, 0xBD, 0x5F, 0x6D,
    0x79, 0x81, 0x82, 0x83, 0x84, 0x85, 0x86, 0x87, 0x88, 0x89, 0x91, 0x92, 0x93, 0x94, 0x95, 0x96,
    0x97, 0x98, 0x99, 0xA2, 0xA3, 0xA4, 0xA5, 0xA6, 0xA7, 0xA8, 0xA9, 0xC0, 0x6A, 0xD0, 0xA1, 0x07,
};
// clang-format on

static const uint8_t ascii_answers[] = {'0', '1', ';', '<'};
static const uint8_t ebcdic_answers[] = {0x70, 0x61, 0x6B, 0x7C};

static uint16_t check;

static uint8_t line_code(void) {
    return port->config.multipoint.code;
}

static uint8_t with_parity(uint8_t code) {
    code &= DEL;
    if (port->config.parity == ZERO_PARITY)
        return code;
    uint8_t ones = port->config.parity == ODD_PARITY;
    for (uint8_t bits = code; bits; bits >>= 1)
        ones ^= bits;
    return ones & 1 ? code | 0x80 : code;
}

uint8_t line_encode(uint8_t code) {
    if (line_code() == EBCDIC)
        return ebcdic[code & DEL];
    return line_code() == ASCII_7 ? with_parity(code) : code;
}

uint8_t line_decode(uint8_t byte) {
    if (line_code() != EBCDIC)
        return line_code() == ASCII_7 ? byte & DEL : byte;
    for (uint8_t code = 0; code < COUNT(ebcdic); code++) {
        if (ebcdic[code] == byte)
            return code;
    }
    return '?';
}

bool line_parity_is_good(uint8_t byte) {
    return line_code() != ASCII_7 || with_parity(byte) == byte;
}

uint8_t line_encode_answer(Answer answer) {
    return line_code() == EBCDIC ? ebcdic_answers[answer] : line_encode(ascii_answers[answer]);
}

Answer line_decode_answer(uint8_t byte) {
    Answer answer = ACK_0;
    while (answer < NO_ANSWER && line_encode_answer(answer) != byte)
        answer++;
    return answer;
}

void check_begin(void) {
    check = 0;
}

// The CRC-16 of IBM's binary synchronous protocol, low bit first.
void check_add(uint8_t byte) {
    check ^= byte;
    for (uint8_t bit = 0; bit < 8 && port->config.multipoint.uses_crc; bit++)
        check = check & 1 ? check >> 1 ^ 0xA001 : check >> 1;
}

uint8_t check_length(void) {
    return 1 + port->config.multipoint.uses_crc;
}

uint8_t check_byte(uint8_t index) {
    if (index)
        return check >> 8;
    return line_code() == ASCII_7 && !port->config.multipoint.uses_crc ? with_parity(check) : check;
}
