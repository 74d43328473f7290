#include "diagnostics.h"

#include "buffers.h"
#include "commands.h"
#include "editing.h"
#include "nvm.h"
#include "parser.h"
#include "rendition.h"
#include "status_row.h"

enum { MEMORY_TEST, LINE_TEST, CHARACTER_TEST, NVM_DISPLAY, TESTS, REPEAT = 9 };
// Enough for a character there and back at 50 baud.
enum { ECHO_FRAMES = 20 };

uint8_t test_faults, tests_requester;
bool test_was_requested, tests_repeat;

static bool wanted[TESTS];

void test_memories(void) {
    for (uint8_t chip = 0; chip < ROM_CHIPS; chip++)
        if (!board_rom_is_good(chip))
            test_faults |= 1 << chip;
    if (!board_ram_is_good((uint8_t *)DISPLAY_MEMORY, board_pages() * (uint16_t)PAGE_BYTES))
        test_faults |= RAM_FAULT;
}

static void test_all_memories(void) {
    test_memories();
    if (!nvm_is_good())
        test_faults |= NVM_FAULT;
}

static void show(uint8_t code) {
    bool fills_row = window.cursor.column == window.right;
    write_character(code);
    if (fills_row) {
        carriage_return();
        line_feed();
    }
}

static uint8_t echo_of(uint8_t code) {
    Line *line = lines[requester];
    uint8_t start = board_frames;
    send_to(requester);
    send(code);
    do {
        line_transmit(line);
        code = line_take(line);
    } while (code == NONE && (uint8_t)(board_frames - start) < ECHO_FRAMES);
    return code;
}

static void test_line(void) {
    for (uint8_t code = ' '; code < RUB; code++) {
        show(code);
        uint8_t echo = echo_of(code);
        if (echo != NONE)
            show(echo);
        if (echo != code) {
            test_faults |= LINE_FAULT;
            return;
        }
    }
}

static void start_row(void) {
    if (window.cursor.column != window.left)
        new_line();
}

// Each set plain, and then with another attribute for every 16 characters.
static void show_characters(void) {
    static const uint8_t mixtures[] = {
        BOLD,           UNDERLINED,           BLINKING,          INVERSE, CONCEALED,
        BOLD | INVERSE, UNDERLINED | INVERSE, BLINKING | INVERSE};
    for (uint8_t pass = 0; pass < 2 * CHARACTER_SETS; pass++) {
        start_row();
        pen.code = pass & 2 ? SET_LOW : 0;
        for (uint8_t code = 0; code <= RUB; code++) {
            pen.attributes = (pass & 1 ? mixtures[code / 16] : 0) | (pass & 4 ? SET_HIGH : 0);
            show(code);
        }
    }
    pen_update();
}

static void show_nvm(void) {
    static const char digits[] = "0123456789ABCDEF";
    start_row();
    for (const uint8_t *byte = NVM; byte != NVM + nvm_used(); byte++) {
        show(digits[*byte >> 4]);
        show(digits[*byte & 0xF]);
    }
}

void tests_run_again(void) {
    static const Command tests[TESTS] = {test_all_memories, test_line, show_characters, show_nvm};
    for (uint8_t test = 0; test < TESTS; test++)
        if (wanted[test])
            tests[test]();
    if (test_faults)
        tests_repeat = false;
}

void self_test(void) {
    bool any = false, repeats = false;
    memset(wanted, false, sizeof wanted);
    for (uint8_t index = 0; index < sequence.count; index++) {
        uint8_t test = sequence.values[index];
        if (test == REPEAT)
            repeats = true;
        else if (test < TESTS && !(test == LINE_TEST && requester == KEYBOARD))
            any = wanted[test] = true;
    }
    tests_repeat = any && repeats;
    if (!any)
        return;
    test_faults = 0;
    test_was_requested = true;
    tests_requester = requester;
    tests_run_again();
    alert_raise();
}
