// The menu that defines the user keys. What it holds takes effect when it is closed.
#pragma once

#include "types.h"

// ESC j and ESC k
void user_key_menu_open(void);
void user_key_menu_close(void);
bool user_key_menu_is_open(void);
// Makes it take effect at once. Its workspace must be selected.
void user_key_menu_read(void);

// For a label.
void user_key_menu_defaults(uint8_t unused);
