// The 2392A's self-tests.
#pragma once

#include "types.h"

enum { PORT_1_TEST = 1, PORT_2_TEST, TERMINAL_TEST, ROM_LISTING };

// Does not return if a memory fails.
void self_tests_power_on(void);
// ESC z
void self_tests_terminal(void);

// For labels. With SHIFT, a test repeats until its key is pressed again.
void self_tests_press(uint8_t test);
bool self_tests_repeats(uint8_t test);
void self_tests_each_frame(void);
