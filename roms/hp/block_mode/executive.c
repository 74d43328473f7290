#include "terminal.h"

#include "board.h"
#include "datacomm.h"
#include "devices.h"
#include "hard_copy.h"
#include "input.h"
#include "keys.h"
#include "port.h"
#include "product.h"
#include "settings.h"
#include "tones.h"
#include "user_keys.h"
#include "workspace.h"

enum { MOST_FRAMES_PUT_OFF = 6 };

static uint8_t frame, frames_put_off;
static bool touched;
// A hard reset waits for the main loop, since it takes the workspaces from under its callers.
static bool reset_is_due;

void terminal_touch(void) {
    touched = true;
}

static void reset(void) {
    reset_is_due = false;
    modes.caps = false;
    input_reset();
    menu_reset();
    labels_reset();
    workspaces_reset();
    hard_copy_reset();
    devices_stop();
    configuration_reset();
    user_keys_reset();
    model_reset();
    terminal_touch();
}

void terminal_hard_reset(void) {
    reset_is_due = true;
}

void terminal_soft_reset(void) {
    uint8_t selected = selected_workspace;
    devices_stop();
    error_clear();
    for (uint8_t index = 0; index <= WORKSPACES; index++) {
        workspace_select(index);
        workspace->keyboard_locked = workspace->enter_remembered = false;
        workspace->pause_frames = 0;
        display_functions_off();
        transfers_cancel();
    }
    workspace_select(selected);
    tones_bell();
}

void terminal_press_reset(void) {
    ports_clear();
    input_reset();
    terminal_soft_reset();
}

static void refresh(void) {
    uint8_t selected = selected_workspace;
    Port *in_use = port;
    touched = false;
    frames_put_off = 0;
    workspace_select_keyboards();
    model_refresh();
    labels_refresh();
    workspace_select(selected);
    port = in_use;
}

static void begin_frame(void) {
    frame = board_frames;
    tones_each_frame();
    keyboard_scan();
    ports_each_frame();
    for (Workspace *paused = workspaces; paused <= workspaces + WORKSPACES; paused++) {
        if (paused->pause_frames && --paused->pause_frames == 0)
            touched = true;
    }
    // A picture costs as much as twenty characters, so the host comes first.
    if (touched && (!datacomm_is_behind || ++frames_put_off == MOST_FRAMES_PUT_OFF))
        refresh();
    model_draw_indicators();
}

void terminal_poll(void) {
    if (frame != board_frames) {
        touched = true;
        datacomm_is_behind = false;
        begin_frame();
    }
}

bool terminal_sleep(void) {
    board_sleep();
    terminal_poll();
    return !keyboard_holds(KEY_RESET);
}

void terminal_wait(uint8_t frames) {
    uint8_t start = board_frames;
    while ((uint8_t)(board_frames - start) < frames && terminal_sleep()) {
    }
}

uint8_t terminal_frames(uint8_t tenths_of_a_second) {
    return active.global.fifty_hertz ? 5 * tenths_of_a_second : 6 * tenths_of_a_second;
}

void terminal_pause(void) {
    workspace->pause_frames = terminal_frames(10);
}

bool terminal_holds_workspace(void) {
    if (reset_is_due || workspace->pause_frames)
        return true;
    return devices_are_copying ? devices_use_workspace() : false;
}

bool terminal_await_workspace(void) {
    uint8_t selected = selected_workspace;
    while (!reset_is_due && terminal_holds_workspace()) {
        if (keyboard_interrupts())
            devices_interrupt();
        terminal_poll();
        if (!devices_serve() && !terminal_sleep())
            return false;
        workspace_select(selected);
    }
    return !reset_is_due && !keyboard_holds(KEY_RESET) && display.rows;
}

void main(void) {
    reset();
    model_start();
    for (;;) {
        if (frame != board_frames) {
            begin_frame();
            keys_serve();
            model_each_frame();
        }
        if (reset_is_due) {
            reset();
            tones_bell();
        }
        if (datacomm_serve() | devices_serve())
            touched = true;
        else
            board_sleep();
    }
}
