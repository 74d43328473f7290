#include "datacomm.h"

#include "blocks.h"
#include "board.h"
#include "input.h"
#include "key_tree.h"
#include "port.h"
#include "product.h"
#include "settings.h"
#include "terminal.h"
#include "text.h"
#include "workspace.h"

// Selecting a workspace costs as much as several bytes, so each port has a few at a turn.
enum { STEPS_IN_A_TURN = 48 };

bool datacomm_is_behind;

// These are no locals because SDCC would keep them on the stack.
static Port *turn;
static uint8_t steps_left, uart;

static bool omits_terminator;

static void monitor(uint8_t code) {
    bool was_showing = display.showing_functions;
    display.showing_functions = true;
    interpret_from_port(port->index, code);
    display.showing_functions &= was_showing;
}

// The host may ask anywhere, even inside an escape sequence.
static bool acknowledge(void) {
    if (!port->config.enq_ack || port->monitoring)
        return false;
    datacomm_send(ACK);
    interpreter_run(&port->protocol->end_block);
    return true;
}

// Returns false, with nothing taken, at any code but those of plain lines.
static bool accept_plain(void) {
    uint8_t code = ring_take_line_end(uart);
    if (code == CR || code == LF) {
        interpreter_run(&model_controls[code]);
        return true;
    }
    uint8_t count = code >= ' ' ? text_plain_room() : 0;
    if (count)
        count = ring_take_text(display.line->cells + display.column, WITH_COUNT(uart, count));
    text_pass(count);
    return count;
}

// Plain lines that have piled up take a shorter way, and their text goes straight into its cells.
static void accept_lines(void) {
    bool (*has_text)(void) = port->protocol->has_text;
    if (!has_text || !has_text())
        return;
    uart = port->index;
    while (steps_left && accept_plain())
        steps_left--;
    port_resume_host();
    display_reveal_column();
}

static void accept(uint8_t code) {
    if ((code == ENQ && acknowledge()) || !modes.remote)
        return;
    if (port->monitoring)
        monitor(code);
    else if (interpret_from_port(port->index, code))
        accept_lines();
}

static bool take_step(void) {
    int16_t code = port->protocol->receive();
    if (code < 0)
        return false;
    if ((uint16_t)code >> 8) {
        port->has_error = true;
        accept(DEL);
    } else {
        accept(code);
    }
    return true;
}

static void discard(void) {
    Port *selected = port;
    port = turn;
    while (port->protocol->receive() != NOTHING) {
    }
    port = selected;
}

static bool serve(void) {
    if (!turn->ring->count && turn->config.type != MULTIPOINT)
        return false;
    if (turn->workspace == NO_WORKSPACE) {
        discard();
        return false;
    }
    workspace_select(turn->workspace);
    // A sequence may attach the port to another workspace, or select one.
    for (steps_left = STEPS_IN_A_TURN; steps_left;) {
        steps_left--;
        if (port != turn || terminal_holds_workspace() || !take_step())
            return steps_left != STEPS_IN_A_TURN - 1;
    }
    datacomm_is_behind = true;
    return true;
}

bool datacomm_serve(void) {
    bool busy = datacomm_is_behind = false;
    for (turn = ports; turn != ports + PORTS; turn++)
        busy |= serve();
    return busy;
}

void datacomm_send(uint8_t code) {
    if (port)
        port->protocol->send(code);
    terminal_poll();
}

static void end_line(void) {
    datacomm_send(CR);
    if (term->auto_line_feed)
        datacomm_send(LF);
}

void datacomm_warn(void) {
    datacomm_send(DC2);
    if (model_traits.warning_ends_line && !term->page_mode)
        end_line();
}

void datacomm_begin_block(uint8_t kind) {
    model_begin_block(kind);
}

void datacomm_omit_terminator(void) {
    omits_terminator = true;
}

void datacomm_end_block(void) {
    if (omits_terminator) {
        omits_terminator = false;
    } else if (workspace_is_in_page_mode()) {
        datacomm_send(term->block_terminator);
    } else {
        end_line();
    }
    if (port->protocol->end_block)
        port->protocol->end_block();
    terminal_touch();
}

void datacomm_break(void) {
    if (port && term->remote)
        port->protocol->press_break();
    terminal_touch();
}

void datacomm_hang_up(void) {
    if (port)
        port_hang_up();
}

void datacomm_monitor_on(void) {
    if (!port) {
        error_show("MONITOR MODE INVALID");
        return;
    }
    port->monitoring = true;
    port_stop_pacing();
}
