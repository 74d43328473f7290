// The eight soft keys.
#pragma once

#include "labels.h"
#include "model.h"

// The values of ESC & f's parameter a.
typedef enum { USER_KEY_NORMAL, USER_KEY_LOCAL, USER_KEY_TRANSMIT, USER_KEY_TYPES } UserKeyType;

typedef struct {
    UserKeyType type;
    uint8_t length;
    char label[USER_LABEL_LENGTH]; // padded with blanks
    uint8_t string[USER_STRING_LENGTH];
} UserKey;

extern UserKey user_keys[FUNCTION_KEYS];

void user_keys_reset(void);
void user_key_press(uint8_t index);

// ESC & f
extern const Family user_key_definition;
