// The entries of model_escapes on which the 2626A's and the 2392A's manuals agree.
#pragma once

#include "cursor.h"
#include "datacomm.h"
#include "devices.h"
#include "forms.h"
#include "input.h"
#include "keys.h"
#include "replies.h"
#include "tabs.h"
#include "terminal.h"
#include "text.h"
#include "user_key_menu.h"

// clang-format off
#define COMMON_ESCAPES                                                                           \
    ['&'] = interpreter_ampersand,                ['('] = input_discard_sequence,                \
    ['*'] = status_after_asterisk,                ['0'] = devices_copy_workspace,                \
    ['1'] = tab_set,                              ['2'] = tab_clear,                             \
    ['3'] = tabs_clear_all,                       ['4'] = margin_set_left,                       \
    ['5'] = margin_set_right,                     ['9'] = margins_clear,                         \
    ['@'] = terminal_pause,                       ['A'] = cursor_up,                             \
    ['B'] = cursor_down,                          ['C'] = cursor_right,                          \
    ['D'] = cursor_left,                          ['E'] = terminal_hard_reset,                   \
    ['F'] = cursor_home_down,                     ['G'] = cursor_to_left_margin,                 \
    ['J'] = text_clear_to_end,                    ['K'] = text_clear_line,                       \
    ['L'] = display_insert_line,                  ['M'] = display_delete_line,                   \
    ['P'] = text_delete,                          ['Q'] = text_insert_on,                        \
    ['R'] = text_insert_off,                      ['S'] = roll_up_one,                           \
    ['T'] = roll_down_one,                        ['U'] = roll_to_next_page,                     \
    ['V'] = roll_to_previous_page,                ['X'] = forms_format_off,                      \
    ['Y'] = display_functions_on,                 ['Z'] = display_functions_off,                 \
    ['['] = forms_start_unprotected,              [']'] = forms_end_field,                       \
    ['^'] = status_request_primary,               ['`'] = status_request_window_position,        \
    ['a'] = status_request_memory_position,       ['b'] = keys_unlock,                           \
    ['c'] = keys_lock,                            ['f'] = datacomm_hang_up,                      \
    ['g'] = terminal_soft_reset,                  ['h'] = cursor_home_up,                        \
    ['i'] = tab_back,                             ['j'] = user_key_menu_open,                    \
    ['k'] = user_key_menu_close,                  ['l'] = display_lock,                          \
    ['m'] = display_unlock,                       ['~'] = status_request_secondary
// clang-format on
