#include "key_input.h"

#include "bell.h"
#include "cursor_pad.h"
#include "function_keys.h"
#include "parser.h"
#include "scheduler.h"
#include "setup_mode.h"
#include "state.h"
#include "stored_text.h"

enum { QUEUE_SIZE = 32 };

static uint8_t queue[QUEUE_SIZE];
static volatile uint8_t head;
static uint8_t tail;
static volatile uint8_t urgent;

static bool is_urgent(uint8_t code) {
    enum { BREAK_INDEX = 2, ESC_INDEX = 14 };
    if (code == (KEY_BREAK | SHIFTED))
        return config.pad[BREAK_INDEX][1] == PAD_EXECUTES;
    return code == (KEY_ESC | SHIFTED) && config.pad[ESC_INDEX][1] == PAD_EXECUTES;
}

void key_received(uint8_t code) {
    // The HDS 200 has a key of its own for Halt and Reset.
    if (code == KEY_RESET)
        code = KEY_ESC | SHIFTED;
    else if (code == (KEY_RESET | SHIFTED))
        code = KEY_BREAK | SHIFTED;
    if (is_urgent(code) && !config.keyboard_locked)
        urgent = code;
    else if ((uint8_t)(head - tail) != QUEUE_SIZE)
        queue[head++ % QUEUE_SIZE] = code;
}

bool keys_waiting(void) {
    return head != tail;
}

bool keys_urgent(void) {
    return urgent;
}

void keys_type(uint8_t byte) {
    if (config.caps_lock && !sequence.next && byte >= 'a' && byte <= 'z')
        byte -= 'a' - 'A';
    obey(byte);
}

// The programmable key that has this code, or NONE.
static uint8_t programmable_key(uint8_t code) {
    enum { ENTER = FIRST_PAD_KEY + PF_KEYS, PAD_TAB = ENTER + 2, PAD_MINUS };
    uint8_t plain = code & ~SHIFTED;
    if (plain >= KEY_F1 && plain < KEY_PF1)
        return plain - KEY_F1 + (code & SHIFTED ? FUNCTION_KEYS : 0);
    if (plain >= KEY_PF1 && plain < KEY_PF1 + PF_KEYS)
        return plain - KEY_PF1 + FIRST_PAD_KEY;
    if (plain == KEY_ENTER || plain == KEY_PAD_COMMA)
        return plain - KEY_ENTER + ENTER;
    if (plain >= KEY_PAD_MINUS && plain <= KEY_PAD_9)
        return plain - KEY_PAD_MINUS + PAD_MINUS;
    return plain == KEY_PAD_TAB ? PAD_TAB : NONE;
}

static void press_special(uint8_t code) {
    static const uint8_t controls[] = {ESC, HT, BS, RUB, LF};
    uint8_t key = programmable_key(code);
    code &= ~SHIFTED;
    if (key != NONE) {
        // Straight after ESC [, a function key stands for its own number.
        if (key >= FIRST_PAD_KEY + PF_KEYS || !parser_take_number(key_number(key)))
            field_invoke(key);
    } else if (code >= KEY_ESC && code <= KEY_LINE_FEED) {
        obey(controls[(uint8_t)(code - KEY_ESC)]);
    } else if (code == KEY_CAPS_LOCK) {
        config.caps_lock = !config.caps_lock;
    }
}

void keys_obey_next(void) {
    uint8_t code = urgent;
    if (code) {
        tail = head;
        urgent = 0;
        pad_press(code);
        return;
    }
    code = queue[tail++ % QUEUE_SIZE];
    if (config.keyboard_locked)
        bell_ring();
    else if (in_setup)
        setup_press(code);
    else if (code <= RUB)
        keys_type(code);
    else if (!pad_press(code))
        press_special(code);
}
