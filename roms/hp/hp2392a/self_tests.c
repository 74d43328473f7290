#include "self_tests.h"

#include "board.h"
#include "cursor.h"
#include "encoding.h"
#include "overlay.h"
#include "paged.h"
#include "port_test.h"
#include "product.h"
#include "replies.h"
#include "terminal.h"
#include "test_pattern.h"
#include "text.h"
#include "tones.h"
#include "workspace.h"

// The manual has two ROMs. Ours are the fixed part and the pages.
enum { FIRST_ROM_CHIPS = 5 };
enum { RUN_LENGTH = 64, FAILURE_BEEPS = 4 };

static bool repeats_terminal_test;

// A message that ends with a digit.
static const char *numbered(const char *text, uint8_t number) {
    static char message[sizeof "Datacomm Error 1"];
    char *next = message;
    while (*text)
        *next++ = *text++;
    *next++ = '0' + number;
    *next = 0;
    return message;
}

// Program RAM, the glyphs, the attributes, and then the rest.
static uint8_t ram_number(char initial) {
    return initial == 'P' ? 1 : initial == 'G' ? 2 : initial == 'A' ? 3 : 4;
}

static const char *memory_fault(void) {
    for (uint8_t chip = 0; chip < ROM_CHIPS; chip++) {
        if (!board_rom_is_good(chip))
            return numbered("ROM ERR #", chip < FIRST_ROM_CHIPS ? 1 : 2);
    }
    const char *ram = board_faulty_ram();
    if (!ram)
        ram = overlay_faulty_ram();
    return ram ? numbered("RAM ERR #", ram_number(*ram)) : NULL;
}

void self_tests_power_on(void) {
    const char *fault = memory_fault();
    tones_bell();
    if (!fault)
        return;
    notice_show(fault);
    for (uint8_t beeps = FAILURE_BEEPS; beeps; beeps--) {
        terminal_wait(terminal_frames(3));
        tones_bell();
    }
    for (;;)
        terminal_sleep();
}

static void show_run(Character next, uint8_t count) {
    pattern_new_line();
    while (count--)
        text_put_character(next++);
}

static void show_pattern(void) {
    show_run(CHARACTER(' ', LINE_DRAWING), RUN_LENGTH);
    show_run(0xA0, RUN_LENGTH);
    show_run(NUL, RUN_LENGTH);
    show_run('@', RUN_LENGTH);
    pattern_new_line();
    pattern_enhancements();
    text_put(' ');
    pattern_status();
}

static bool conclude(const char *fault) {
    if (fault)
        error_show(fault);
    else
        notice_show(NULL);
    return !fault;
}

void self_tests_terminal(void) {
    notice_show("TESTING");
    terminal_wait(2);
    self_test_failed = !conclude(memory_fault());
    if (!self_test_failed && !display.format)
        show_pattern();
}

static void test_port(uint8_t number) {
    notice_show("Testing");
    uint8_t error = port_test(number - 1);
    if (conclude(error ? numbered("Datacomm Error ", error) : NULL))
        tones_bell();
}

static void list_roms(void) {
    pattern_new_line();
    text_print("Firmware ROMs");
    for (uint8_t chip = 0; chip < ROM_CHIPS; chip++) {
        if (chip == 0 || chip == FIRST_ROM_CHIPS) {
            pattern_new_line();
            text_print(chip ? "#2" : "#1");
            text_print(" open firmware, sums");
        }
        text_put(' ');
        output_number(text_put, board_rom_sum(chip), 3);
    }
    cursor_new_line();
}

bool self_tests_repeats(uint8_t test) {
    return test == TERMINAL_TEST ? repeats_terminal_test : test == active.repeated_port_test;
}

// Not even the power going off stops a port's test.
static void repeat_port_test(uint8_t number) {
    active.repeated_port_test = number;
    configuration_save(&active.repeated_port_test, sizeof number);
}

void self_tests_press(uint8_t test) {
    bool was_repeating = self_tests_repeats(test);
    if (test == ROM_LISTING) {
        list_roms();
    } else if (test == TERMINAL_TEST) {
        repeats_terminal_test = keystroke.shift && !was_repeating;
        if (!was_repeating)
            self_tests_terminal();
    } else if (was_repeating) {
        repeat_port_test(0);
    } else if (test == PORT_1_TEST || (options_fitted() & SERIAL_MODULE)) {
        if (keystroke.shift)
            repeat_port_test(test);
        test_port(test);
    }
}

// Between rounds the labels show for a second, so that the test can be stopped.
void self_tests_each_frame(void) {
    static uint8_t frames;
    if (!repeats_terminal_test && !active.repeated_port_test)
        return;
    if (error_is_shown() || menu_is_open())
        frames = 0;
    if (++frames < terminal_frames(10))
        return;
    frames = 0;
    workspace_select(0);
    if (repeats_terminal_test)
        self_tests_terminal();
    else
        test_port(active.repeated_port_test);
}
