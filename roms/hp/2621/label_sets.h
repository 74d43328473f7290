// The 2621B's tree of function key labels.
#pragma once

#include "labels.h"

void label_sets_show_configuration(void);

// The first two labels of the configuration set depend on the board.
extern const Label model_label_characters;
extern const Label model_label_settings;
// False where national characters leave no room for an enhancement.
extern bool model_can_enhance;
