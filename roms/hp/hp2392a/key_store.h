// The user keys in battery RAM, after the configuration.
#pragma once

// After power-on or a reset from the keyboard, the keys are as they were saved. After ESC E, the
// defaults that the family has just given them are saved.
void key_store_reset(void);
// After a change, they are saved one at a time.
void key_store_each_frame(void);
