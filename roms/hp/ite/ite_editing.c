#include "ite_editing.h"

#include "console_board.h"
#include "cursor.h"
#include "display.h"
#include "text.h"

void ite_cursor_right(void) {
    if (display.column < LAST_COLUMN)
        display.column++;
}

// Rolls up by `rows`, but never past the last line of text.
static void roll_up_by(uint8_t rows) {
    uint8_t text_rows = display_text_rows();
    if (display.top_row + rows < text_rows)
        display_roll_to(display.top_row + rows);
    else if (display.top_row < text_rows)
        display_roll_to(text_rows - 1);
}

static void go_to_top_left(void) {
    display_go_to_row(display.top_row);
    cursor_to_left_margin();
}

void ite_roll_up(void) {
    roll_up_by(1);
}

void ite_next_page(void) {
    roll_up_by(SCREEN_ROWS);
    go_to_top_left();
}

void ite_previous_page(void) {
    display_roll_to(display.top_row < SCREEN_ROWS ? 0 : display.top_row - SCREEN_ROWS);
    go_to_top_left();
}

// The text above the cursor never moves, so a full memory loses no line that is on the screen
// there.
void ite_insert_line(void) {
    display.spilled = true;
    display_insert_line();
    cursor_to_left_margin();
}

void ite_delete_line(void) {
    display_delete_line();
    cursor_to_left_margin();
}

// A field outlives its first character.
void ite_delete_character(void) {
    line_defer_field(display.line, display.column);
    text_delete();
}
