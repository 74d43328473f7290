// The key positions that the standard and the extended keyboards have in common.
#pragma once

#include "keyboard.h"

#define BOTH(key)                                                                                  \
    { key, key }
#define LETTER(letter)                                                                             \
    { letter, letter - 'a' + 'A' }

// clang-format off
#define TYPEWRITER_KEYS                                                                         \
    [0x08] = LETTER('c'), LETTER('x'), LETTER('d'), LETTER('s'),                                \
             LETTER('e'), LETTER('w'), {'3', '#'},  {'2', '@'},                                 \
    [0x10] = LETTER('b'), LETTER('v'), LETTER('g'), LETTER('f'),                                \
             LETTER('t'), LETTER('r'), {'5', '%'},  {'4', '$'},                                 \
    [0x18] = {'1', '!'},  LETTER('z'), LETTER('a'),                                             \
    [0x1C] = LETTER('q'), {HT, KEY_FUNCTION('i')},                                              \
    [0x1F] = BOTH(KEY_CAPS),                                                                    \
    [0x21] = BOTH(KEY_ENTER), BOTH(KEY_RETURN), BOTH(BS),                                       \
             {']', '}'},  {'\\', '|'}, {'=', '+'},  {'`', '~'},                                 \
    [0x28] = {',', '<'},  BOTH(' '),   {'9', '('},  LETTER('h'),                                \
             LETTER('y'), {'8', '*'},  {'7', '&'},  {'6', '^'},                                 \
    [0x30] = {'/', '?'},  {'.', '>'},  {'\'', '"'}, {';', ':'},                                 \
             {'[', '{'},  LETTER('p'), {'-', '_'},  {'0', ')'},                                 \
    [0x38] = LETTER('n'), LETTER('m'), LETTER('j'), LETTER('k'),                                \
             LETTER('l'), LETTER('u'), LETTER('i'), LETTER('o'),                                \
    [0x41] = BOTH(KEY_SHIFT), BOTH(KEY_SHIFT), BOTH(KEY_CONTROL)
// clang-format on
