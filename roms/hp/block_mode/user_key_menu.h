// The menu that defines the user keys. What it holds takes effect when it is closed.
#pragma once

#include "types.h"

// ESC j and ESC k
void user_key_menu_open(void);
void user_key_menu_close(void);

// For a label.
void user_key_menu_defaults(uint8_t unused);
