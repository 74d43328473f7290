// Copying and logging display memory to the printer, in continuous form or in pages.
#pragma once

#include "labels.h"

extern bool printing_is_available;

void printing_reset(void);
// FF
void printing_form_feed(void);
// ESC 0
void printing_copy_memory(void);

// ESC & p
extern const Family printing_control;
extern LabelSet printing_labels;
