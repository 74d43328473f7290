// The keys that can be defined: RETURN, f1 to f8, and ENTER.
#pragma once

#include "key_tree.h"

enum { RETURN_KEY, ENTER_KEY = FUNCTION_KEYS + 1, USER_KEYS };
// A string shows as at most a line. The rest is room for enhancements.
enum { USER_LABEL_LENGTH = LABEL_ROWS * LABEL_WIDTH, USER_STRING_ROOM = 160 };

// The values of ESC & f's parameter a.
typedef enum { USER_KEY_NORMAL, USER_KEY_LOCAL, USER_KEY_TRANSMIT, USER_KEY_TYPES } UserKeyType;

typedef struct {
    UserKeyType type;
    uint8_t length;
    Character label[USER_LABEL_LENGTH];
    uint8_t string[USER_STRING_ROOM];
} UserKey;

extern UserKey user_keys[USER_KEYS];

void user_keys_reset(void);
// RETURN has its configured string again.
void user_keys_reset_return(void);
void user_key_press(uint8_t index);
// RETURN, which in some modes is ENTER.
void user_keys_press_return(void);

// ESC & f
extern const Family user_key_definition;
