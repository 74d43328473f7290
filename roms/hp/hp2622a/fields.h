// The settings that the set-up menu shows and the battery RAM keeps.
#pragma once

#include "settings.h"

typedef struct {
    const char *name;
    const char *choices; // each ends with a bar
    uint8_t offset;      // in Settings
    uint8_t standard;
} Field;

enum { FIELD_COUNT = 17 };

// This order is the layout of the battery RAM: changing it calls for a new layout version.
extern const Field fields[FIELD_COUNT];

uint8_t *field_in(const Field *field, Settings *values);
// The text of a choice, up to a bar, or null if there are not so many.
const char *field_choice(const Field *field, uint8_t value);
void fields_set_standard(Settings *values);
