// What the 2392A's user key menu does besides user_key_menu.h: it can be sent to the host.
#pragma once

#include "transfer.h"
#include "user_key_menu.h"

// Sends the definition that the cursor is in, or in page mode all eight.
void key_menu_send(Category category);
