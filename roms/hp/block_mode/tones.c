#include "tones.h"

#include "board.h"
#include "configuration.h"
#include "terminal.h"

enum { BELL_PITCH = 12, BELL_FRAMES = 6, FRAMES_IN_A_UNIT = 4, LONGEST = 15 };

static uint8_t frames_left;

static void sound(uint8_t tone, uint8_t frames) {
    if (active.global.bell && frames) {
        frames_left = frames;
        board_tone(tone);
    }
}

void tones_bell(void) {
    sound(BELL_PITCH | LOUD, BELL_FRAMES);
}

void tones_each_frame(void) {
    if (frames_left && --frames_left == 0)
        board_tone(SILENCE);
}

static void play(void) {
    uint16_t pitch = sequence_value('f', 0);
    uint16_t units = sequence_value('d', 0);
    uint16_t volume = sequence_value('v', 1);
    if (pitch > SILENCE || units > LONGEST || volume > 1)
        return;
    // The notes of a tune follow each other.
    while (frames_left && terminal_sleep()) {
    }
    sound(volume && pitch != SILENCE ? pitch | LOUD : pitch, units * FRAMES_IN_A_UNIT);
}

const Family tone_control = {'t', "fdv", play};
