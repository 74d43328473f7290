#include "place.h"

#include "display.h"

Place place;

void place_at_cursor(void) {
    if (display.row >= display.rows) {
        place_at_row(display.rows - 1);
        place.column = display.columns - 1;
        return;
    }
    place.line = display.line;
    place.row = display.row;
    place.column = display.column;
}

void place_at_row(uint8_t row) {
    place.line = line_after(display.first, row);
    place.row = row;
    place.column = 0;
}

bool place_next_line(void) {
    if (place.line->next == display.first)
        return false;
    place.line = place.line->next;
    place.row++;
    place.column = 0;
    return true;
}

bool place_previous_line(void) {
    if (!place.row)
        return false;
    place.line = place.line->previous;
    place.row--;
    place.column = display.columns - 1;
    return true;
}

bool place_advance(void) {
    if (place.column >= (uint8_t)(display.columns - 1))
        return place_next_line();
    place.column++;
    return true;
}

bool place_retreat(void) {
    if (!place.column)
        return place_previous_line();
    place.column--;
    return true;
}

bool place_find(uint8_t marks) {
    while ((place.column = line_find(place.line, place.column, marks)) == NO_COLUMN) {
        if (!place_next_line())
            return false;
    }
    return true;
}

bool place_find_back(uint8_t marks) {
    while ((place.column = line_find_back(place.line, place.column, marks)) == NO_COLUMN) {
        if (!place_previous_line())
            return false;
    }
    return true;
}

void cursor_to_place(void) {
    if (place.column >= display.columns && !place_next_line())
        place.column = display.columns - 1;
    display_go_to_row(place.row);
    display.column = place.column;
}
