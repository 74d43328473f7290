// Which key is where in the 2392A's matrix.

#include "keys_2392a.h"
#include "product.h"
#include "typewriter.h"

#define DOES(letter) BOTH(KEY_FUNCTION(letter))
#define PAD(character) BOTH(KEY_PAD(character))

// clang-format off
const KeyCap model_keymap[KEY_COLUMNS * 8] = {
    [0x01] = BOTH('+'), BOTH('*'), PAD('/'), BOTH(KEY_ENTER),
    TYPEWRITER_KEYS,
    [0x40] = BOTH(KEY_EXTEND),
    [0x44] = {ESC, DEL},
    [0x46] = PAD('7'), PAD('8'),
    [0x48] = PAD('0'), PAD('.'), PAD('1'), PAD('2'), PAD('3'), PAD('4'), PAD('5'), PAD('6'),
    [0x50] = PAD('9'), PAD('-'), {HT, KEY_FUNCTION('i')},
    [0x54] = {KEY_BREAK, KEY_RESET}, DOES('J'), DOES('K'), BOTH(KEY_STOP),
    [0x58] = DOES('C'), {KEY_FUNCTION('B'), KEY_FUNCTION('T')}, PAD(','), BOTH(KEY_EXTEND),
             BOTH(KEY_INSERT), DOES('P'), DOES('L'), DOES('M'),
    [0x60] = BOTH(KEY_SYSTEM), BOTH(KEY_MENU), BOTH(KEY_SELECT),
             {KEY_FUNCTION('h'), KEY_FUNCTION('F')}, DOES('U'), DOES('V'),
             {KEY_FUNCTION('A'), KEY_FUNCTION('S')}, DOES('D'),
    [0x68] = BOTH(KEY_F1),     BOTH(KEY_F1 + 1), BOTH(KEY_F1 + 2), BOTH(KEY_F1 + 3),
             BOTH(KEY_F1 + 4), BOTH(KEY_F1 + 5), BOTH(KEY_F1 + 6), BOTH(KEY_F1 + 7),
};
// clang-format on
