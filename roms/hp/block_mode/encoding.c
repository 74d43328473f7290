#include "encoding.h"

#include "board.h"
#include "decimal.h"
#include "enhancements.h"
#include "languages.h"
#include "national.h"
#include "traits.h"
#include "workspace.h"

static struct {
    Output output;
    bool escapes;
    uint8_t alternate; // the set that the receiver would shift to
    bool shifted;
} encoder;

void output_text(Output output, const char *text) {
    while (*text)
        output(*text++);
}

void output_codes(Output output, const uint8_t *codes, uint16_t count) {
    for (; count; count--)
        output(*codes++);
}

void output_number(Output output, uint8_t value, uint8_t digits) {
    char text[DECIMAL_DIGITS + 1];
    decimal(value, text);
    text[DECIMAL_DIGITS] = 0;
    output_text(output, text + DECIMAL_DIGITS - digits);
}

static void emit(uint8_t code) {
    Output output = encoder.output;
    output(code);
}

static void emit_escape(uint8_t letter) {
    emit(ESC);
    emit(letter);
}

void encoder_begin(Output output, bool escapes) {
    encoder.output = output;
    encoder.escapes = escapes;
    encoder.alternate = sets_alternate();
    encoder.shifted = false;
}

static void encode_enhancement(const Cell *cell) {
    uint8_t enhancement = ENHANCEMENT(cell_read(cell)) & ENHANCEMENTS;
    uint8_t letter = '@' + (enhancement & ~SECURITY);
    output_text(emit, "\033&d");
    if (enhancement == SECURITY)
        letter = 'S';
    else if (enhancement & SECURITY)
        emit('s');
    emit(letter);
}

void encode_marks(const Line *line, uint8_t column, uint8_t marks) {
    marks &= line_marks(line, column);
    if (!marks || !encoder.escapes)
        return;
    enum { NOWHERE, BEFORE_END, BETWEEN_FIELDS, AFTER_START };
    uint8_t enhanced = marks & NEW_ENHANCEMENT ? BETWEEN_FIELDS : NOWHERE;
    if (enhanced && (marks & ENHANCED_WITHIN))
        enhanced = marks & FIELD_START ? AFTER_START : BEFORE_END;
    const Cell *cell = line->cells + column;
    if (enhanced == BEFORE_END)
        encode_enhancement(cell);
    if (marks & FIELD_END)
        emit_escape(']');
    if (enhanced == BETWEEN_FIELDS)
        encode_enhancement(cell);
    if (marks & FIELD_START)
        emit_escape(marks & UNPROTECTED ? '[' : '{');
    if (enhanced == AFTER_START)
        encode_enhancement(cell);
    if (marks & ALPHANUMERIC)
        emit_escape('5' + (uint8_t)(marks & ALPHANUMERIC) / ALPHABETIC);
}

static void shift(bool shifted) {
    if (encoder.shifted != shifted)
        emit(shifted ? SO : SI);
    encoder.shifted = shifted;
}

static void choose_alternate(uint8_t set) {
    for (uint8_t slot = 0; slot < COUNT(term->sets) && encoder.alternate != set; slot++) {
        if (term->sets[slot] == set) {
            shift(false);
            emit_escape(')');
            emit('A' + slot);
            encoder.alternate = set;
        }
    }
}

// With seven bits, a letter that has no code of its own follows its accent.
static void encode_national(uint8_t glyph) {
    uint8_t code = national_code(glyph);
    for (const uint8_t *entry = (const uint8_t *)accented_letters; *entry && !code; entry += 3) {
        if (entry[2] == glyph) {
            uint8_t accent = national_code(entry[0]);
            if (accent)
                emit(accent);
            code = entry[1];
        }
    }
    emit(code ? code : ' ');
}

void encode_character(Character character) {
    uint8_t glyph = GLYPH(character);
    uint8_t set = sets_of(character);
    if (set != BASE_SET && encoder.escapes)
        choose_alternate(set);
    if (term->eight_bits && !model_traits.base_set_is_roman_8) {
        emit(set == BASE_SET ? glyph : glyph | 0x80);
        return;
    }
    if (encoder.escapes)
        shift(set != BASE_SET);
    if (glyph > DEL && !term->eight_bits)
        encode_national(glyph);
    else
        emit(glyph);
}

void encoder_end(void) {
    shift(false);
}

void encode_line(const Line *line, uint8_t marks) {
    uint8_t extent = encoder.escapes ? line_extent(line) : line->length;
    for (uint8_t column = 0; column < extent; column++) {
        encode_marks(line, column, marks);
        if (column < line->length || column + 1 < extent)
            encode_character(cell_read(line->cells + column));
    }
    encoder_end();
}
