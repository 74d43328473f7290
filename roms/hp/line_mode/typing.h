// Where the keyboard's characters go: to the host, to the screen, or a line at a time.
#pragma once

#include "types.h"

void type_code(uint8_t code);
// The same, but displayed even if the host is expected to echo it.
void type_code_visibly(uint8_t code);
// A key whose function is ESC and `letter`.
void type_function(uint8_t letter);
void type_return(void);
void type_enter(void);
// Whether what is typed goes to the host at once.
bool typing_is_transmitted(void);

// ESC d
void typing_request_line(void);
