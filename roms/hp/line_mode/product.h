// What makes a model out of the base, besides the sizes in its model.h.
#pragma once

#include "interpreter.h"
#include "keyboard.h"
#include "labels.h"
#include "model.h"

// What each control code does, and each character after ESC. A null entry is ignored.
extern const Action model_controls[' '];
extern const Action model_escapes[DEL];
// The sequences that begin with ESC &. A null pointer ends the list.
extern const Family *const model_families[];

extern const KeyCap model_keymap[KEY_COLUMNS * 8];
// Acts on a key that the base does not know.
void model_key(uint8_t key);

extern LabelSet model_primary_labels;

// Fills in `settings` and resets the model's own features, at power-on and at every reset.
void model_reset(void);
