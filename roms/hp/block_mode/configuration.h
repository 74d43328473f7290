// The configuration: as it is now, as battery RAM has it, and the menus and sequences that change
// it.
#pragma once

#include "menu.h"
#include "model_config.h"

extern Configuration active;
// What a menu or a sequence is about to make it.
extern Configuration draft;

extern const char configuration_defaults_used[];

// Makes the saved configuration the active one.
void configuration_reset(void);
// Makes the draft the active one.
void configuration_adopt_draft(void);
// Saves part of the active configuration.
void configuration_save(const void *part, uint8_t size);
// By its place in model_menus.
bool configuration_is_locked(uint8_t menu);
// Whether the operator may not change it now. If so, this says FUNCTION LOCKED.
bool configuration_refuses(uint8_t menu);

// For labels.

void configuration_open(uint8_t menu);
// With `permanently`, battery RAM is changed too.
void configuration_accept(uint8_t permanently);
enum { DEFAULT_VALUES, POWER_ON_VALUES, ACTIVE_VALUES, NEXT_VARIANT };
void configuration_fill(uint8_t values);

// ESC & q
extern const Family configuration_control;
