// A menu that covers the screen: fields of text or of choices, which TAB moves between.
#pragma once

#include "labels.h"

typedef struct {
    const char *name; // which stands to its left
    uint8_t row;
    uint8_t column;
    uint8_t width;
    uint8_t *value;             // the number of a choice, or `width` characters
    const char *const *choices; // which end with a null; there are none for text
    uint8_t *length;            // of text, if what follows it is not padding
} FormField;

void form_open(const FormField *fields, uint8_t count, LabelSet labels);
void form_write(uint8_t row, uint8_t column, const char *text);
void form_select(uint8_t index);
void form_close(void);

extern const Label form_next, form_previous, form_display_functions;
