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

static struct {
    const uint8_t *next;
    uint16_t remaining;
    bool shifts;
    uint8_t enhancement;
    uint8_t alternate;
    bool shifted;
} decoder;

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

static void encode_enhancement(uint8_t enhancement) {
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
    if (marks & FIELD_END)
        emit_escape(']');
    if (marks & NEW_ENHANCEMENT)
        encode_enhancement(ENHANCEMENT(cell_read(line->cells + column)) & ENHANCEMENTS);
    if (marks & FIELD_START)
        emit_escape(marks & UNPROTECTED ? '[' : '{');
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

void decoder_begin(const uint8_t *codes, uint16_t count, bool shifts) {
    decoder.next = codes;
    decoder.remaining = count;
    decoder.shifts = shifts;
    decoder.enhancement = 0;
    decoder.alternate = sets_alternate();
    decoder.shifted = false;
}

// Each of these returns how many bytes it has understood.

static uint8_t decode_enhancement(const uint8_t *code) {
    if (decoder.remaining < 4 || code[1] != '&' || code[2] != 'd')
        return 0;
    bool secure = code[3] == 's' && decoder.remaining > 4;
    uint8_t letter = code[secure ? 4 : 3];
    if (letter == 'S')
        decoder.enhancement = SECURITY;
    else if (letter >= '@' && letter <= 'O')
        decoder.enhancement = letter - (secure ? '@' - SECURITY : '@');
    else
        return 0;
    return secure ? 5 : 4;
}

static uint8_t decode_choice_of_set(const uint8_t *code) {
    if (decoder.remaining < 3 || code[2] < '@' || code[2] > 'C')
        return 0;
    decoder.alternate = code[2] == '@' ? BASE_SET : term->sets[code[2] - 'A'];
    return 3;
}

static uint8_t decode_control(const uint8_t *code) {
    if (*code == ESC)
        return decoder.shifts && code[1] == ')' ? decode_choice_of_set(code)
                                                : decode_enhancement(code);
    if (!decoder.shifts || (*code != SO && *code != SI))
        return 0;
    decoder.shifted = *code == SO;
    return 1;
}

bool decode(Character *character) {
    uint8_t length;
    while (decoder.remaining && (length = decode_control(decoder.next)) != 0) {
        decoder.next += length;
        decoder.remaining -= length;
    }
    if (!decoder.remaining)
        return false;
    decoder.remaining--;
    uint8_t code = *decoder.next++;
    if (code > DEL && model_traits.base_set_is_roman_8) {
        *character = CHARACTER(code, decoder.enhancement);
        return true;
    }
    bool shifted = (decoder.shifted && code >= ' ') || code > DEL;
    *character = sets_character(shifted ? decoder.alternate : BASE_SET, code & DEL) |
                 CHARACTER(0, decoder.enhancement);
    return true;
}

uint16_t decoder_remaining(void) {
    return decoder.remaining;
}
