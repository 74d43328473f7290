// What the terminal tells the host about itself.
#pragma once

#include "encoding.h"
#include "interpreter.h"

extern bool self_test_failed;

uint8_t status_flags(bool bit_0, bool bit_1, bool bit_2, bool bit_3);
// Give `output` seven bytes of status. The secondary ones are the model's.
void status_primary(Output output);
void status_secondary(Output output);

void status_send_position(uint8_t row, uint8_t column, char row_letter);

// ESC ^, ESC ~, ESC a and ESC `
void status_request_primary(void);
void status_request_secondary(void);
void status_request_memory_position(void);
void status_request_window_position(void);
// ESC *, which leads only to the request for the terminal's name.
void status_after_asterisk(void);
// For ESC & p. `code` is 4 or 6.
void status_request_device(uint8_t code);
// S, F or U
void status_report_completion(char code);
