#include "bell.h"

#include "state.h"

// A few rings are told apart; a flood of them must not outlast its cause.
enum { RING_FRAMES = 8, SILENT_FRAMES = 6, MOST_WAITING = 3 };

static uint8_t waiting, frames_left;

void bell_ring(void) {
    if (waiting < MOST_WAITING)
        waiting++;
}

void bell_ring_if_on(void) {
    if (config.bell)
        bell_ring();
}

void bell_tick(void) {
    uint8_t signals = 0;
    if (frames_left) {
        frames_left--;
    } else if (waiting) {
        waiting--;
        frames_left = RING_FRAMES + SILENT_FRAMES;
    }
    if (frames_left > SILENT_FRAMES)
        signals |= BELL;
    if (list_of(KEYBOARD)->inserts)
        signals |= INSERT_LAMP;
    if (config.caps_lock)
        signals |= CAPS_LAMP;
    keyboard_signal(signals);
}
