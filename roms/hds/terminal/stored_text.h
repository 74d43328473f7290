// What the programmable keys and the three messages hold.
#pragma once

#include "avt.h"

// Fields: F1-F12, the same shifted, PF1-PF4 and the numeric pad, and then the messages.
enum {
    FUNCTION_KEYS = 12,
    FIRST_PAD_KEY = 2 * FUNCTION_KEYS,
    PF_KEYS = 4,
    KEYS = FIRST_PAD_KEY + 19,
    ALERT = KEYS,
    ANSWERBACK,
    LATENT,
    FIELDS,
};
enum { ALERT_SIZE = 40, ANSWERBACK_SIZE = 20, LATENT_SIZE = 80 };

// As ESC [ key ; n u numbers them.
enum { EXECUTES_TEXT, TRANSMITS_TEXT, EXECUTES_DEFAULT, TRANSMITS_DEFAULT, AS_AT_POWER_UP = 9 };
extern uint8_t key_actions[KEYS];

typedef struct {
    uint8_t *start;
    uint16_t length;
} Text;

// The two messages that NVM keeps.
typedef struct {
    uint8_t answerback_length, latent_length;
    uint8_t answerback[ANSWERBACK_SIZE], latent[LATENT_SIZE];
} Messages;
extern Messages messages;

// Whether this is the model with more than four pages.
bool has_extra_pages(void);
// Empties the keys, gives them the pages that the display does without, and adopts `messages`.
void stored_reset(void);
void key_set_default(uint8_t key, uint8_t action);

// The field that has the manual's number, or NONE; and the reverse, for a key.
uint8_t field_numbered(uint8_t number);
uint8_t key_number(uint8_t key);

const Text *stored_text(uint8_t field);
// NONE beyond the end.
uint8_t stored_byte(uint8_t field, uint16_t offset);
void stored_begin(uint8_t field, uint8_t action);
// False if the keys' memory is full. A message that is too long is cut short.
bool stored_append(uint8_t field, uint8_t byte);
void stored_end(uint8_t field);
uint16_t stored_room(void);
