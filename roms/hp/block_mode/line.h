// A line of cells, and the marks that take no place in it.
//
// An enhancement or a field belongs to a position: it runs from its mark to the next, or to the
// end of the line, whatever is written there. A mark stands just before its cell's character.
#pragma once

#include "model.h"
#include "types.h"

// The rest of a character's upper byte.
enum { SECURITY = 0x10, ENHANCEMENTS = 0x1F, MATH = 0x20, LARGE = 0x60, CHARACTER_SET = 0x60 };

enum {
    UNPROTECTED = 0x01,
    TRANSMIT_ONLY = 0x02,
    FIELD_START = UNPROTECTED | TRANSMIT_ONLY,
    ALPHABETIC = 0x04,
    NUMERIC = 0x08,
    ALPHANUMERIC = ALPHABETIC | NUMERIC,
    FIELD_END = 0x10,
    FIELD_EDGE = FIELD_START | FIELD_END,
    NEW_ENHANCEMENT = 0x20, // the one that this cell has
    TERMINATOR = 0x40,
    ENHANCED_WITHIN = 0x80, // the new enhancement is on the field's side of the edge here
    ANY_MARK = 0xFF,
};

enum { NO_COLUMN = 0xFF };

typedef struct Line {
    struct Line *next;
    Cell *cells;
    uint8_t length;    // from here on, nothing has been written
    uint8_t marks_end; // and from here on, there are no marks
    struct Line *previous;
    uint8_t start_of_text; // 1 + the column where typing began, or 0
} Line;

Line *line_after(Line *line, uint8_t count);
// Puts a line that is in no ring just before `follower`.
void line_link(Line *line, Line *follower);
void line_unlink(const Line *line);
// The number of columns up to the last with text or a mark.
uint8_t line_extent(const Line *line);

// The first column from `column` on, or the last up to it, with any of `marks`; or NO_COLUMN.
uint8_t line_find(const Line *line, uint8_t column, uint8_t marks);
uint8_t line_find_back(const Line *line, uint8_t column, uint8_t marks);
uint8_t line_marks(const Line *line, uint8_t column);
void line_set_marks(Line *line, uint8_t column, uint8_t marks);
// UNPROTECTED, TRANSMIT_ONLY, or 0 outside any field.
uint8_t line_field(const Line *line, uint8_t column);
uint8_t line_enhancement(const Line *line, uint8_t column);

// The functions below take the selected workspace's width for the line's.

void line_enhance(Line *line, uint8_t column, uint8_t enhancement);
// Removes the one that starts at `column`, so that the one before runs on.
void line_unenhance(Line *line, uint8_t column);
// Changes that of one cell, and of no other.
void line_enhance_cell(Line *line, uint8_t column, uint8_t enhancement);
// Takes the glyph and the set from `character`. The enhancement is the position's.
void line_write(Line *line, uint8_t column, Character character);
void line_clear(Line *line);
void line_clear_from(Line *line, uint8_t column);
// Moves the cells after `column`, and its character, one place right. The one in `last` is lost.
void line_open_gap(Line *line, uint8_t column, uint8_t last);
// Removes the character at `column`, and of its marks those in `lost`. A blank enters at `last`.
void line_close_gap(Line *line, uint8_t column, uint8_t last, uint8_t lost);
