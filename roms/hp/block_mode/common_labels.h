// The labels that every model has.
#pragma once

#include "configuration.h"
#include "key_tree.h"
#include "typing.h"

// A member of the terminal configuration, by its offset. The key writes battery RAM too.
void label_toggle_mode(uint8_t offset);
bool label_mode_is_on(uint8_t offset);

// Modes that last no longer than until a hard reset.
enum { LINE_MODIFY, MEMORY_LOCK, FORMAT_MODE, DISPLAY_FUNCTIONS };
void label_toggle_switch(uint8_t which);
bool label_switch_is_on(uint8_t which);

// LOG_BOTTOM or LOG_TOP
void label_toggle_logging(uint8_t mode);
bool label_is_logging(uint8_t mode);

// Closes the menu, and shows a set of labels.
void label_leave_menu(uint8_t set);

extern const Label margin_labels[FUNCTION_KEYS];

// clang-format off
#define BLANK {NULL}
#define BRANCH(text, set) {text, labels_show, set}
#define TYPES(text, letter) {text, type_function, letter}
#define MODE(text, member) \
    {text, label_toggle_mode, offsetof(TerminalConfig, member), label_mode_is_on}
#define SWITCH(text, which) {text, label_toggle_switch, which, label_switch_is_on}

#define FIRST_MODE_KEYS                                                    \
    SWITCH("LINE\nMODIFY", LINE_MODIFY), MODE("MODIFY\nALL", modify_all),  \
    MODE("BLOCK\nMODE", block), MODE("REMOTE\nMODE", remote)
#define MEMORY_LOCK_KEY SWITCH("MEMORY\nLOCK", MEMORY_LOCK)
#define AUTO_LINE_FEED_KEY MODE("AUTO\nLF", auto_line_feed)
#define MARGIN_KEYS TYPES("LEFT\nMARGIN", '4'), TYPES("RIGHT\nMARGIN", '5')
#define COPYING_KEYS                                                       \
    {"ADVANCE\nPAGE", devices_command, ADVANCE_PAGE},                      \
    {"ADVANCE\nLINE", devices_command, ADVANCE_LINE, .repeats = true},     \
    {"COPY\nALL", devices_copy, COPY_ALL},                                 \
    {"COPY\nPAGE", devices_copy, COPY_PAGE},                               \
    {"COPY\nLINE", devices_copy, COPY_LINE}
#define LOGGING_KEYS                                                       \
    {"LOG\nBOTTOM", label_toggle_logging, LOG_BOTTOM, label_is_logging},   \
    {"LOG\nTOP", label_toggle_logging, LOG_TOP, label_is_logging}
#define CHOICE_KEYS                                                        \
    {"NEXT\nCHOICE", menu_choose, true, .repeats = true},                  \
    {"PREVIOUS\nCHOICE", menu_choose, false, .repeats = true}
#define DEFAULTS_KEY {"DEFAULT\nVALUES", configuration_fill, DEFAULT_VALUES}
#define CONFIG_KEYS_KEY {"config\nkeys", label_leave_menu, CONFIG_LABELS}
// clang-format on
