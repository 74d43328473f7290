// The keyboard controller: keys, the knob, the beeper and the 10 ms tick.
//
// It reports strokes, and repeats them itself. Each is passed on as two states of a key matrix.

#include <string.h>

#include "board.h"
#include "console_board.h"
#include "io_9816.h"

enum { OUTPUT_FULL = 0x01, INPUT_FULL = 0x02 };
// The top half of the status.
enum { IS_TICK = 0x10, SHIFT_UP = 0x10, CONTROL_UP = 0x20, IS_KEY = 0x80, IS_KNOB = 0xC0 };
enum {
    READ_NATIONALITY = 0x12,
    ALLOW_KEYS_AND_TICKS = 0x54,
    SET_REPEAT_DELAY = 0xA0,
    SET_REPEAT_RATE = 0xA2,
    BEEP = 0xA3,
    SET_KNOB_RATE = 0xA6,
    ACKNOWLEDGE_NMI = 0xB2,
};
// Times are in ticks, and count up to zero. The pitch is in steps of 81 Hz.
enum { REPEAT_DELAY = -50, REPEAT_RATE = -4, BEEP_LENGTH = -10, BEEP_PITCH = 8 };
enum { DOWN = 0x22, UP = 0x23, LEFT = 0x26, RIGHT = 0x27, PULSES_PER_STEP = 3 };
enum { QUEUE_SIZE = 32 };

volatile uint8_t board_frames;

static volatile struct {
    uint8_t position;
    uint8_t status;
} queue[QUEUE_SIZE];
static volatile uint8_t queue_in, queue_out;
static volatile bool reset_pressed;
static uint8_t nationality;

static void await_controller(void) {
    while (controller_status & INPUT_FULL) {
    }
}

static void send(volatile uint8_t *port, uint8_t byte) {
    await_controller();
    *port = byte;
}

static void set(uint8_t command, uint8_t value) {
    send(&controller_command, command);
    send(&controller_data, value);
}

static uint8_t answer(void) {
    while (!(controller_status & OUTPUT_FULL)) {
    }
    return controller_data;
}

void controller_start(void) {
    answer(); // the result of its self-test
    send(&controller_command, READ_NATIONALITY);
    nationality = answer();
    set(SET_REPEAT_DELAY, REPEAT_DELAY);
    set(SET_REPEAT_RATE, REPEAT_RATE);
    set(SET_KNOB_RATE, 1);
    send(&controller_command, ALLOW_KEYS_AND_TICKS);
}

uint8_t board_nationality(void) {
    return nationality;
}

// The controller ends a beep by itself.
void board_bell(bool sounding) {
    if (sounding) {
        set(BEEP, BEEP_LENGTH);
        send(&controller_data, BEEP_PITCH);
    }
}

static void enqueue(uint8_t position, uint8_t status) {
    if ((uint8_t)(queue_in - queue_out) == QUEUE_SIZE)
        return;
    queue[queue_in % QUEUE_SIZE].position = position;
    queue[queue_in % QUEUE_SIZE].status = status;
    queue_in++;
}

// The knob stands for the arrow keys: across, or with SHIFT up and down. Clockwise is negative.
static void turn(int8_t pulses, bool across) {
    static int16_t turned;
    for (turned += pulses; turned >= PULSES_PER_STEP; turned -= PULSES_PER_STEP)
        enqueue(across ? LEFT : UP, SHIFT_UP | CONTROL_UP);
    for (; turned <= -PULSES_PER_STEP; turned += PULSES_PER_STEP)
        enqueue(across ? RIGHT : DOWN, SHIFT_UP | CONTROL_UP);
}

INTERRUPT_HANDLER void controller_interrupt(void) {
    static bool odd_tick;
    uint8_t status = controller_status;
    uint8_t data = controller_data;
    if ((status & IS_KNOB) == IS_KNOB) {
        turn(data, status & SHIFT_UP);
    } else if (status & IS_KEY) {
        enqueue(data, status);
    } else if (status & IS_TICK) {
        // The video has no interrupt, so a frame is two ticks.
        odd_tick = !odd_tick;
        board_frames += odd_tick;
    }
}

// The line must be released before the mask comes down, or the interrupt would be taken again.
INTERRUPT_HANDLER void reset_key_interrupt(void) {
    send(&controller_command, ACKNOWLEDGE_NMI);
    await_controller();
    reset_pressed = true;
}

const uint8_t *board_next_keys(void) {
    static uint8_t matrix[KEY_COLUMNS];
    static bool pressed;
    if (pressed) {
        pressed = false;
        return memset(matrix, 0, sizeof matrix);
    }
    if (reset_pressed) {
        reset_pressed = false;
        matrix[0] = 1 << POSITION_RESET;
    } else if (queue_in != queue_out) {
        uint8_t position = queue[queue_out % QUEUE_SIZE].position & 0x7F;
        uint8_t status = queue[queue_out % QUEUE_SIZE].status;
        queue_out++;
        matrix[0] = !(status & SHIFT_UP) << POSITION_SHIFT;
        matrix[0] |= !(status & CONTROL_UP) << POSITION_CONTROL;
        matrix[position / 8] |= 1 << position % 8;
    } else {
        return NULL;
    }
    pressed = true;
    return matrix;
}
