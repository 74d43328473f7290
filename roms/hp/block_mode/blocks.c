#include "blocks.h"

#include <string.h>

#include "board.h"
#include "cursor.h"
#include "datacomm.h"
#include "encoding.h"
#include "forms.h"
#include "input.h"
#include "place.h"
#include "product.h"
#include "settings.h"
#include "terminators.h"
#include "workspace.h"

// ESC & x's parameter d. Without it, the extent is a line, a field, or in page mode everything.
enum { BY_MODE, TO_END_OF_LINE, TO_END_OF_WINDOW, TO_END_OF_WORKSPACE };

// The transfer under way.
static const Pending *pending;
static bool is_at_start;

static bool send_given(const Ending *ending) {
    output_codes(datacomm_send, ending->codes, ending->length);
    return ending->given;
}

static void end_line(bool line_feed) {
    if (send_given(&pending->line_ending))
        return;
    datacomm_send(CR);
    if (line_feed)
        datacomm_send(LF);
}

static void separate_fields(void) {
    if (!send_given(&pending->line_ending))
        datacomm_send(term->field_separator);
}

static void end_block(void) {
    if (!send_given(&pending->block_ending))
        datacomm_send(term->block_terminator);
}

// The mark where a transfer starts is the one that stopped the transfer before.
static bool stops_at_mark(void) {
    uint8_t marks = line_marks(place.line, place.column);
    bool passes = is_at_start || pending->ignores_terminators;
    is_at_start = false;
    if (passes || !(marks & TERMINATOR))
        return false;
    if (term->clear_terminator)
        line_set_marks(place.line, place.column, marks & ~TERMINATOR);
    return true;
}

// Sends from `place` up to the column `end`, and the characters of those before `text_end`.
// Returns whether a terminator stopped it, and leaves `place` after what was sent.
static bool send_cells(uint8_t end, uint8_t text_end) {
    bool stopped = false;
    encoder_begin(datacomm_send, !display.format);
    for (; place.column < end && !stopped; place.column++) {
        if ((stopped = stops_at_mark()))
            break;
        encode_marks(place.line, place.column, ANY_MARK);
        stopped = !pending->ignores_terminators && terminator_is_shown();
        if (!stopped && place.column < text_end)
            encode_character(cell_read(place.line->cells + place.column));
    }
    encoder_end();
    is_at_start = false;
    return stopped;
}

static bool send_rest_of_line(void) {
    uint8_t extent = line_extent(place.line);
    return send_cells(extent, extent > place.line->length ? extent - 1 : extent);
}

static bool send_rest_of_field(void) {
    do {
        uint8_t end = forms_field_end();
        if (send_cells(end, end))
            return true;
    } while (forms_continue_field());
    return !(line_marks(place.line, place.column) & FIELD_START) && stops_at_mark();
}

static bool has_text_left(void) {
    uint8_t text_rows = display_text_rows();
    return display.row + 1 < text_rows || display.column < line_extent(display.line);
}

static void send_line(void) {
    bool is_echoed = term->local_echo && model_traits.modify_is_like_character_mode;
    uint8_t start = pending->modifies && !is_echoed ? display.column : 0;
    bool is_empty = display.column >= line_extent(display.line) &&
                    (!workspace_is_in_block_mode() || !has_text_left());
    bool stopped = !is_empty && send_rest_of_line();
    if (stopped || is_empty)
        end_block();
    end_line(term->auto_line_feed);
    if (stopped) {
        cursor_to_place();
        return;
    }
    if (is_empty)
        return;
    if (workspace_is_in_page_mode())
        end_block();
    display.column = start;
    if (term->auto_line_feed)
        display_line_feed();
}

static void send_lines(uint8_t end_row) {
    uint8_t text_rows = display_text_rows();
    if (has_text_left()) {
        while (!send_rest_of_line()) {
            end_line(true);
            if (!place_next_line() || place.row >= end_row || place.row >= text_rows)
                break;
        }
        cursor_to_place();
    } else if (model_traits.empty_page_ends_line) {
        end_line(true);
    }
    end_block();
}

// Goes to the next field that starts before `end_row`.
static bool reach_field(uint8_t end_row) {
    if (place.column >= display.columns && !place_next_line())
        return false;
    uint8_t row = place.row, column = place.column;
    bool found = forms_reach_field(FIELD_START) && place.row < end_row;
    is_at_start &= place.row == row && place.column == column;
    return found;
}

// Returns whether it sent something, and met no terminator.
static bool send_fields(uint8_t end_row, bool only_one) {
    if (!reach_field(end_row))
        return false;
    for (;;) {
        bool stopped = send_rest_of_field();
        Place after;
        after = place;
        if (stopped || only_one || !reach_field(end_row)) {
            place = after;
            cursor_to_place();
            return !stopped;
        }
        separate_fields();
    }
}

