// The two rows below the text: the tree of function key labels, messages and errors.
#pragma once

#include "interpreter.h"

enum { FUNCTION_KEYS = 8, LABEL_WIDTH = 8, LABEL_ROWS = 2 };
// Besides those in model_label_sets.
enum { USER_KEY_LABELS = 0xFE, NO_LABELS = 0xFF };

// One with small letters leads to other labels, and works while the keyboard is locked. Its
// functions are called with the keyboard's workspace selected.
typedef struct {
    const char *text; // a newline divides its rows; null if it is blank
    void (*action)(uint8_t argument);
    uint8_t argument;
    bool (*is_on)(uint8_t argument); // if so, it has an asterisk
    bool repeats;
    bool (*is_present)(void); // if given, the label is blank unless this is so
} Label;

extern bool labels_are_locked;

void labels_reset(void);
void labels_show(uint8_t set);
uint8_t labels_shown(void);
// The host's message is in their place, until labels_show() is called.
bool labels_are_behind_message(void);
// A user key's label has changed.
void labels_invalidate(void);
void labels_refresh(void);
// Whether the space between the two groups is free for indicators, and whether it has been
// cleared since the last call.
bool labels_have_gap(void);
bool labels_were_redrawn(void);
void labels_press(uint8_t index, bool keyboard_locked);

// In place of the labels, until it is replaced with null.
void notice_show(const char *text);
// The same, but it rings the bell and locks the keyboard until RETURN is pressed.
void error_show(const char *text);
void error_show_locked(void);
bool error_is_shown(void);
void error_clear(void);

// ESC & j
extern const Family labels_control;
