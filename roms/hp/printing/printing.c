#include "printing.h"

#include "cursor.h"
#include "datacomm.h"
#include "display.h"
#include "keyboard.h"
#include "paper.h"
#include "printer.h"
#include "transfer.h"

// The replies to ESC & p.
enum { SUCCEEDED = 'S', FAILED = 'F', INTERRUPTED = 'U' };
// Its parameter c.
enum { LOG_BOTTOM = 11, LOG_TOP = 12, LOG_OFF = 13 };

bool printing_is_available;
static bool logging_bottom, logging_top;
static char completion;

static void log_line(const Line *line) {
    paper_print(line);
}

static void set_logging(uint8_t mode) {
    logging_bottom = mode == LOG_BOTTOM;
    logging_top = mode == LOG_TOP;
    display.on_leave = logging_bottom ? log_line : NULL;
    display.on_discard = logging_top ? log_line : NULL;
}

void printing_reset(void) {
    printing_is_available = printer_is_fitted();
    paper_is_paged = false;
    set_logging(LOG_OFF);
}

// Prints the rows from `row` up to `end`. The cursor follows, unless that would log them again.
static char copy_rows(uint8_t row, uint8_t end) {
    for (const Line *line = line_after(display.first, row); row < end; line = line->next) {
        if (!paper_print(line))
            return FAILED;
        row++;
        if (!logging_bottom && !logging_top) {
            display_go_to_row(row < MEMORY_ROWS ? row : LAST_ROW);
            cursor_to_left_margin();
        }
        if (row < end && keyboard_interrupts())
            return INTERRUPTED;
    }
    return SUCCEEDED;
}

static void copy_line(void) {
    completion = copy_rows(display.row, display.row + 1);
}

static void copy_page(void) {
    uint8_t text_end = display_text_rows();
    uint8_t screen_end = display.top_row + SCREEN_ROWS;
    completion = copy_rows(display.row, text_end < screen_end ? text_end : screen_end);
}

static void copy_all(void) {
    completion = copy_rows(display.row, display_text_rows());
}

static void home_without_logging(void) {
    LineObserver observer = display.on_leave;
    display.on_leave = NULL;
    cursor_home_up();
    display.on_leave = observer;
}

void printing_copy_memory(void) {
    if (printing_is_available) {
        home_without_logging();
        copy_all();
    }
}

void printing_form_feed(void) {
    if (!paper_is_paged)
        return;
    if (logging_top)
        copy_rows(0, display_text_rows());
    else if (logging_bottom && display.line->length)
        paper_print(display.line);
    paper_new_page();
    if (logging_top || logging_bottom) {
        home_without_logging();
        line_clear(display.line);
        display_clear_to_end();
    }
}

static void send_completion(void) {
    datacomm_send(completion);
}

static void control(void) {
    if (!printing_is_available)
        return;
    char command = sequence_terminator();
    uint16_t mode = sequence_value('c', 0);
    if (command == 'B') {
        copy_line();
    } else if (command == 'F') {
        copy_page();
    } else if (command == 'M') {
        copy_all();
    } else if (mode >= LOG_BOTTOM && mode <= LOG_OFF) {
        set_logging(mode);
        completion = SUCCEEDED;
    } else {
        completion = FAILED;
    }
    transfer_request(TRANSFER_COMPLETION, SHORT_REPLY, send_completion);
}

// The larger terminals' source and destination parameters are let through: there is one of each.
const Family printing_control = {'p', "bcfmsd", control};

static void toggle_report(void) {
    paper_toggle_report(keystroke.control);
}

static void toggle_bottom(void) {
    set_logging(logging_bottom ? LOG_OFF : LOG_BOTTOM);
}

static void toggle_top(void) {
    set_logging(logging_top ? LOG_OFF : LOG_TOP);
}

static void feed(void) {
    paper_feed();
}

static const Label label_report = {"REPORT", toggle_report, .state = &paper_is_paged};
static const Label label_test = {"PRT TEST", paper_print_test};
static const Label label_bottom = {"LOG BTM", toggle_bottom, .state = &logging_bottom};
static const Label label_top = {"LOG TOP", toggle_top, .state = &logging_top};
static const Label label_paper = {"PAPER", feed, .repeats = true};
static const Label label_all = {"COPY ALL", copy_all};
static const Label label_page = {"COPYPAGE", copy_page};
static const Label label_line = {"COPYLINE", copy_line};

LabelSet printing_labels = {
    &label_report, &label_test, &label_bottom, &label_top,
    &label_paper,  &label_all,  &label_page,   &label_line,
};