static void send_block(void) {
    pending = &workspace->pending;
    uint8_t extent = pending->extent;
    if (extent == BY_MODE && workspace_is_in_page_mode())
        extent = TO_END_OF_WORKSPACE;
    is_at_start = true;
    place_at_cursor();
    datacomm_omit_terminator();
    if (!display.format) {
        if (extent <= TO_END_OF_LINE)
            send_line();
        else
            send_lines(extent == TO_END_OF_WINDOW ? display.top_row + display.height
                                                  : display.rows);
    } else if (extent == TO_END_OF_WORKSPACE) {
        send_fields(display.rows, false);
        end_block();
    } else {
        if (!send_fields(extent == BY_MODE ? display.rows : display.row + 1, extent == BY_MODE))
            end_block();
        end_line(term->auto_line_feed);
    }
    display_reveal_column();
}

bool blocks_are_modifying(void) {
    if (display.format && model_traits.format_overrides_modify)
        return false;
    return (workspace->line_modify || term->modify_all) && !workspace_is_in_block_mode();
}

static bool prepare(void) {
    if (!modes.remote || transfer_is_pending(TRANSFER_LINE))
        return false;
    Pending *options = &workspace->pending;
    options->extent = BY_MODE;
    options->ignores_terminators = options->modifies = false;
    memset(&options->line_ending, 0, sizeof(Ending));
    memset(&options->block_ending, 0, sizeof(Ending));
    return true;
}

static Category category_of_enter(void) {
    bool is_like_block = blocks_are_modifying() && !model_traits.modify_is_like_character_mode;
    return workspace_is_in_block_mode() || is_like_block ? LONG_LINE_MODE : LONG_CHARACTER_MODE;
}

static void go_home(void) {
    cursor_to_corner();
    if (display.format)
        display_go_to_row(0);
}

// Strap J: the block is what lies between the cursor and the terminator before it. Returns false
// if there is one at the cursor already, and so nothing to send.
static bool terminate_and_go_back(void) {
    if (display.format)
        forms_enter_field();
    if (line_marks(display.line, display.column) & TERMINATOR)
        return false;
    terminator_write();
    place_at_cursor();
    if (terminator_find_back()) {
        place.column += terminator_is_shown();
        cursor_to_place();
    } else {
        go_home();
    }
    return true;
}

static void send_nothing(void) {
    pending = &workspace->pending;
    if (!workspace_is_in_page_mode())
        end_block();
}

static void go_to_start_of_text(void) {
    uint8_t start = display.line->start_of_text ? display.line->start_of_text : term->start_column;
    display.column = start <= display.columns ? start - 1 : 0;
}

void blocks_enter(void) {
    if (!prepare())
        return;
    Category category = category_of_enter();
    Action send = send_block;
    if (!blocks_are_modifying())
        model_operator_sends(TRANSFER_LINE);
    if (!workspace_is_in_block_mode()) {
        if (blocks_are_modifying() && !display.format) {
            workspace->pending.modifies = true;
            go_to_start_of_text();
        } else if (!display.format) {
            display.column = model_traits.enter_starts_at_margin ? display.left_margin : 0;
        }
        workspace->line_modify = false;
    } else if (term->auto_terminate) {
        if (!terminate_and_go_back())
            send = send_nothing;
    } else if (settings.inhibit_dc2) {
        // With DC2, placing the cursor is left to the host.
        if (term->page_mode)
            go_home();
        else if (!display.format)
            display.column = 0;
    }
    display_reveal_column();
    transfer_request(TRANSFER_LINE, category, send);
}

void blocks_send_display(void) {
    if ((input_is_from_host() || workspace_is_in_block_mode()) && prepare())
        transfer_request(TRANSFER_LINE, SHORT_REPLY, send_block);
}

static const uint8_t *take_ending(Ending *ending, char letter, const uint8_t *codes) {
    ending->given = sequence_find(letter) != NULL;
    ending->length = sequence_value(letter, 0);
    memmove(ending->codes, codes, ending->length);
    return codes + ending->length;
}

static void request_as_described(void) {
    uint16_t handshake = sequence_value('h', 0);
    uint16_t extent = sequence_value('d', BY_MODE);
    if (handshake > 1 + DC1_DC2_DC1 || extent > TO_END_OF_WORKSPACE ||
        (extent == TO_END_OF_WINDOW && display.format) || !prepare())
        return;
    Pending *options = &workspace->pending;
    options->extent = extent;
    options->ignores_terminators = extent && sequence_find('d')->sign == '-';
    take_ending(&options->block_ending, 't',
                take_ending(&options->line_ending, 'l', input->payload));
    transfer_request(TRANSFER_LINE,
                     handshake ? CHOSEN_HANDSHAKE - 1 + handshake : category_of_enter(),
                     send_block);
}

static void describe(void) {
    uint16_t line_length = sequence_value('l', 0), block_length = sequence_value('t', 0);
    if (line_length <= LONGEST_ENDING && block_length <= LONGEST_ENDING)
        input_collect(line_length + block_length, request_as_described);
}

const Family block_sending = {'x', "hdlt", describe};
