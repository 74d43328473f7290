#include "text.h"

#include "board.h"
#include "cursor.h"
#include "forms.h"
#include "input.h"
#include "workspace.h"

// A character with what its position gave it, on its way from one line to another.
static struct {
    Character character;
    uint8_t field;
} carried;

// The last column that inserting or deleting affects. A cursor beyond the right margin has the
// rest of the line.
static uint8_t last_column(void) {
    if (display.format)
        return forms_subfield_last_column();
    return display.column > display.right_margin ? display.columns - 1 : display.right_margin;
}

static bool can_wrap(void) {
    return !display.format && display.column <= display.right_margin;
}

static void pick_up(const Line *line, uint8_t column) {
    carried.character = cell_read(line->cells + column);
    carried.field = line_field(line, column);
}

static void mark_field(Line *line, uint8_t column, uint8_t field) {
    uint8_t marks = line_marks(line, column) & ~FIELD_EDGE;
    line_set_marks(line, column, marks | (field ? field : FIELD_END));
}

// Whatever follows it keeps its own enhancement and field.
static void put_down(Line *line, uint8_t column) {
    uint8_t next = column + 1;
    line_enhance_cell(line, column, ENHANCEMENT(carried.character) & ENHANCEMENTS);
    if (line_field(line, column) != carried.field) {
        if (next < display.columns)
            mark_field(line, next, line_field(line, next));
        mark_field(line, column, carried.field);
    }
    line_write(line, column, carried.character & ~CHARACTER(0, ENHANCEMENTS));
}

static bool is_full(const Line *line) {
    return GLYPH(cell_read(line->cells + display.right_margin)) != ' ';
}

static void spill_into_next_line(void) {
    Line *next = display.line->next;
    if (next == display.first || is_full(next))
        next = display_insert_line_below();
    if (next) {
        pick_up(display.line, display.right_margin);
        line_open_gap(next, display.left_margin, display.right_margin);
        put_down(next, display.left_margin);
    }
}

// A character inserted between two of an alternate set joins them.
static Character open_gap_for(Character character) {
    const Cell *cell = display.line->cells + display.column;
    Character set = cell_read(cell) & CHARACTER(0, CHARACTER_SET);
    if (display.column && !ENHANCEMENT(character) &&
        set == (cell_read(cell - 1) & CHARACTER(0, CHARACTER_SET)))
        character |= set;
    if (display.insertion == INSERTING_WITH_WRAP && can_wrap() && is_full(display.line))
        spill_into_next_line();
    line_open_gap(display.line, display.column, last_column());
    return character;
}

static bool store(Character character) {
    if (display.format) {
        if (!forms_enter_field() || (!input_is_from_host() && !forms_accept(GLYPH(character))))
            return false;
    } else if (!display_claim_line()) {
        return false;
    }
    if (display.insertion)
        character = open_gap_for(character);
    else if (display.spaces_skip && GLYPH(character) == ' ')
        return true;
    line_write(display.line, display.column, character);
    return true;
}

void text_store(uint8_t glyph) {
    store(glyph);
}

void text_advance(void) {
    if (display.format)
        forms_advance();
    else if (display.column != display.right_margin && display.column + 1 != display.columns)
        display.column++;
    else if (!term->inhibit_wrap)
        cursor_new_line();
}

void text_put_character(Character character) {
    if (store(character))
        text_advance();
}

uint8_t text_plain_room(void) {
    if (display.column >= display.right_margin || display.row >= display.rows ||
        (uint8_t)(display.format | display.insertion | display.spaces_skip) ||
        display.line->marks_end)
        return 0;
    return display.right_margin - display.column;
}

void text_pass(uint8_t count) {
    display.column += count;
    if (count && display.line->length < display.column)
        display.line->length = display.column;
}

void text_put(uint8_t glyph) {
    if (text_plain_room()) {
        cell_write(display.line->cells + display.column, glyph);
        text_pass(1);
    } else {
        text_put_character(glyph);
    }
}

void text_replace(uint8_t glyph) {
    line_write(display.line, display.column, glyph);
}

void text_print(const char *text) {
    while (*text)
        text_put(*text++);
}

void text_insert_on(void) {
    display.insertion = INSERTING;
}

void text_insert_with_wrap_on(void) {
    display.insertion = INSERTING_WITH_WRAP;
}

void text_insert_off(void) {
    display.insertion = REPLACING;
}

void text_delete(void) {
    Line *line = display.line;
    uint8_t column = display.column;
    if (display.format) {
        if (line_field(line, column))
            line_close_gap(line, column, last_column(), TERMINATOR);
        return;
    }
    // A field goes with its first character.
    uint8_t marks = line_marks(line, column);
    if ((marks & FIELD_START) && column && line_field(line, column - 1))
        line_set_marks(line, column, marks | FIELD_END);
    line_close_gap(line, column, last_column(),
                   marks & FIELD_START ? TERMINATOR | FIELD_START | ALPHANUMERIC : TERMINATOR);
}

void text_delete_with_wrap(void) {
    text_delete();
    if (!can_wrap() || display.row + 1 >= display.rows)
        return;
    Line *next = display.line->next;
    if (next->length > display.left_margin) {
        pick_up(next, display.left_margin);
        line_close_gap(next, display.left_margin, display.right_margin, TERMINATOR);
        put_down(display.line, display.right_margin);
    }
}

void text_clear_line(void) {
    if (display.format)
        forms_clear_field();
    else if (display.row < display.rows)
        line_clear_from(display.line, display.column);
}

void text_clear_to_end(void) {
    if (display.row >= display.rows)
        return;
    if (display.format) {
        forms_clear_to_end();
        return;
    }
    line_clear_from(display.line, display.column);
    for (Line *line = display.line->next; line != display.first; line = line->next) {
        if (line->length | line->marks_end | line->start_of_text)
            line_clear(line);
    }
}
