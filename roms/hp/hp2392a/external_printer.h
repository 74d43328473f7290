// The printer on the 2392A's second port, and the "to" devices.
#pragma once

#include "devices.h"

// CURSOR_WORKSPACE for the display, and EXTERNAL_PRINTER.
extern uint8_t destinations;
// Tells the host how an operation went.
void destinations_report(char completion);

bool printer_is_fitted(void);
// As it is.
void printer_send(uint8_t code);
// With the nulls that follow a control code.
void printer_send_padded(uint8_t code);
void printer_new_line(void);
void printer_line(const Line *line);
