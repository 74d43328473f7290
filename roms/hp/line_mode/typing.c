#include "typing.h"

#include "board.h"
#include "datacomm.h"
#include "display.h"
#include "national.h"
#include "settings.h"
#include "sources.h"
#include "transfer.h"

// A line that waits for its handshake. It is a copy, since the host may write meanwhile.
static uint8_t glyphs[COLUMNS];
static uint8_t glyph_count;

static bool in_line_mode(void) {
    return settings.line_mode || modes.modify;
}

bool typing_is_transmitted(void) {
    return modes.remote && !in_line_mode();
}

static void mark_start_of_text(void) {
    if (!display.line->start_of_text && display.row + 1 >= display_text_rows())
        display.line->start_of_text = display.column + 1;
}

static void deliver(uint8_t code, bool echoed) {
    if (code >= ' ' && code != DEL)
        mark_start_of_text();
    if (typing_is_transmitted()) {
        datacomm_send(code);
        if (!echoed)
            return;
    }
    interpret_from_keyboard(code);
}

void type_code(uint8_t code) {
    // A shift selects the keyboard's layout too, so it cannot wait for an echo.
    bool shifts = settings.national && (code == SO || code == SI);
    deliver(code, settings.local_echo || shifts);
}

void type_code_visibly(uint8_t code) {
    if (code == CR && modes.remote && in_line_mode())
        type_return();
    else
        deliver(code, true);
}

void type_function(uint8_t letter) {
    if (settings.transmit_functions && typing_is_transmitted()) {
        datacomm_send(ESC);
        datacomm_send(letter);
        if (!settings.local_echo)
            return;
    }
    interpret_function(letter);
}

static void send_line(void) {
    national_send(glyphs, glyph_count);
}

// Requests the transfer of the cursor's line without its trailing blanks. Returns where it starts.
static uint8_t request_line(Category category) {
    const Line *line = display.line;
    uint8_t start = 0;
    if (in_line_mode())
        start = line->start_of_text ? line->start_of_text - 1 : modes.start_column;
    glyph_count = 0;
    for (uint8_t column = start; column < line->length; column++)
        glyphs[glyph_count++] = GLYPH(cell_read(line->cells + column));
    while (glyph_count && glyphs[glyph_count - 1] == ' ')
        glyph_count--;
    transfer_request(TRANSFER_LINE, category, send_line);
    return start;
}

void type_enter(void) {
    if (!modes.remote)
        return;
    uint8_t start = request_line(in_line_mode() ? LONG_LINE_MODE : LONG_CHARACTER_MODE);
    modes.modify = false;
    if (settings.line_mode || settings.local_echo)
        datacomm_terminator(interpret_from_keyboard);
    else
        display.column = start; // where the host's echo will fall on the text itself
}

void type_return(void) {
    if (modes.remote && in_line_mode()) {
        type_enter();
    } else {
        modes.modify = false;
        datacomm_terminator(type_code);
    }
}

void typing_request_line(void) {
    request_line(SHORT_REPLY);
}
