// The 2621B's control codes and escape sequences, as initialisers that a model can add to.
#pragma once

#include "cursor.h"
#include "datacomm.h"
#include "display.h"
#include "national.h"
#include "printing.h"
#include "self_test.h"
#include "sources.h"
#include "status.h"
#include "tabs.h"
#include "terminal.h"
#include "text.h"
#include "transfer.h"
#include "typing.h"
#include "user_keys.h"

// clang-format off
#define HP2621_CONTROLS                      \
    [BEL] = terminal_bell,                   \
    [BS] = cursor_backspace,                 \
    [HT] = tab_forward,                      \
    [LF] = display_line_feed,                \
    [FF] = printing_form_feed,               \
    [CR] = cursor_carriage_return,           \
    [DC1] = transfer_trigger,                \
    [ESC] = interpreter_escape

#define HP2621_ESCAPES                       \
    ['&'] = interpreter_ampersand,           \
    ['0'] = printing_copy_memory,            \
    ['1'] = tab_set,                         \
    ['2'] = tab_clear,                       \
    ['3'] = tabs_clear_all,                  \
    ['4'] = margin_set_left,                 \
    ['5'] = margin_set_right,                \
    ['@'] = terminal_pause,                  \
    ['A'] = cursor_up,                       \
    ['B'] = cursor_down,                     \
    ['C'] = cursor_right,                    \
    ['D'] = cursor_left,                     \
    ['E'] = terminal_reset,                  \
    ['F'] = cursor_home_down,                \
    ['G'] = cursor_to_left_margin,           \
    ['H'] = cursor_home_up,                  \
    ['I'] = tab_forward,                     \
    ['J'] = display_clear_to_end,            \
    ['K'] = display_clear_line,              \
    ['L'] = display_insert_line,             \
    ['M'] = display_delete_line,             \
    ['P'] = text_delete,                     \
    ['Q'] = text_insert_on,                  \
    ['R'] = text_insert_off,                 \
    ['S'] = display_roll_up,                 \
    ['T'] = display_roll_down,               \
    ['Y'] = display_functions_on,            \
    ['^'] = status_request_primary,          \
    ['`'] = status_request_screen_position,  \
    ['a'] = status_request_memory_position,  \
    ['d'] = typing_request_line,             \
    ['f'] = datacomm_hang_up,                \
    ['h'] = cursor_home_up,                  \
    ['i'] = tab_back,                        \
    ['z'] = self_test

#define HP2621_FAMILIES                      \
    &cursor_addressing,                      \
    &text_enhancements,                      \
    &user_key_definition,                    \
    &labels_control,                         \
    &printing_control
// clang-format on
