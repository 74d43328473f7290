#include "hard_copy.h"

#include "board.h"
#include "configuration.h"
#include "decoding.h"
#include "encoding.h"
#include "key_tree.h"
#include "port.h"
#include "terminal.h"
#include "workspace.h"

enum { MARGIN_LINES = 3 };
// A record that does not end its line is printed if no other follows it this soon.
enum { FLUSH_FRAMES = 40 };

#define PRINTER_PORT (ports + PORTS - 1)

uint8_t hard_copy_pitch;
uint8_t hard_copy_page_lines;
bool hard_copy_failed;

// The integral printer

static uint8_t column;
static uint8_t lines_left; // on the page; 0 until its top margin has been fed
static uint8_t flush_frames;

void hard_copy_reset(void) {
    hard_copy_pitch = NORMAL_PITCH;
    hard_copy_failed = false;
    hard_copy_set_page(CONTINUOUS);
}

void hard_copy_set_page(uint8_t lines) {
    hard_copy_page_lines = lines;
    lines_left = 0;
}

static bool wait_for_printer(void) {
    while (!hard_copy_failed) {
        uint8_t state = printer_state();
        if (!state)
            return true;
        if (state != PRINTER_BUSY)
            error_show(state & PRINTER_ABSENT ? "NO INTEGRAL PRINTER" : "INTEGRAL PRINTER ERROR");
        hard_copy_failed = state != PRINTER_BUSY || !terminal_sleep();
    }
    printer_command(PRINTER_RESET);
    return false;
}

static void command(uint8_t code) {
    if (wait_for_printer())
        printer_command(code);
}

static void skip(uint8_t lines) {
    for (; lines; lines--)
        command(PRINT_NORMAL);
}

// Comes before a line is loaded, since feeding prints whatever the controller holds.
static void begin_page(void) {
    if (hard_copy_page_lines && !lines_left) {
        skip(MARGIN_LINES);
        lines_left = hard_copy_page_lines;
    }
}

static void end_page(void) {
    skip(lines_left + MARGIN_LINES);
    command(PRINT_TICK);
    lines_left = 0;
}

static void end_line(void) {
    begin_page();
    command(PRINT_NORMAL + hard_copy_pitch);
    column = flush_frames = 0;
    if (hard_copy_page_lines && --lines_left == 0)
        end_page();
}

void hard_copy_character(Character character) {
    static const uint8_t widths[] = {
        [NORMAL_PITCH] = 80, [EXPANDED_PITCH] = 40, [COMPRESSED_PITCH] = 132};
    if (column >= widths[hard_copy_pitch])
        end_line();
    begin_page();
    printer_add(character);
    column++;
}

static void new_page(void) {
    if (column || !hard_copy_page_lines) {
        end_line();
        if (!lines_left)
            return;
    }
    begin_page();
    end_page();
}

static void print_line(const Line *line, bool in_workspace) {
    // An enhancement shows beyond the text.
    uint8_t end = line->marks_end && in_workspace ? display.columns : line->length;
    while (end && cell_read(line->cells + end - 1) == ' ')
        end--;
    if (column)
        end_line();
    for (uint8_t index = 0; index < end; index++)
        hard_copy_character(cell_read(line->cells + index));
    end_line();
}

static void print_record(const uint8_t *codes, uint16_t count) {
    Character character;
    decoder_begin(codes, count, AS_RECORD);
    while (decode(&character)) {
        uint8_t glyph = GLYPH(character);
        if (glyph == LF)
            end_line();
        else if (glyph == FF)
            new_page();
        else if (glyph >= ' ')
            hard_copy_character(character);
    }
    flush_frames = column ? FLUSH_FRAMES : 0;
}

void hard_copy_each_frame(void) {
    if (flush_frames && --flush_frames == 0)
        end_line();
}

// The external printer

static void transmit(uint8_t code) {
    Port *selected = port;
    port = PRINTER_PORT;
    port->protocol->send(code);
    port = selected;
}

// A Centronics printer needs one NUL after CR at the least.
static void transmit_padded(uint8_t code) {
    uint8_t nulls = active.global.printer_nulls;
    transmit(code);
    if (code >= ' ' || code == ESC)
        return;
    if (code == CR && (!nulls || term->auto_line_feed))
        nulls = 1;
    for (; nulls; nulls--)
        transmit(NUL);
}

static void transmit_new_line(void) {
    transmit_padded(CR);
    transmit_padded(LF);
}

// For a printed form: only the fields' characters, each in its place.
static void transmit_fields(const Line *line) {
    uint8_t field = 0;
    for (uint8_t index = 0; index < line->length; index++) {
        uint8_t marks = line_marks(line, index);
        if (marks & FIELD_EDGE)
            field = marks & FIELD_START;
        encode_marks(line, index, NEW_ENHANCEMENT);
        encode_character(field ? cell_read(line->cells + index) : ' ');
    }
    encoder_end();
}

static void transmit_line(const Line *line, bool in_workspace) {
    encoder_begin(transmit_padded, term->print_escapes);
    if (display.format && in_workspace && selected_workspace != MENU_WORKSPACE)
        transmit_fields(line);
    else
        encode_line(line, in_workspace ? ANY_MARK : NEW_ENHANCEMENT);
    transmit_new_line();
}

// Either

void hard_copy_line(uint8_t printers, const Line *line, bool in_workspace) {
    if (printers & INTEGRAL_PRINTER)
        print_line(line, in_workspace);
    if (printers & EXTERNAL_PRINTER)
        transmit_line(line, in_workspace);
}

void hard_copy_record(uint8_t printers, const uint8_t *codes, uint16_t count) {
    if (printers & INTEGRAL_PRINTER)
        print_record(codes, count);
    if (printers & EXTERNAL_PRINTER)
        output_codes(transmit, codes, count);
}

void hard_copy_feed(uint8_t printers) {
    if (printers & INTEGRAL_PRINTER)
        end_line();
    if (printers & EXTERNAL_PRINTER)
        transmit_new_line();
}

void hard_copy_new_page(uint8_t printers) {
    if (printers & INTEGRAL_PRINTER)
        new_page();
    if (printers & EXTERNAL_PRINTER)
        transmit_padded(FF);
}

void hard_copy_finish(uint8_t printers) {
    if (printers & INTEGRAL_PRINTER)
        wait_for_printer();
}

bool hard_copy_is_connected(uint8_t printer) {
    if (printer == INTEGRAL_PRINTER)
        return !(printer_state() & PRINTER_ABSENT);
    return uart_lines(PORTS - 1) & (CLEAR_TO_SEND | DATA_MODE);
}

bool hard_copy_is_busy(uint8_t printers) {
    if ((printers & INTEGRAL_PRINTER) && printer_state() == PRINTER_BUSY)
        return true;
    return (printers & EXTERNAL_PRINTER) && PRINTER_PORT->queue_in != PRINTER_PORT->queue_out;
}

bool hard_copy_has_fault(uint8_t printer) {
    return printer == INTEGRAL_PRINTER && (printer_state() & PRINTER_FAULT);
}
