// Text tabs, which are columns of the screen, and form tabs, which are unprotected fields.
#include "commands.h"
#include "editing.h"
#include "parser.h"
#include "state.h"
#include "text_memory.h"

void tab_to_next_field(void) {
    spot_to_cursor();
    if (!spot_is_protected()) {
        spot_to_field_end();
        spot_next();
    }
    spot_to_field_end();
    spot_next();
    window.cursor = spot;
}

static void tab_to_previous_field(void) {
    spot_to_cursor();
    if (!spot_is_protected()) {
        spot_to_field_start();
        spot_previous();
    }
    spot_to_field_start();
    spot_previous();
    spot_to_field_start();
    window.cursor = spot;
}

static void tab_to_next_stop(void) {
    const bool *stop = &config.tabs[window.cursor.column];
    uint8_t room = window.right - window.cursor.column;
    while (room) {
        room--;
        if (*++stop)
            break;
    }
    window.cursor.column = window.right - room;
}

static void tab_to_previous_stop(void) {
    const bool *stop = &config.tabs[window.cursor.column];
    uint8_t room = window.cursor.column - window.left;
    while (room) {
        room--;
        if (*--stop)
            break;
    }
    window.cursor.column = window.left + room;
}

void tab(void) {
    window.wrap = 0;
    if (list.form_tabs)
        tab_to_next_field();
    else
        tab_to_next_stop();
}

void forward_tab(void) {
    for (uint8_t count = repeat_count(); count; count--)
        tab();
}

void backward_tab(void) {
    for (uint8_t count = repeat_count(); count; count--) {
        if (list.form_tabs)
            tab_to_previous_field();
        else
            tab_to_previous_stop();
    }
}

void set_tab(void) {
    config.tabs[window.cursor.column] = true;
}

// Both commands number these alike, from different starts.
static void clear(uint8_t which) {
    if (which == 0)
        config.tabs[window.cursor.column] = false;
    else if (which == 2 || which == 3)
        memset(config.tabs, false, sizeof config.tabs);
    else
        refuse();
}

void clear_tabs(void) {
    clear(sequence.values[0]);
}

void tab_control(void) {
    if (sequence.values[0])
        clear(sequence.values[0] - 2);
    else
        set_tab();
}
