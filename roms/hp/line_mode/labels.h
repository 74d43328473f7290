// The rows below the text: function key labels, the cursor's column, the modem mark, messages.
#pragma once

#include "interpreter.h"

enum { FUNCTION_KEYS = 8, LABEL_WIDTH = 8 };

// Its key does the first of these that is given: `action`, ESC and `function`, or toggle `state`.
typedef struct Label {
    const char *text;
    Action action;
    char function;
    bool *state; // an asterisk follows the text while this is true
    bool repeats;
    const bool *only_if; // while this is false, `otherwise` takes the label's place
    const struct Label *otherwise;
} Label;

// A null entry is a blank label.
typedef const Label *const LabelSet[FUNCTION_KEYS];

void labels_reset(void);
void labels_show(LabelSet set);
void labels_show_primary(void);
void labels_show_user_keys(void);
void labels_hide(void);
// In place of the labels, until it is replaced with null.
void labels_show_message(const char *text);
// A user key's label has changed.
void labels_invalidate(void);

enum { NO_COLUMN_NUMBER = 0xFF };
void labels_refresh(uint8_t cursor_column);
void labels_press(uint8_t index);

// ESC & j
extern const Family labels_control;
