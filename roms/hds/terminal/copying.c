#include "copying.h"

#include "buffers.h"
#include "jobs.h"
#include "text_memory.h"

Copy copy;

static void span_window(bool is_print) {
    copy.is_print = is_print;
    copy.sends_protected = list.sends_protected;
    copy.in_field = false;
    copy.spaces = 0;
    copy.at.row = window.top;
    copy.at.column = copy.left = window.left;
    if (window.sends_from_mark)
        copy.at = window.start_mark;
    copy.right = window.right;
    copy.end.row = window.bottom;
    copy.end.column = window.right + 1;
}

static void span_line(void) {
    copy.at.row = copy.end.row = window.cursor.row;
    copy.at.column = window.left;
}

static void span_field(void) {
    spot_to_cursor();
    spot_to_field_start();
    copy.at = spot;
    spot_to_field_end();
    copy.end = spot;
    copy.end.column++;
    // The protected cell that follows is what brings the end of field character.
    if (!copy.sends_protected && !spot_is_protected() && spot.column != window.right)
        copy.end.column++;
}

void copy_for_transmit(void) {
    span_window(false);
    if (window.transmit_extent == SEND_LINE)
        span_line();
    else if (window.transmit_extent == SEND_FIELD)
        span_field();
    if (window.sends_to_cursor)
        copy.end = window.cursor;
}

void copy_for_print(uint8_t extent) {
    span_window(true);
    if (extent == PRINT_LINE)
        span_line();
    else if (extent == PRINT_TO_CURSOR)
        copy.end = window.cursor;
}

static void end_field(void) {
    if (copy.in_field && !copy.sends_protected && !copy.is_print)
        send_message_character(END_OF_FIELD);
    copy.in_field = false;
    copy.spaces = 0;
}

static void end_line(uint8_t message_character) {
    copy.spaces = 0;
    if (copy.is_print)
        send_text("\r\n");
    else
        send_message_character(message_character);
}

static void send_cell(const Cell *cell) {
    uint8_t code = cell->code & ASCII_BITS;
    bool underlined = cell->attributes & UNDERLINED && !config.omits_underlines;
    if (cell->attributes & PROTECTED && !copy.sends_protected) {
        if (!copy.is_print) {
            end_field();
            return;
        }
        code = ' ';
        underlined = false;
    }
    copy.in_field = true;
    if (copy.is_print && (code < ' ' || code == RUB))
        code = ' ';
    if (code == ' ' && !underlined && config.trims_spaces) {
        copy.spaces++;
        return;
    }
    for (; copy.spaces; copy.spaces--)
        send(' ');
    send(code);
    if (underlined)
        send_text("\b_");
}

bool copy_step(void) {
    if (copy.at.row > copy.end.row ||
        (copy.at.row == copy.end.row && copy.at.column >= copy.end.column)) {
        end_line(END_OF_MESSAGE);
        return false;
    }
    if (copy.at.column <= copy.right) {
        send_cell(cell_at(&copy.at));
        copy.at.column++;
        return true;
    }
    copy.at.row++;
    copy.at.column = copy.left;
    if (cell_at(&copy.at)->attributes & PROTECTED)
        end_field();
    end_line(END_OF_LINE);
    return true;
}
