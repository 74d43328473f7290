// Drives the thermal printer's head, a column of dots at a time and in both directions.

#include "printer.h"

#include "ports.h"
#include "terminal.h"

enum { QUEUE_NEARLY_FULL = 0x01, NOT_FITTED = 0x02, NO_PAPER = 0x04, LATCH_OPEN = 0x08 };
enum { RESET = 0x00, RIGHTWARDS = 0x01, LEFTWARDS = 0x02, FEED = 0x80 };

enum { CELL_COLUMNS = 18, LINE_STEPS = 15, CELLS_IN_A_MOVE = 255 / CELL_COLUMNS };
enum { ALL_DOTS = 0x7FFF, UNDERLINE_DOT = 1 << 13 };

// The first and last columns of a cell are blank, and not in the font. Bit 0 is the top dot.
extern const uint16_t printer_font[256][CELL_COLUMNS - 2];

// The head is at the left edge of this cell.
static uint8_t head;

static void reset(void) {
    printer_command = RESET;
    head = 0;
}

bool printer_is_fitted(void) {
    reset();
    return !(printer_status & NOT_FITTED);
}

static bool has_fault(void) {
    if (!(printer_status & (NO_PAPER | LATCH_OPEN)))
        return false;
    reset();
    return true;
}

// After this, the queue takes a whole cell.
static bool wait_for_room(void) {
    terminal_poll();
    while (!has_fault()) {
        if (!(printer_status & QUEUE_NEARLY_FULL))
            return true;
        terminal_sleep();
    }
    return false;
}

static bool wait_until_done(void) {
    while (system_status & PRINTER_WORKING) {
        if (has_fault())
            return false;
        terminal_sleep();
    }
    return true;
}

static uint8_t distance_to(uint8_t cell) {
    return cell > head ? cell - head : head - cell;
}

static void move_to(uint8_t cell) {
    uint8_t distance = distance_to(cell);
    if (distance)
        printer_command = cell > head ? RIGHTWARDS : LEFTWARDS;
    for (; distance > CELLS_IN_A_MOVE; distance -= CELLS_IN_A_MOVE)
        printer_move = CELLS_IN_A_MOVE * CELL_COLUMNS;
    if (distance)
        printer_move = distance * CELL_COLUMNS;
    head = cell;
}

static void burn(uint16_t dots) {
    printer_upper_dots = (uint8_t)dots;
    printer_burn = dots >> 8;
}

static void print_cell(Character character, int8_t step) {
    if (character == ' ') {
        printer_move = CELL_COLUMNS;
        return;
    }
    uint16_t added = ENHANCEMENT(character) & UNDERLINE ? UNDERLINE_DOT : 0;
    uint16_t inverted = ENHANCEMENT(character) & INVERSE ? ALL_DOTS : 0;
    const uint16_t *column = printer_font[GLYPH(character)];
    if (step < 0)
        column += COUNT(printer_font[0]) - 1;
    burn(added ^ inverted);
    for (uint8_t count = COUNT(printer_font[0]); count; count--, column += step)
        burn((*column | added) ^ inverted);
    burn(added ^ inverted);
}

// Starts from whichever end of the text is nearer the head.
static bool print_cells(const Character *characters, uint8_t count) {
    int8_t step = distance_to(0) <= distance_to(count) ? 1 : -1;
    move_to(step > 0 ? 0 : count);
    printer_command = step > 0 ? RIGHTWARDS : LEFTWARDS;
    for (; count; count--, head += step) {
        if (!wait_for_room())
            return false;
        print_cell(characters[step > 0 ? head : head - 1], step);
    }
    return true;
}

bool printer_line(const Character *characters, uint8_t count) {
    if (!wait_for_room() || (count && !print_cells(characters, count)))
        return false;
    printer_command = FEED | LINE_STEPS;
    return wait_until_done();
}

bool printer_tick(void) {
    static const Character tick[] = {'-', '-'};
    return wait_for_room() && print_cells(tick, COUNT(tick));
}
