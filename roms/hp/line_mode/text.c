#include "text.h"

#include "board.h"
#include "cursor.h"
#include "display.h"
#include "national.h"
#include "settings.h"

// A cursor that was addressed beyond the right margin has the rest of the line.
static uint8_t last_column(void) {
    return display.column > display.right_margin ? LAST_COLUMN : display.right_margin;
}

// A character inserted inside an enhanced field joins the field.
static void insert(uint8_t glyph) {
    const Cell *cell = display.line->cells + display.column;
    uint8_t field = display.column ? ENHANCEMENT(cell_read(cell - 1) & cell_read(cell)) : 0;
    line_open_gap(display.line, display.column, last_column());
    line_write(display.line, display.column, CHARACTER(glyph, field | display.enhancement));
}

void text_store(uint8_t glyph) {
    if (display.inserting)
        insert(glyph);
    else if (!display.spaces_skip || glyph != ' ')
        line_write(display.line, display.column, CHARACTER(glyph, display.enhancement));
}

#define AT_END_OF_LINE (display.column == display.right_margin || display.column == LAST_COLUMN)

void text_advance(void) {
    if (!AT_END_OF_LINE)
        display.column++;
    else if (!settings.inhibit_wrap)
        cursor_new_line();
}

void text_put(uint8_t glyph) {
    text_store(glyph);
    text_advance();
}

// Static, because SDCC is slow with a stack frame.
static Cell *run;

static void extend_run(uint8_t glyph) {
    cell_write(run++, CHARACTER(glyph, display.enhancement));
}

static void end_run(void) {
    if (display.line->length <= display.column)
        display.line->length = display.column + 1;
    text_advance();
}

// These are the same in every language, and none is an accent.
static bool is_letter_or_figure(uint8_t code) {
    return code == ' ' || (code >= '(' && code <= '?') || (uint8_t)((code | 0x20) - 'a') < 26;
}

// The further the terminal falls behind the host, the longer these runs get and the less each
// character costs. That is how a slow Z80 keeps up with 9600 baud.
void text_put_received(uint8_t glyph) {
    if (display.inserting || display.spaces_skip) {
        text_put(glyph);
        return;
    }
    run = display.line->cells + display.column;
    extend_run(glyph);
    while (!AT_END_OF_LINE && (glyph = serial_receive_text()) != NUL) {
        if (settings.national && !is_letter_or_figure(glyph)) {
            end_run();
            national_show(glyph);
            return;
        }
        extend_run(glyph);
        display.column++;
    }
    end_run();
}

// The first character goes the slow way, since an accent may be waiting for it.
void text_put_national(uint8_t code) {
    national_show(code);
    if (!is_letter_or_figure(code) || (code = serial_receive_text()) == NUL)
        return;
    if (is_letter_or_figure(code))
        text_put_received(code);
    else
        national_show(code);
}

void text_replace(uint8_t glyph) {
    Character old = cell_read(display.line->cells + display.column);
    line_write(display.line, display.column, CHARACTER(glyph, ENHANCEMENT(old)));
}

void text_insert_on(void) {
    display.inserting = true;
}

void text_insert_off(void) {
    display.inserting = false;
}

void text_delete(void) {
    line_close_gap(display.line, display.column, LAST_COLUMN);
}

void text_enhance(void) {
    Character old = cell_read(display.line->cells + display.column);
    line_write(display.line, display.column, CHARACTER(GLYPH(old), INVERSE));
    if (display.column < last_column())
        display.column++;
}

static void select_enhancement(void) {
    display.enhancement &= LINE_DRAWING;
    display.enhancement |= sequence_terminator() - '@';
}

const Family text_enhancements = {'d', "`abcdefghijklmno", select_enhancement};
