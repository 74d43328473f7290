#include "modes.h"

#include "commands.h"
#include "movement.h"
#include "parser.h"
#include "rendition.h"
#include "routing.h"
#include "state.h"
#include "status_row.h"
#include "window_shapes.h"

// The numbers lie in three runs: ANSI's, HDS's own, and DEC's.
enum { HDS_BASE = 100, DEC_BASE = 200 };

static bool *const ansi_modes[] = {
    [1] = &list.sends_protected,  [3] = &list.transparent,    [4] = &list.inserts,
    [6] = &list.erases_protected, [12] = &config.full_duplex, [16] = &window.sends_to_cursor,
    [20] = &list.new_line,
};

static bool *const hds_modes[] = {
    [2] = &list.overstrikes,
    [4] = &list.never_scrolls,
    [5] = &list.form_tabs,
    [6] = &list.auto_tabs,
    [7] = &list.cursor_wraps,
    [8] = &list.overwrites_protected,
    [9] = &config.caps_lock,
    [10] = &config.block,
    [11] = &config.local,
    [12] = &config.bell,
    [13] = &config.alerts_on_request,
    [14] = &config.trims_spaces,
    [15] = &config.omits_underlines,
    [16] = &window.sends_from_mark,
    [17] = &config.feeds_before_print,
    [18] = &config.marks_protected,
    [19] = &config.block_cursor,
    [20] = &list.keeps_attributes,
    [21] = &config.underscore_is_text,
    [22] = &config.form_feed_indexes,
    [23] = &config.identifies_as_avt,
};

static bool *const dec_modes[] = {
    [1] = &config.application_pad, [2] = &config.ansi,     [5] = &config.reverse_screen,
    [6] = &window.region_relative, [7] = &list.text_wraps,
};

static bool *flag_of(uint8_t number) {
    if (number < COUNT(ansi_modes))
        return ansi_modes[number];
    number -= HDS_BASE;
    if (number < COUNT(hds_modes))
        return hds_modes[number];
    number -= DEC_BASE - HDS_BASE;
    return number < COUNT(dec_modes) ? dec_modes[number] : NULL;
}

static void select_apl(bool apl) {
    config.sets.normal = ASCII_SET;
    if (apl)
        config.sets.alternate = APL_SET;
    list.uses_alternate_set = list.overstrikes = apl;
    pen_update();
}

// Only the keyboard's own line can unlock it.
static void lock(bool locked) {
    if (locked == config.keyboard_locked || (!locked && reply_line() != config.keyboard_line))
        return;
    config.keyboard_locked = locked;
    if (locked)
        alert_raise();
    else
        alert_withdraw();
}

void mode_set(uint8_t number, bool state) {
    bool *flag = flag_of(number);
    if (flag) {
        bool changes = *flag != state;
        *flag = state;
        if (number == MODE_REGION_RELATIVE)
            cursor_home();
        else if (changes && (number == MODE_FULL_DUPLEX || number == MODE_BLOCK))
            route_keyboard_by_modes();
        else if (changes && number == MODE_LOCAL)
            route_local_or_remote();
    } else if (number == MODE_APL) {
        select_apl(state);
    } else if (number == MODE_LOCKED) {
        lock(state);
    } else if (number == MODE_WIDE) {
        change_width(state);
    } else if (number == MODE_DEC_WIDE) {
        change_width_and_clear(state);
    }
}

void mode_toggle(uint8_t number) {
    mode_set(number, !*flag_of(number));
}

static void change_modes(bool state) {
    const uint8_t *number = sequence.values;
    for (uint8_t count = sequence.count; count; count--, number++) {
        if (sequence.marker == '?') {
            if (*number < COUNT(dec_modes))
                mode_set(DEC_BASE + *number, state);
        } else if (sequence.marker || *number < HDS_BASE) {
            mode_set(*number, state);
        }
    }
}

void set_modes(void) {
    change_modes(true);
}

void reset_modes(void) {
    change_modes(false);
}

void toggle_insert_mode(void) {
    list.inserts = !list.inserts;
}

void transparent_mode_on(void) {
    list.transparent = true;
}

void transparent_mode_off(void) {
    list.transparent = false;
}

void lock_keyboard(void) {
    lock(true);
}

void unlock_keyboard(void) {
    lock(false);
}
