// What makes a model out of the family, besides the sizes and the places in its model.h.
#pragma once

#include "configuration.h"
#include "interpreter.h"
#include "key_tree.h"
#include "keyboard.h"
#include "menu.h"
#include "traits.h"
#include "transfer.h"

// What each control code does, and each character after ESC. A null entry is ignored.
extern const Action model_controls[' '];
extern const Action model_escapes[DEL];
// The sequences that begin with ESC &. A null pointer ends the list.
extern const Family *const model_families[];

extern const KeyCap model_keymap[KEY_COLUMNS * 8];
// Acts on a key that the family does not know.
void model_key(uint8_t key);
extern const Label *const model_label_sets[];

// In the order of ESC & q's parameter t, from 1.
extern const Menu model_menus[MENUS];
// The factory's settings for whatever is in no menu.
void model_defaults(Configuration *configuration);
// Makes workspaces, ports and the screen follow `active`.
void model_apply(void);
// Resets the model's own features, at power-on and at a hard reset.
void model_reset(void);
// Called once, after the first reset.
void model_start(void);
// From the main loop.
void model_each_frame(void);

// The place in model_menus of the selected workspace's terminal menu.
uint8_t model_terminal_menu(void);
// Where the receive buffer of `port` is.
Cell *model_buffer(void);
// Another workspace has been selected, whose cells may be in another bank.
void model_select_cells(void);
void model_user_keys_changed(void);
// Memory lock has refused a new line.
void model_memory_is_full(void);
// ENTER or a user key is about to ask for a transfer; and any transfer is about to be sent.
void model_operator_sends(Transfer kind);
void model_begin_block(Transfer kind);

// Shows display memory and the cursor, from the next frame. The keyboard's workspace is selected.
void model_refresh(void);
// Fills in the space between the two groups of labels.
void model_draw_indicators(void);
