#include "terminal.h"

#include <string.h>

#include "board.h"
#include "datacomm.h"
#include "display.h"
#include "keys.h"
#include "product.h"
#include "screen.h"
#include "settings.h"
#include "sources.h"
#include "status.h"
#include "tabs.h"
#include "transfer.h"
#include "user_keys.h"

enum { BELL_FRAMES = 6 };

Settings settings;
Modes modes;

static uint8_t frame;
static uint8_t bell_frames;

void terminal_reset(void) {
    memset(&modes, 0, sizeof modes);
    modes.remote = true;
    display_reset();
    tabs_clear_all();
    interpreter_reset();
    transfers_cancel();
    status_reset();
    user_keys_reset();
    keyboard_reset();
    keys_divert(NULL);
    screen_uncover();
    labels_reset();
    model_reset();
    board_configure();
}

void terminal_bell(void) {
    bell_frames = BELL_FRAMES;
    board_bell(true);
}

static void begin_frame(void) {
    frame = board_frames;
    if (bell_frames && --bell_frames == 0)
        board_bell(false);
    keyboard_scan();
    screen_refresh();
}

void terminal_poll(void) {
    if (frame != board_frames)
        begin_frame();
}

void terminal_sleep(void) {
    board_sleep();
    terminal_poll();
}

void terminal_wait_tenths(uint8_t tenths) {
    for (; tenths; tenths--) {
        uint8_t start = board_frames;
        while ((uint8_t)(board_frames - start) < (settings.fifty_hertz ? 5 : 6))
            terminal_sleep();
    }
}

void terminal_pause(void) {
    terminal_wait_tenths(10);
}

void main(void) {
    board_bell(false);
    terminal_reset();
    screen_refresh();
    board_start_video();
    for (;;) {
        if (frame != board_frames) {
            begin_frame();
            keys_serve();
        }
        uint8_t code = serial_receive();
        if (code != NUL)
            datacomm_accept(code);
        else
            board_idle(frame);
    }
}
