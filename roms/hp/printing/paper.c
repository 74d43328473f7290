#include "paper.h"

#include "board.h"
#include "labels.h"
#include "printer.h"
#include "self_test.h"
#include "status.h"

enum { REPORT_LINES = 60, METRIC_LINES = 64, MARGIN_LINES = 3 };

bool paper_is_paged;
static uint8_t page_lines;
static uint8_t lines_left;

static Character characters[COLUMNS];

void paper_toggle_report(bool metric) {
    paper_is_paged = !paper_is_paged;
    lines_left = page_lines = metric ? METRIC_LINES : REPORT_LINES;
}

static bool outcome(bool succeeded) {
    status.device_error = !succeeded;
    if (!succeeded)
        labels_show_message("PRINTER?");
    return succeeded;
}

static bool skip(uint8_t lines) {
    for (; lines; lines--) {
        if (!printer_line(characters, 0))
            return false;
    }
    return true;
}

bool paper_new_page(void) {
    bool succeeded = skip(lines_left + MARGIN_LINES) && printer_tick() && skip(MARGIN_LINES);
    lines_left = page_lines;
    return outcome(succeeded);
}

static bool print(uint8_t count) {
    if (!outcome(printer_line(characters, count)))
        return false;
    return !paper_is_paged || --lines_left || paper_new_page();
}

bool paper_print(const Line *line) {
    uint8_t count = 0;
    for (uint8_t column = 0; column < line->length; column++) {
        Character character = cell_read(line->cells + column);
        if (GLYPH(character) == CR || GLYPH(character) == LF)
            character = CHARACTER('.', ENHANCEMENT(character));
        characters[column] = character;
        if (character != ' ')
            count = column + 1;
    }
    return print(count);
}

bool paper_feed(void) {
    return print(0);
}

void paper_print_test(void) {
    for (uint8_t row = 0; row < pattern_rows(); row++) {
        for (uint8_t column = 0; column < PATTERN_WIDTH; column++)
            characters[column] = pattern_first_glyph(row) + column;
        if (!print(PATTERN_WIDTH))
            return;
    }
    paper_feed();
}
