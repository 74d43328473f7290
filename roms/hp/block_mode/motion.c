#include "cursor.h"

#include "forms.h"
#include "place.h"
#include "terminators.h"
#include "workspace.h"

static uint8_t bottom_row(void) {
    return display.top_row + display.height - 1;
}

static uint8_t right_column(void) {
    return display.left_column + display.width - 1;
}

void cursor_up(void) {
    display_go_to_row(display.row == display.top_row ? bottom_row() : display.row - 1);
}

void cursor_down(void) {
    display_go_to_row(display.row == bottom_row() ? display.top_row : display.row + 1);
}

void cursor_left(void) {
    if (display.column-- == display.left_column) {
        display.column = right_column();
        cursor_up();
    }
}

void cursor_right(void) {
    if (display.column++ == right_column()) {
        display.column = display.left_column;
        cursor_down();
    }
}

static void go_to_first_unlocked_row(void) {
    display_go_to_row(display.top_row + display.locked_rows);
}

void cursor_to_corner(void) {
    display_roll_to(0);
    go_to_first_unlocked_row();
    display.column = display.left_column = 0;
    display.spaces_skip = false;
}

static void home_up(uint8_t fields) {
    cursor_to_corner();
    if (display.format)
        forms_first_field(fields);
    else
        display.column = display.left_margin;
}

void cursor_home_up(void) {
    home_up(UNPROTECTED);
}

void cursor_home_to_any_field(void) {
    home_up(FIELD_START);
}

void cursor_home_down(void) {
    uint8_t rows = display_text_rows();
    display_roll_to(rows >= display.height ? rows - display.height + 1 : 0);
    display_go_to_row(rows);
    display.left_column = 0;
    cursor_to_left_margin();
}

void cursor_backspace(void) {
    if (display.column)
        display.column--;
}

void cursor_to_left_margin(void) {
    display.column = display.format ? 0 : display.left_margin;
}

void cursor_carriage_return(void) {
    cursor_to_left_margin();
    if (term->space_overwrite)
        display.spaces_skip = true;
}

void cursor_new_line(void) {
    cursor_to_left_margin();
    display_line_feed();
}

static uint8_t at_most(uint16_t value, uint8_t limit) {
    return value < limit ? value : limit;
}

// No further than brings the last line of text to the top.
static void roll_up(uint16_t rows) {
    uint8_t text_rows = display_text_rows();
    uint8_t kept = display.top_row + display.locked_rows + 1;
    if (text_rows > kept)
        display_roll_to(display.top_row + at_most(rows, text_rows - kept));
}

static void roll_down(uint16_t rows) {
    display_roll_to(display.top_row - at_most(rows, display.top_row));
}

void roll_up_one(void) {
    roll_up(1);
}

void roll_down_one(void) {
    roll_down(1);
}

void roll_left(uint8_t columns) {
    columns = at_most(columns, display.columns - 1 - right_column());
    display.left_column += columns;
    display.column += columns;
}

void roll_right(uint8_t columns) {
    columns = at_most(columns, display.left_column);
    display.left_column -= columns;
    display.column -= columns;
}

static void go_to_start_of_page(void) {
    go_to_first_unlocked_row();
    cursor_to_left_margin();
    if (display.format)
        forms_enter_field_on_page();
}

void roll_to_next_page(void) {
    roll_up(display.height - display.locked_rows);
    go_to_start_of_page();
}

void roll_to_previous_page(void) {
    roll_down(display.height - display.locked_rows);
    go_to_start_of_page();
}

static void roll(void) {
    const Parameter *parameter = sequence->parameters;
    for (uint8_t count = sequence->count; count; count--, parameter++) {
        uint8_t distance = at_most(parameter->value, UINT8_MAX);
        if (parameter->letter == 'u')
            roll_up(distance);
        else if (parameter->letter == 'd')
            roll_down(distance);
        else if (parameter->letter == 'l')
            roll_left(distance);
        else
            roll_right(distance);
    }
}

const Family rolling = {'r', "udlr", roll};

// A signed parameter counts from `current`, and any other from `first`. The result is one of the
// `count` places that start there.
static uint8_t coordinate(const Parameter *parameter, uint8_t current, uint8_t first,
                          uint8_t count) {
    uint16_t value = parameter->value;
    current -= first;
    if (parameter->sign == '+')
        value += current;
    else if (parameter->sign == '-')
        value = current - at_most(value, current);
    return first + at_most(value, count - 1);
}

static void seek_terminator(const Parameter *parameter) {
    place_at_cursor();
    if (parameter->sign == '-' ? terminator_find_back() : terminator_find())
        cursor_to_place();
}

static void address(void) {
    const Parameter *parameter = sequence->parameters;
    for (uint8_t count = sequence->count; count; count--, parameter++) {
        char letter = parameter->letter;
        if (letter == 'y')
            display_go_to_row(coordinate(parameter, display.row, display.top_row, display.height));
        else if (letter == 'c')
            display.column = coordinate(parameter, display.column, 0, display.columns);
        else if (letter == 'r')
            display_go_to_row(coordinate(parameter, display.row, 0, display.rows));
        else if (letter == 'x')
            display.column =
                coordinate(parameter, display.column, display.left_column, display.width);
        else
            seek_terminator(parameter);
    }
}

const Family cursor_addressing = {'a', "ycrxs", address};
