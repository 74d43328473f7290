#include "terminators.h"

#include "board.h"
#include "place.h"
#include "workspace.h"

void terminator_write(void) {
    if (display_claim_line())
        line_set_marks(display.line, display.column,
                       line_marks(display.line, display.column) | TERMINATOR);
}

void terminator_erase(void) {
    uint8_t marks = line_marks(display.line, display.column);
    if (marks & TERMINATOR)
        line_set_marks(display.line, display.column, marks & ~TERMINATOR);
}

bool terminator_is_shown(void) {
    return place.column < place.line->length &&
           GLYPH(cell_read(place.line->cells + place.column)) == term->block_terminator;
}

static bool is_at_terminator(void) {
    if (!(line_marks(place.line, place.column) & TERMINATOR) && !terminator_is_shown())
        return false;
    return !display.format || line_field(place.line, place.column);
}

bool terminator_find(void) {
    while (place.column < line_extent(place.line) ? place_advance() : place_next_line()) {
        if (is_at_terminator())
            return true;
    }
    return false;
}

bool terminator_find_back(void) {
    while (place_retreat()) {
        uint8_t extent = line_extent(place.line);
        if (place.column > extent)
            place.column = extent;
        if (is_at_terminator())
            return true;
    }
    return false;
}
