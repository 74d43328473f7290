#include "national.h"

#include "board.h"
#include "datacomm.h"
#include "display.h"
#include "keyboard.h"
#include "languages.h"
#include "settings.h"
#include "text.h"
#include "typing.h"

static bool secondary;

// An accent on the screen, with the cursor still under it.
static struct {
    uint8_t accent;
    uint8_t glyph;
    const Cell *cell;
} shown;

// An accent that was typed with eight data bits, and is not sent until its letter is known.
static uint8_t typed_accent;

void national_select_secondary(void) {
    display.changed_line = false;
    secondary = true;
}

void national_select_primary(void) {
    secondary = false;
}

static const Language *configured_language(void) {
    return &languages[settings.national ? settings.language : USASCII];
}

// A new line returns to the primary set, but not while a key is repeating.
static const Language *active_language(void) {
    if (secondary && display.changed_line && !keyboard_is_repeating())
        secondary = false;
    return settings.ascii_primary == secondary ? configured_language() : &languages[USASCII];
}

// The second of the last pair that begins with `first`, or 0.
static uint8_t second_of(const char *pairs, uint8_t first) {
    uint8_t second = 0;
    for (; *pairs; pairs += 2) {
        if ((uint8_t)pairs[0] == first)
            second = pairs[1];
    }
    return second;
}

static uint8_t first_of(const char *pairs, uint8_t second) {
    for (; *pairs; pairs += 2) {
        if ((uint8_t)pairs[1] == second)
            return pairs[0];
    }
    return 0;
}

static bool has_eight_bits(void) {
    return settings.parity == EIGHT_BITS;
}

// No language borrows such a code or makes an accent of it, which spares most text the search.
static inline bool is_universal(uint8_t code) {
    if (code >= 'a')
        return code <= 'z';
    return code <= 'Z' && code != '@' && code != '#' && code != '\'' && code != '<' && code != '>';
}

uint8_t national_glyph(uint8_t code) {
    if (is_universal(code) || has_eight_bits())
        return code;
    uint8_t glyph = second_of(active_language()->glyphs, code);
    return glyph ? glyph : code;
}

// The 7-bit code of a Roman Extension glyph, or 0.
static uint8_t borrowed_code(const Language *language, uint8_t glyph) {
    uint8_t code = first_of(language->glyphs, glyph);
    return code ? code : first_of(language->mutes, glyph);
}

uint8_t national_code(uint8_t glyph) {
    return glyph <= DEL || has_eight_bits() ? glyph : borrowed_code(active_language(), glyph);
}

uint8_t national_key(uint8_t cap) {
    uint8_t glyph = second_of(active_language()->keys, cap);
    return glyph ? glyph : cap;
}

// The accent that a code stands for, or 0.
static uint8_t accent_of(uint8_t code) {
    if (settings.plain_accents)
        return 0;
    const char *mutes = active_language()->mutes;
    if (has_eight_bits())
        return first_of(mutes, code) ? code : 0;
    return second_of(mutes, code);
}

// The letter with the accent, or without it if there is no such glyph.
static uint8_t with_accent(uint8_t accent, uint8_t letter) {
    for (const uint8_t *entry = (const uint8_t *)accented_letters; *entry; entry += 3) {
        if (entry[0] == accent && entry[1] == letter)
            return entry[2];
    }
    return letter;
}

static bool cursor_is_under_accent(void) {
    return shown.accent && shown.cell == display.line->cells + display.column &&
           GLYPH(cell_read(shown.cell)) == shown.glyph;
}

void national_show(uint8_t code) {
    if (!shown.accent && is_universal(code)) {
        text_put(code);
        return;
    }
    uint8_t glyph = national_glyph(code);
    if (!cursor_is_under_accent())
        text_store(glyph);
    else if (glyph != ' ')
        text_replace(with_accent(shown.accent, glyph));
    shown.accent = accent_of(code);
    if (shown.accent) {
        shown.glyph = glyph;
        shown.cell = display.line->cells + display.column;
    } else {
        text_advance();
    }
}

void national_type(uint8_t code) {
    uint8_t accent = typed_accent;
    typed_accent = 0;
    if (has_eight_bits() && typing_is_transmitted() && accent_of(code)) {
        typed_accent = code;
        national_show(code);
        return;
    }
    if (accent && code == ' ')
        type_code(accent);
    type_code(with_accent(accent, code));
}

// Sends a code of the national set or of ASCII, after the shift that selects it if need be.
static void send_in_set(uint8_t code, bool national, bool *shifted) {
    bool needs_shift = national == settings.ascii_primary;
    if (*shifted != needs_shift)
        datacomm_send(needs_shift ? SO : SI);
    *shifted = needs_shift;
    datacomm_send(code);
}

static void send_in_seven_bits(uint8_t glyph, bool *shifted) {
    const Language *language = configured_language();
    if (glyph <= DEL) {
        if (second_of(language->glyphs, glyph))
            send_in_set(glyph, false, shifted);
        else
            datacomm_send(glyph);
        return;
    }
    uint8_t code = borrowed_code(language, glyph);
    if (code) {
        send_in_set(code, true, shifted);
        return;
    }
    for (const uint8_t *entry = (const uint8_t *)accented_letters; *entry; entry += 3) {
        if (entry[2] == glyph) {
            code = borrowed_code(language, entry[0]);
            if (code)
                send_in_set(code, true, shifted);
            datacomm_send(entry[1]);
        }
    }
}

void national_send(const uint8_t *glyphs, uint8_t count) {
    bool shifted = false;
    for (; count; count--) {
        if (has_eight_bits())
            datacomm_send(*glyphs++);
        else
            send_in_seven_bits(*glyphs++, &shifted);
    }
}
