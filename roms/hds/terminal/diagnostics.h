// The self-tests.
#pragma once

#include "avt.h"

// Bit n is error code n + 1. The first five are for ROM chips.
enum { RAM_FAULT = 0x20, NVM_FAULT = 0x40, LINE_FAULT = 0x80 };
extern uint8_t test_faults;
extern bool test_was_requested;

// While tests repeat, the main loop runs them again for the device that asked.
extern bool tests_repeat;
extern uint8_t tests_requester;
void tests_run_again(void);

// The ROMs and display memory.
void test_memories(void);
