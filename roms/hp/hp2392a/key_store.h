// The user keys in battery RAM, after the configuration.
#pragma once

// After power-on or a reset from the keyboard, the keys are as they were saved. After ESC E, the
// defaults that the family has just given them are saved.
void key_store_reset(void);
// A key may have changed. They are saved over the next frames.
void key_store_update(void);
void key_store_each_frame(void);
