#include "inbox.h"

#include "board.h"
#include "line_code.h"
#include "protocols.h"

enum { EXTENDED_TEXT_LENGTH = 3 };

// Counts of bytes, which lie two to a cell in a ring where the port's buffer would be.
static uint16_t taken, checked, added;

static struct {
    bool transparent;
    bool after_dle;
    bool ended;
    uint8_t check_bytes; // those seen so far
    uint8_t to_skip;
    BlockState verdict;
} block;

void inbox_clear(void) {
    taken = checked = added = 0;
}

static Cell *cell_of(uint16_t count) {
    return BUFFER_CELLS + (count & (MULTIPOINT_BUFFER_ROOM - 1)) / 2;
}

static uint16_t room(void) {
    uint16_t size = 0;
    for (uint8_t count = port->config.multipoint.buffers; count; count--)
        size += port->config.buffer_size;
    return size - (added - taken);
}

bool inbox_has_room(void) {
    return room() >= port->config.buffer_size;
}

int16_t inbox_take(void) {
    if (taken == checked)
        return NOTHING;
    Character pair = cell_read(cell_of(taken));
    return taken++ & 1 ? pair >> 8 : pair & 0xFF;
}

static void keep(uint8_t code) {
    if (block.to_skip) {
        block.to_skip--;
    } else if (!room()) {
        block.verdict = BLOCK_TOO_LONG;
    } else {
        Cell *cell = cell_of(added);
        Character pair = cell_read(cell);
        cell_write(cell, added++ & 1 ? CHARACTER(pair, code) : CHARACTER(code, pair >> 8));
    }
}

void inbox_begin_block(bool transparent) {
    block.transparent = transparent;
    block.after_dle = block.ended = false;
    block.check_bytes = 0;
    block.to_skip = port->config.multipoint.extended_text ? EXTENDED_TEXT_LENGTH : 0;
    block.verdict = BLOCK_GOOD;
    check_begin();
}

static void spoil(void) {
    if (block.verdict == BLOCK_GOOD)
        block.verdict = BLOCK_BAD;
}

static BlockState finish(void) {
    if (block.verdict == BLOCK_GOOD)
        checked = added;
    added = checked;
    return block.verdict;
}

BlockState inbox_add(uint16_t received) {
    uint8_t byte = received;
    if (received >= DAMAGED)
        spoil();
    if (block.ended) {
        if (byte != check_byte(block.check_bytes))
            spoil();
        return ++block.check_bytes == check_length() ? finish() : BLOCK_UNFINISHED;
    }
    bool is_control = !block.transparent || block.after_dle;
    block.after_dle = !is_control && byte == line_encode(DLE);
    if (block.after_dle)
        return BLOCK_UNFINISHED;
    if (is_control && !line_parity_is_good(byte))
        spoil();
    uint8_t code = line_decode(byte);
    if (is_control && code == ENQ) {
        spoil();
        return finish();
    }
    if (is_control && code == SYN)
        return BLOCK_UNFINISHED;
    check_add(byte);
    block.ended = is_control && (code == ETX || code == ETB);
    if (!block.ended)
        keep(code);
    return BLOCK_UNFINISHED;
}
