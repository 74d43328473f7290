// The self-tests. Those with an argument are for labels.
#pragma once

#include "types.h"

// What follows the test of program RAM at power-on.
void service_power_on_test(void);
// ESC z
void service_terminal_test(void);
void service_repeat_power_on(uint8_t unused);
void service_identify_roms(uint8_t unused);
void service_printer_test(uint8_t unused);

void datacomm_test_open(uint8_t unused);
void datacomm_test_execute(uint8_t unused);
// Tests a port by itself, with nothing attached. Returns the manual's error number, or 0.
uint8_t datacomm_test_internally(uint8_t index);
