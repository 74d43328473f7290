// Starting afresh, wholly or in part.
#include "resetting.h"

#include "bell.h"
#include "buffers.h"
#include "commands.h"
#include "diagnostics.h"
#include "function_keys.h"
#include "jobs.h"
#include "nvm.h"
#include "parser.h"
#include "scheduler.h"
#include "status_row.h"
#include "stored_text.h"
#include "text_memory.h"
#include "viewport.h"
#include "window_shapes.h"

enum { SAVE_EVERYTHING = 0, RESTORE_FACTORY = 9, AS_SAVED = 0 };

// What the requester itself has sent since is kept: it is what a padded host would have held back.
static void stop_everything(void) {
    jobs_cancel();
    playback_cancel();
    sequences_cancel();
    tests_repeat = false;
    for (uint8_t number = 0; number < LINES; number++) {
        Line *line = lines[number];
        line_flush(line);
        if (number != requester)
            line->input_tail = line->input_head;
    }
}

static void go_home(void) {
    window.cursor.row = window.region_relative ? window.region_top : window.top;
    window.cursor.column = window.left;
    window.wrap = 0;
}

static void start_from_nvm(uint8_t pages) {
    test_faults &= ~NVM_FAULT;
    if (!nvm_load())
        test_faults |= NVM_FAULT;
    test_was_requested = false;
    config.keyboard_locked = false;
    config.pages = lesser(pages == AS_SAVED ? config.pages : pages, board_pages());
    if (config.pages == 1)
        config.wide = false;
    state_load();
    lines_configure();

    video_set_width(config.wide);
    memory_lay_out();
    memory_blank();
    for_each_window(go_home);
    windows_fit();
    stored_reset();
    if (config.application_keypad)
        keypad_to_application();
    status_row_reset();
    if (test_faults)
        alert_raise();
    view_refresh();
    video_on();
    playback_start(KEYBOARD, LATENT);
}

void power_on(void) {
    memset(job_owners, NONE, sizeof job_owners);
    test_memories();
    start_from_nvm(AS_SAVED);
    interrupts_on();
    bell_ring();
}

// On the real terminal, a latent expression that resets is a loop which only a repair can end.
static bool may_reset(void) {
    if (playback_is_in_latent())
        return false;
    stop_everything();
    return true;
}

void reset_terminal(void) {
    if (may_reset())
        start_from_nvm(AS_SAVED);
}

void save_configuration(void) {
    if (sequence.values[0] == SAVE_EVERYTHING) {
        nvm_save_configuration();
    } else if (sequence.values[0] != RESTORE_FACTORY) {
        refuse();
    } else if (may_reset()) {
        nvm_restore_factory();
        start_from_nvm(AS_SAVED);
    }
}

void set_display_pages(void) {
    uint8_t pages = sequence.values[0];
    if (pages > board_pages())
        refuse();
    else if (may_reset())
        start_from_nvm(pages ? pages : MOST_PAGES);
}

static void halt_window(void) {
    window.region_top = window.top;
    window.region_bottom = window.bottom;
    go_home();
}

void halt_terminal(void) {
    stop_everything();
    for_each_window(halt_window);
    config.screen_top = 0;
    view_is_stale = true;
    view_include(window_of(KEYBOARD)->cursor.row);
}
