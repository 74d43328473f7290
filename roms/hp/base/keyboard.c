#include "keyboard.h"

#include <string.h>

#include "board.h"
#include "product.h"

enum { QUEUE_SIZE = 16, REPEAT_DELAY_FRAMES = 30, REPEAT_FRAMES = 2 };

Keystroke keystroke;

static Keystroke queue[QUEUE_SIZE];
static uint8_t queue_in, queue_out;

static uint8_t known[KEY_COLUMNS];
static bool scanned_before;
static uint8_t shifts_down;
static bool control_down, extend_down, return_down, num_down, num_latched;

// The last key pressed, for as long as it stays down.
static struct {
    const KeyCap *cap;
    uint8_t frames;
    bool repeating;
} held;

void keyboard_reset(void) {
    num_latched = false;
}

// The numeric pad that is embedded in the letters.
static uint8_t on_pad(uint8_t key) {
    static const char keys[] = "mjkluio789";
    for (uint8_t digit = 0; keys[digit]; digit++) {
        if (keys[digit] == key)
            return KEY_PAD('0') + digit;
    }
    return key == ',' || key == '.' ? KEY_PAD(key) : key;
}

static void enqueue(void) {
    if ((uint8_t)(queue_in - queue_out + extend_down) >= QUEUE_SIZE)
        return;
    if (extend_down)
        queue[queue_in++ & (QUEUE_SIZE - 1)].key = KEY_EXTEND;
    uint8_t key = shifts_down ? held.cap->shifted : held.cap->plain;
    Keystroke *stroke = &queue[queue_in++ & (QUEUE_SIZE - 1)];
    stroke->key = num_down || num_latched ? on_pad(key) : key;
    stroke->shift = shifts_down != 0;
    stroke->control = control_down;
    stroke->repeated = held.repeating;
    stroke->is_on_pad = KEY_IS_PAD(held.cap->plain);
}

static bool is_modifier(uint8_t key) {
    return key >= KEY_SHIFT && key <= KEY_NUM;
}

static void move_modifier(uint8_t key, bool down) {
    if (key == KEY_SHIFT) {
        shifts_down += down ? 1 : -1;
    } else if (key == KEY_CONTROL) {
        control_down = down;
    } else if (key == KEY_EXTEND) {
        extend_down = down;
    } else {
        num_down = down;
        if (down)
            num_latched = shifts_down != 0;
    }
}

static void move_key(const KeyCap *cap, bool down) {
    uint8_t key = cap->plain;
    if (key == KEY_RETURN)
        return_down = down;
    if (!down) {
        if (held.cap == cap)
            held.cap = NULL;
    } else if (control_down && shifts_down && (key == KEY_BREAK || key == KEY_RESET)) {
        // The keys are still down when the firmware starts again.
        if (scanned_before)
            board_restart();
    } else if (key) {
        held.cap = cap;
        held.frames = REPEAT_DELAY_FRAMES;
        held.repeating = false;
        enqueue();
        if (key >= KEY_SHIFT && key < KEY_F1)
            held.cap = NULL;
    }
}

// Takes note of the modifiers, or of the other keys, that have moved.
static void follow_matrix(const uint8_t *matrix, bool modifiers) {
    for (uint8_t column = 0; column < KEY_COLUMNS; column++) {
        uint8_t moved = known[column] ^ matrix[column];
        const KeyCap *cap = &model_keymap[column * 8];
        for (uint8_t row = 1; moved; moved &= ~row, row <<= 1, cap++) {
            if (!(moved & row) || is_modifier(cap->plain) != modifiers)
                continue;
            known[column] ^= row;
            bool down = (known[column] & row) != 0;
            if (modifiers)
                move_modifier(cap->plain, down);
            else
                move_key(cap, down);
        }
    }
}

static void repeat(void) {
    held.frames = REPEAT_FRAMES;
    held.repeating = true;
    // Repeats do not pile up, so that they end when the key is let go.
    if (queue_in == queue_out)
        enqueue();
}

void keyboard_scan(void) {
    const uint8_t *matrix;
    while ((matrix = board_next_keys()) != NULL) {
        follow_matrix(matrix, true);
        follow_matrix(matrix, false);
    }
    if (held.cap && --held.frames == 0)
        repeat();
    scanned_before = true;
}

bool keyboard_next(void) {
    if (queue_in == queue_out)
        return false;
    // Assigned, it would be moved in words, which a 68000 cannot fetch from an odd address.
    memmove(&keystroke, &queue[queue_out++ & (QUEUE_SIZE - 1)], sizeof keystroke);
    return true;
}

bool keyboard_is_repeating(void) {
    return held.cap && held.repeating;
}

bool keyboard_holds(uint8_t key) {
    for (uint8_t index = queue_out; index != queue_in; index++) {
        if (queue[index & (QUEUE_SIZE - 1)].key == key)
            return true;
    }
    return false;
}

bool keyboard_interrupts(void) {
    bool interrupts = return_down || keyboard_holds(KEY_RETURN);
    if (interrupts)
        queue_out = queue_in;
    return interrupts;
}
