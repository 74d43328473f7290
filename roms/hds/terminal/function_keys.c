#include "function_keys.h"

#include "buffers.h"
#include "commands.h"
#include "jobs.h"
#include "key_input.h"
#include "parser.h"
#include "scheduler.h"
#include "status_row.h"
#include "stored_text.h"

// The limit is what ends a key that executes itself.
enum { DEEPEST = 4 };

typedef struct {
    uint8_t field;
    uint16_t offset;
} Playback;

uint8_t playback_depths[DEVICES];
static Playback playbacks[DEVICES][DEEPEST];

void playback_start(uint8_t device, uint8_t field) {
    if (playback_depths[device] == DEEPEST)
        return;
    Playback *playback = &playbacks[device][playback_depths[device]++];
    playback->field = field;
    playback->offset = 0;
    turn_is_over = true;
}

void playback_cancel(void) {
    memset(playback_depths, 0, sizeof playback_depths);
    turn_is_over = true;
}

bool playback_is_in_latent(void) {
    for (uint8_t depth = 0; depth < playback_depths[requester]; depth++)
        if (playbacks[requester][depth].field == LATENT)
            return true;
    return false;
}

static void enter(uint8_t byte) {
    if (requester == KEYBOARD)
        keys_type(byte);
    else
        obey(byte);
}

// In a text, an escape is CMD, and two are one escape.
void playback_continue(void) {
    Playback *playback = &playbacks[requester][(uint8_t)(playback_depths[requester] - 1)];
    uint8_t byte = stored_byte(playback->field, playback->offset++);
    if (byte == NONE) {
        playback_depths[requester]--;
        turn_is_over = true;
        return;
    }
    if (byte == ESC || byte == list.escape) {
        if (stored_byte(playback->field, playback->offset) == byte)
            playback->offset++;
        else
            byte = CMD;
    }
    enter(byte);
}

static void transmit_default(uint8_t key) {
    if (!send_reply())
        return;
    if (key < FIRST_PAD_KEY) {
        send_message_character(FUNCTION_KEY_ID);
        send(key_number(key));
        send_message_character(END_OF_MESSAGE);
        return;
    }
    key -= FIRST_PAD_KEY;
    send_escape(config.ansi ? "O" : key < PF_KEYS ? "" : "?");
    send("PQRSMlNmnpqrstuvwxy"[key]);
}

static void execute_default(uint8_t key) {
    static const char *const editing[][2] = {
        {"1", "1"}, {"[P", "[P"}, {"[L", "[M"}, {"[K", "[J"}, {"5", "5"},
    };
    if (key < FIRST_PAD_KEY) {
        bool shifted = key >= FUNCTION_KEYS;
        if (shifted)
            key -= FUNCTION_KEYS;
        if (key < COUNT(editing))
            parser_run(editing[key][shifted]);
        return;
    }
    key -= FIRST_PAD_KEY;
    if (key < PF_KEYS && !config.ansi)
        enter(ESC);
    enter("PQRS\r,\t-.0123456789"[key]);
}

void field_invoke(uint8_t field) {
    uint8_t action = field == LATENT ? EXECUTES_TEXT : TRANSMITS_TEXT;
    if (field < KEYS)
        action = key_actions[field];
    if (field == ALERT)
        status_row_show(KEYBOARD, ALERT_STATUS);
    else if (action == EXECUTES_TEXT)
        playback_start(requester, field);
    else if (action == TRANSMITS_TEXT)
        job_send_stored(field);
    else if (action == EXECUTES_DEFAULT)
        execute_default(field);
    else
        transmit_default(field);
}

void execute_key(void) {
    uint8_t field = field_numbered(sequence.values[0]);
    if (field == NONE)
        refuse();
    else
        field_invoke(field);
}
