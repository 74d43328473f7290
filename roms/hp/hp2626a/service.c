#include "service.h"

#include "board.h"
#include "configuration.h"
#include "cursor.h"
#include "hard_copy.h"
#include "key_tree.h"
#include "paged.h"
#include "replies.h"
#include "terminal.h"
#include "test_pattern.h"
#include "text.h"
#include "tones.h"
#include "workspace.h"

enum { PATTERN_WIDTH = 64, FIRST_ROMAN_GLYPH = 0xA0 };

static char fault[COLUMNS / 2];
static uint8_t fault_length;

static void add_to_fault(uint8_t code) {
    if (fault_length < sizeof fault - 1)
        fault[fault_length++] = code;
    fault[fault_length] = 0;
}

static void note(const char *text) {
    output_text(add_to_fault, text);
}

static void begin_test(void) {
    fault_length = 0;
    notice_show("TESTING");
    terminal_wait(2);
}

static bool end_test(void) {
    self_test_failed = fault_length != 0;
    if (self_test_failed)
        error_show(fault);
    else
        notice_show(NULL);
    return !self_test_failed;
}

static void test_memory(void) {
    for (uint8_t chip = 0; chip < ROM_CHIPS; chip++) {
        if (!board_rom_is_good(chip)) {
            note(fault_length ? " #" : "ROM ERROR: CHECKSUM OF #");
            output_number(add_to_fault, chip + 1, chip < 9 ? 1 : 2);
        }
    }
    const char *ram = fault_length ? NULL : board_faulty_ram();
    if (ram) {
        note("RAM ERROR: ");
        note(ram);
        note(" RAM");
    }
}

static void test_controllers(void) {
    for (uint8_t index = 0; index < PORTS && !fault_length; index++) {
        uint8_t error = datacomm_test_internally(index);
        if (error) {
            note(index ? "PORT 2 ERROR " : "PORT 1 ERROR ");
            output_number(add_to_fault, error, 2);
        }
    }
    if (!fault_length && !board_keyboard_is_good())
        note("KEYBOARD ERROR");
    // A controller that works is idle after a reset.
    printer_command(PRINTER_RESET);
    terminal_wait(1);
    if (!fault_length && printer_state() == PRINTER_BUSY)
        note("INTEGRAL PRINTER ERROR");
}

void service_power_on_test(void) {
    bool used_defaults = error_is_shown();
    begin_test();
    test_memory();
    test_controllers();
    if (end_test() && used_defaults)
        error_show(configuration_defaults_used);
    tones_bell();
}

void service_repeat_power_on(uint8_t unused) {
    (void)unused;
    board_power_on();
}

// Patterns, for the screen or the printer

typedef struct {
    void (*put)(Character character);
    Action end_line;
} Medium;

static void put_run(const Medium *medium, Character first, uint8_t count) {
    for (; count; count--)
        medium->put(first++);
    medium->end_line();
}

static void put_sets(const Medium *medium) {
    put_run(medium, 0, PATTERN_WIDTH);
    put_run(medium, PATTERN_WIDTH, PATTERN_WIDTH);
    put_run(medium, CHARACTER(' ', LINE_DRAWING), PATTERN_WIDTH);
    if (board_has_extended_sets()) {
        put_run(medium, FIRST_ROMAN_GLYPH, PATTERN_WIDTH);
        put_run(medium, CHARACTER(' ', MATH), PATTERN_WIDTH);
        put_run(medium, CHARACTER(' ', LARGE), PATTERN_WIDTH);
    }
}

static const Medium screen = {text_put_character, pattern_new_line};

static void show_pattern(void) {
    pattern_new_line();
    put_sets(&screen);
    pattern_enhancements();
    pattern_new_line();
    pattern_status();
}

void service_terminal_test(void) {
    if (term->inhibit_self_test) {
        error_show_locked();
        return;
    }
    begin_test();
    test_memory();
    if (end_test() && !display.format)
        show_pattern();
}

static void put_hexadecimal(uint8_t byte) {
    static const char digits[] = "0123456789ABCDEF";
    text_put(digits[byte >> 4]);
    text_put(digits[byte & 0x0F]);
}

void service_identify_roms(uint8_t unused) {
    (void)unused;
    pattern_new_line();
    text_print("Open firmware for the " TERMINAL_NAME " reconstruction");
    for (uint8_t chip = 0; chip < ROM_CHIPS; chip++) {
        pattern_new_line();
        text_print("Program ROM #");
        output_number(text_put, chip + 1, 2);
        text_print("  8K  checksum ");
        put_hexadecimal(board_rom_sum(chip));
    }
    pattern_new_line();
    text_print("Character ROMs: base, line drawing");
    if (board_has_extended_sets())
        text_print(", Roman Extension, math, large");
    cursor_new_line();
}

static void end_paper_line(void) {
    hard_copy_feed(INTEGRAL_PRINTER);
}

static const Medium paper = {hard_copy_character, end_paper_line};

void service_printer_test(uint8_t unused) {
    (void)unused;
    uint8_t pitch = hard_copy_pitch;
    hard_copy_failed = false;
    hard_copy_pitch = NORMAL_PITCH;
    put_sets(&paper);
    put_run(&paper, CHARACTER('A', INVERSE), 26);
    put_run(&paper, CHARACTER('a', UNDERLINE), 26);
    hard_copy_pitch = EXPANDED_PITCH;
    put_run(&paper, '0', 40);
    hard_copy_pitch = COMPRESSED_PITCH;
    put_run(&paper, ' ', DEL - ' ');
    hard_copy_pitch = pitch;
    hard_copy_finish(INTEGRAL_PRINTER);
}
