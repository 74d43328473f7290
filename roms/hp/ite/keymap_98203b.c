// The 98203B keyboard under the HP-UX overlay, by the controller's key codes.

#include "console_board.h"
#include "ite.h"
#include "keypad_98203b.h"
#include "product.h"

// A command that nothing acts on.
enum { UNUSED = KEY_F1 - 1 };

// clang-format off
#define BOTH(key) {key, key}
#define FUNCTION(letter) BOTH(KEY_FUNCTION(letter))
#define PAD_ROW(row) BOTH(KEYPAD(4 * (row))), BOTH(KEYPAD(4 * (row) + 1)), \
                     BOTH(KEYPAD(4 * (row) + 2)), BOTH(KEYPAD(4 * (row) + 3))
#define SOFT(number) BOTH(KEY_F1 + (number) - 1)
#define LETTER(small) {small, (small) - 'a' + 'A'}
#define AIDS {KEY_LABELS, KEY_CLEAR_AIDS}

const KeyCap model_keymap[KEY_COLUMNS * 8] = {
    [POSITION_SHIFT] = BOTH(KEY_SHIFT),
    [POSITION_CONTROL] = BOTH(KEY_CONTROL),
    [POSITION_RESET] = BOTH(KEY_HARD_RESET),

    [0x18] = BOTH(KEY_CAPS), {HT, KEY_FUNCTION('i')}, AIDS,
             SOFT(1), SOFT(2), SOFT(5), SOFT(6), SOFT(7), SOFT(3), SOFT(4),
    [0x22] = {KEY_FUNCTION('B'), KEY_FUNCTION('S')},  // down: ROLL UP
             {KEY_FUNCTION('A'), KEY_FUNCTION('T')},  // up: ROLL DOWN
             SOFT(8), AIDS,
             {KEY_FUNCTION('D'), KEY_FUNCTION('h')},  // left: home up
             {KEY_FUNCTION('C'), KEY_FUNCTION('F')},  // right: home down
    [0x28] = FUNCTION('L'), FUNCTION('M'),
             {KEY_FUNCTION('V'), KEY_FUNCTION('U')},  // RECALL: PREV PAGE, NEXT PAGE
             BOTH(KEY_INSERT), FUNCTION('P'), FUNCTION('K'), {BS, DEL},
             BOTH(KEY_MODES),                         // RUN
    [0x30] = {UNUSED, KEY_DISPLAY_FUNCTIONS},         // EDIT
             {KEY_ALPHA, UNUSED}, {KEY_GRAPHICS, UNUSED},
             {UNUSED, KEY_ANY_CHARACTER},             // STEP
             {KEY_FUNCTION('K'), KEY_FUNCTION('J')},  // CLR LN, CLR SCR
             {UNUSED, KEY_FUNCTION('1')},             // RESULT: SET TAB
             {UNUSED, KEY_FUNCTION('2')},             // PRT ALL: CLR TAB
             {KEY_BREAK, KEY_RESET},                  // CLR I/O
    [0x38] = BOTH(ESC),                               // PAUSE
             BOTH(KEY_RETURN),                        // ENTER
             {KEY_USER_KEYS, KEY_USER_MENU},          // CONTINUE
             BOTH(KEY_ENTER),                         // EXECUTE
    [0x3C] = PAD_ROW(0), PAD_ROW(1), PAD_ROW(2), PAD_ROW(3), PAD_ROW(4),
    [0x50] = {'1', '!'}, {'2', '@'}, {'3', '#'}, {'4', '$'}, {'5', '%'}, {'6', '^'}, {'7', '&'},
             {'8', '*'}, {'9', '('}, {'0', ')'}, {'-', '_'}, {'=', '+'}, {'[', '{'}, {']', '}'},
             {';', ':'}, {'\'', '"'}, {',', '<'}, {'.', '>'}, {'/', '?'}, BOTH(' '),
    [0x64] = LETTER('o'), LETTER('p'), LETTER('k'), LETTER('l'), LETTER('q'), LETTER('w'),
             LETTER('e'), LETTER('r'), LETTER('t'), LETTER('y'), LETTER('u'), LETTER('i'),
             LETTER('a'), LETTER('s'), LETTER('d'), LETTER('f'), LETTER('g'), LETTER('h'),
             LETTER('j'), LETTER('m'), LETTER('z'), LETTER('x'), LETTER('c'), LETTER('v'),
             LETTER('b'), LETTER('n'),
};
// clang-format on
