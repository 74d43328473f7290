#include "mutes.h"

#include "board.h"
#include "display.h"
#include "languages.h"
#include "roman_extension.h"

// Pairs of a cap and its character. The other keys give what their caps say, which reaches the
// ASCII characters that a national keyboard has no room for.
// clang-format off
static const char extended[] =
    "r" acute  "t" grave  "y" circumflex  "u" diaeresis  "i" tilde
    "a" a_ring  "A" A_ring  "e" ae  "E" AE  "o" o_slash  "O" O_slash  "c" c_cedilla  "C" C_cedilla
    "s" sharp_s  "v" section  "f" florin  "g" currency  "h" yen  "k" cent  "l" pound  "L" lira
    "d" degree  "_" overline  "1" open_exclamation  "0" open_question;
// clang-format on

static uint8_t held;
static Cell *cell;
static Character covered;

uint8_t mutes_extend(uint8_t cap) {
    for (const uint8_t *pair = (const uint8_t *)extended; *pair; pair += 2) {
        if (pair[0] == cap)
            return pair[1];
    }
    return cap;
}

bool mutes_hold(uint8_t code) {
    if (code < ACUTE || code > TILDE)
        return false;
    held = code;
    cell = display.row < display.rows ? display.line->cells + display.column : NULL;
    if (cell) {
        covered = cell_read(cell);
        cell_write(cell, CHARACTER(code, ENHANCEMENT(covered) & ENHANCEMENTS));
    }
    return true;
}

// The host may have written over it meanwhile.
uint8_t mutes_take(void) {
    uint8_t accent = held;
    if (accent && cell && GLYPH(cell_read(cell)) == accent)
        cell_write(cell, covered);
    held = 0;
    return accent;
}

void mutes_forget(void) {
    covered = ' ';
    mutes_take();
}

uint8_t mutes_join(uint8_t accent, uint8_t letter) {
    const uint8_t *triple = (const uint8_t *)accented_letters;
    while (*triple && (triple[0] != accent || triple[1] != letter))
        triple += 3;
    return *triple ? triple[2] : letter == ' ' ? accent : letter;
}
