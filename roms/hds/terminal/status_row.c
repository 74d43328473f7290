#include "status_row.h"

#include "commands.h"
#include "parser.h"
#include "setup_mode.h"
#include "state.h"
#include "text_memory.h"
#include "viewport.h"

// Composing a line takes as long as a dozen characters do to arrive, so it is not done every frame.
enum { FRAMES_BETWEEN_DRAWINGS = 6 };

uint8_t status_device, status_kind;
bool status_row_is_stale;

static bool is_shown;
static uint8_t frames_to_wait;

const Cell *status_row_cells(void) {
    return is_shown || config.background_row == NONE ? STATUS_CELLS : rows[config.background_row];
}

static void draw(void) {
    const char *character = status_text;
    uint8_t *byte = (uint8_t *)STATUS_CELLS;
    status_compose(status_device, status_kind);
    for (uint8_t count = WIDE; count; count--) {
        *byte++ = INVERSE;
        *byte++ = *character++;
    }
    if (in_setup)
        setup_mark_field();
}

void status_row_tick(void) {
    if (frames_to_wait) {
        frames_to_wait--;
    } else if (is_shown && status_row_is_stale) {
        frames_to_wait = FRAMES_BETWEEN_DRAWINGS;
        status_row_is_stale = false;
        draw();
    }
}

void status_row_changed(void) {
    status_row_is_stale = view_is_stale = true;
    frames_to_wait = 0;
}

void status_row_show(uint8_t device, uint8_t kind) {
    if (in_setup)
        return;
    status_device = device;
    status_kind = kind;
    is_shown = true;
    status_row_changed();
}

void status_row_hide(void) {
    if (status_kind == ALERT_STATUS) {
        status_device = KEYBOARD;
        status_kind = USER_STATUS;
    }
    is_shown = false;
    view_is_stale = true;
    brush.attributes = 0;
    brush.code = ' ';
    cells_fill(STATUS_CELLS, WIDE);
}

void status_row_reset(void) {
    status_device = KEYBOARD;
    status_kind = USER_STATUS;
    alert_key = NONE;
    in_setup = false;
    status_row_hide();
}

void alert_raise(void) {
    if (!config.alerts_on_request)
        status_row_show(KEYBOARD, ALERT_STATUS);
}

void alert_show_key(uint8_t key) {
    alert_key = key;
    alert_raise();
}

void alert_withdraw(void) {
    if (status_kind == ALERT_STATUS)
        status_row_hide();
}

// Each kind in turn, and within the first three the keyboard and then the lines.
static void show_next(void) {
    if (!is_shown || status_kind == ALERT_STATUS)
        status_row_show(KEYBOARD, USER_STATUS);
    else if (status_kind >= TABS_STATUS || status_device == LINE_3)
        status_row_show(KEYBOARD, status_kind + 1);
    else
        status_row_show(status_device == KEYBOARD ? LINE_1 : status_device + 1, status_kind);
}

void display_status_line(void) {
    uint8_t device = named_device(sequence.values[0]), kind = sequence.values[1];
    if (device == NONE || kind > STATUS_KINDS)
        refuse();
    else if (!sequence.values[0])
        show_next();
    else
        status_row_show(device, kind ? kind - 1 : USER_STATUS);
}

void toggle_status_line(void) {
    if (sequence.values[0] > 1 || in_setup)
        refuse();
    else if (is_shown || sequence.values[0])
        status_row_hide();
    else
        status_row_show(status_device, status_kind);
}

void set_background_line(void) {
    uint8_t number = sequence.values[0];
    if (number > WINDOWS) {
        refuse();
        return;
    }
    state_store();
    config.background_row = number ? config.windows[--number].cursor.row : NONE;
    view_is_stale = true;
}
