#include "window_shapes.h"

#include "commands.h"
#include "movement.h"
#include "parser.h"
#include "state.h"
#include "text_memory.h"
#include "viewport.h"

void window_redefined(void) {
    window.region_top = window.top;
    window.region_bottom = window.bottom;
    window.cursor.row = window.start_mark.row = window.saved.cursor.row = window.top;
    window.cursor.column = window.start_mark.column = window.saved.cursor.column = window.left;
    window.saved.region_relative = false;
    window.wrap = 0;
}

void for_each_window(Command command) {
    state_store();
    for (Window *each = config.windows; each != config.windows + WINDOWS; each++) {
        window = *each;
        command();
        *each = window;
    }
    state_load();
}

void select_window(void) {
    uint8_t number = repeat_count() - 1;
    uint8_t device = named_device(sequence.values[1]);
    if (number >= WINDOWS || device == NONE) {
        refuse();
        return;
    }
    config.routes[device].window = number;
    state_select(requester);
    if (device == KEYBOARD)
        view_keyboard_window();
}

// A pair of parameters, counted from 0.
static uint8_t first, last;

// They are numbered from 1, and by default span all `count` places.
static bool read_range(uint8_t index, uint8_t count) {
    first = sequence.values[index];
    last = sequence.values[(uint8_t)(index + 1)];
    if (first)
        first--;
    if (!last)
        last = count;
    last--;
    return first <= last && last < count;
}

void define_window(void) {
    if (read_range(2, column_count)) {
        uint8_t left = first, right = last;
        if (read_range(0, row_count)) {
            window.top = first;
            window.bottom = last;
            window.left = left;
            window.right = right;
            window_redefined();
            if (window_is_watched)
                view_keyboard_window();
            return;
        }
    }
    refuse();
}

void define_scrolling_region(void) {
    if (!read_range(0, window.bottom - window.top + 1)) {
        refuse();
        return;
    }
    window.region_top = window.top + first;
    window.region_bottom = window.top + last;
    cursor_home();
}
