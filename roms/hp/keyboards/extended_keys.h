// The extended keyboard, but for the column of cursor and editing keys at 58, where models differ.
#pragma once

#include "typewriter.h"

#define FUNCTION(letter) BOTH(KEY_FUNCTION(letter))

// clang-format off
#define EXTENDED_KEYS                                                                              \
    TYPEWRITER_KEYS,                                                                               \
    [0x44] = BOTH(ESC),           BOTH(DEL),           {KEY_PAD('7'), '#'},  {KEY_PAD('8'), '`'},  \
    [0x48] = {KEY_PAD('0'), '^'}, {KEY_PAD('.'), '~'}, {KEY_PAD('1'), '{'},  {KEY_PAD('2'), '|'},  \
             {KEY_PAD('3'), '}'}, {KEY_PAD('4'), '['}, {KEY_PAD('5'), '\\'}, {KEY_PAD('6'), ']'},  \
    [0x50] = {KEY_PAD('9'), '@'}, BOTH(KEY_PAD('-')),  BOTH(HT),             FUNCTION('i'),        \
             BOTH(KEY_BREAK),     FUNCTION('J'),       FUNCTION('K'),        BOTH(KEY_RESET),      \
    [0x60] = BOTH(KEY_LABELS),    BOTH(KEY_MODES),     BOTH(KEY_USER_KEYS),                        \
             {KEY_FUNCTION('h'), KEY_FUNCTION('F')},                                               \
             FUNCTION('U'),       FUNCTION('V'),       FUNCTION('A'),        FUNCTION('D'),        \
    [0x68] = BOTH(KEY_F1),        BOTH(KEY_F1 + 1),    BOTH(KEY_F1 + 2),     BOTH(KEY_F1 + 3),     \
             BOTH(KEY_F1 + 4),    BOTH(KEY_F1 + 5),    BOTH(KEY_F1 + 6),     BOTH(KEY_F1 + 7)
// clang-format on
