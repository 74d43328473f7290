// The battery-backed memory.
#pragma once

#include "avt.h"

void nvm_save_configuration(void);
void nvm_save_messages(void);
void nvm_restore_factory(void);
// Reads the configuration and the messages. What is damaged gets its factory values, and the
// result is then false.
bool nvm_load(void);
bool nvm_is_good(void);
// How many bytes from NVM are in use.
uint16_t nvm_used(void);
