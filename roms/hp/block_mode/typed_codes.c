#include "typing.h"

#include "blocks.h"
#include "configuration.h"
#include "datacomm.h"
#include "devices.h"
#include "forms.h"
#include "input.h"
#include "key_tree.h"
#include "port.h"
#include "tabs.h"
#include "tones.h"
#include "workspace.h"

static const char no_port[] = "NO PORT ATTACHED TO WORKSPACE";

// What follows ESC is no text, though the terminal does not interpret it.
static bool after_escape;

bool typing_is_transmitted(void) {
    return term->remote && !workspace_is_in_block_mode() && !blocks_are_modifying();
}

static void mark_start_of_text(void) {
    Line *line = display.line;
    if (display.row < display.rows && display.row + 1 >= display_text_rows() &&
        (!line->start_of_text || display.column < line->start_of_text))
        line->start_of_text = display.column + 1;
}

// A field is checked before its character leaves, since the host's echo will not be.
static bool transmit(uint8_t code) {
    bool is_text = code >= ' ' && code != DEL && !after_escape;
    after_escape = code == ESC;
    if (is_text && !display.format)
        mark_start_of_text();
    else if (is_text && forms_enter_field() && !forms_accept(code))
        return false;
    datacomm_send(code);
    return true;
}

void type_copied_code(uint8_t code) {
    if (!port || !typing_is_transmitted() || (transmit(code) && term->local_echo))
        interpret_from_keyboard(code);
}

static void deliver(uint8_t code) {
    if (!port && typing_is_transmitted()) {
        error_show(no_port);
        if (!term->local_echo)
            return;
    }
    type_copied_code(code);
}

void type_code(uint8_t code) {
    deliver(code);
    if (code == CR && term->auto_line_feed)
        deliver(LF);
}

void type_locally(uint8_t code) {
    interpret_from_keyboard(code);
    if (code == CR && term->auto_line_feed)
        interpret_from_keyboard(LF);
}

static bool functions_are_typed(void) {
    return display.showing_functions ||
           (term->transmit_functions && port && typing_is_transmitted());
}

void type_function(uint8_t letter) {
    if (functions_are_typed()) {
        deliver(ESC);
        deliver(letter);
    } else {
        interpret_function(letter);
    }
}

void type_sequence(const char *text) {
    bool typed = functions_are_typed();
    for (uint8_t code = ESC; code; code = *text++) {
        if (typed)
            deliver(code);
        else
            interpret_from_keyboard(code);
    }
}

static bool tabs_are_spelt_out(void) {
    return active.global.tab_is_spaces && !display.format && !display.showing_functions;
}

static void spell_out_tab(uint8_t stop) {
    uint8_t column = display.column;
    if (stop == NO_COLUMN) {
        tones_bell();
        return;
    }
    for (; column < stop; column++)
        deliver(' ');
    for (; column > stop; column--)
        deliver(BS);
}

void type_tab(void) {
    if (tabs_are_spelt_out())
        spell_out_tab(tab_next_stop());
    else
        deliver(HT);
}

void type_back_tab(void) {
    if (tabs_are_spelt_out())
        spell_out_tab(tab_previous_stop());
    else
        type_function('i');
}

void type_enter(void) {
    if (!term->remote)
        devices_copy_workspace();
    else if (port)
        blocks_enter();
    else if (term->block)
        workspace->enter_remembered = true;
    else
        error_show(no_port);
}

void typing_recall_enter(void) {
    if (workspace->enter_remembered) {
        workspace->enter_remembered = false;
        type_enter();
    }
}
