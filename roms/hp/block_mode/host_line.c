#include "datacomm.h"

#include "blocks.h"
#include "board.h"
#include "input.h"
#include "key_tree.h"
#include "port.h"
#include "product.h"
#include "terminal.h"
#include "text.h"
#include "workspace.h"

// Selecting a workspace costs as much as several bytes, so each port has a few at a turn.
enum { BYTES_IN_A_TURN = 32 };

static bool omits_terminator;

static void monitor(uint8_t code) {
    bool was_showing = display.showing_functions;
    display.showing_functions = true;
    interpret_from_port(port->index, code);
    display.showing_functions &= was_showing;
}

static void accept(int16_t code) {
    if (code == ENQ && port->config.enq_ack && !port->monitoring) {
        // The host may ask anywhere, even inside an escape sequence.
        datacomm_send(ACK);
        if (port->protocol->end_block)
            port->protocol->end_block();
        return;
    }
    if (code >= DAMAGED) {
        port->has_error = true;
        code = DEL;
    }
    if (!term->remote)
        return;
    if (port->monitoring)
        monitor(code);
    else
        interpret_from_port(port->index, code);
}

static bool discard(Port *turn) {
    Port *selected = port;
    port = turn;
    while (port->protocol->receive() != NOTHING) {
    }
    port = selected;
    return false;
}

static bool serve(Port *turn) {
    if (!turn->count && turn->config.type != MULTIPOINT)
        return false;
    if (turn->workspace == NO_WORKSPACE)
        return discard(turn);
    workspace_select(turn->workspace);
    uint8_t served = 0;
    // A sequence may attach the port to another workspace, or select one.
    for (; served < BYTES_IN_A_TURN && port == turn && !terminal_holds_workspace(); served++) {
        int16_t code = port->protocol->receive();
        if (code == NOTHING)
            break;
        accept(code);
    }
    return served != 0;
}

bool datacomm_serve(void) {
    bool busy = false;
    for (Port *turn = ports; turn < ports + PORTS; turn++)
        busy |= serve(turn);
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
