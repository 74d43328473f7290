// From the keyboard's codes to what each key does.
#pragma once

#include "avt.h"

// The interrupt's.
void key_received(uint8_t code);
bool keys_waiting(void);
// Whether Reset or Halt has been pressed. If so it is next, and the keys before it are dropped.
bool keys_urgent(void);
void keys_obey_next(void);
// A character as if it were typed.
void keys_type(uint8_t byte);
