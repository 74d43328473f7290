// Where the keyboard's characters go: to the host, to the selected workspace, or to both.
#pragma once

#include "types.h"

void type_code(uint8_t code);
// Without the line feed that AUTO LF would add, and whether or not the workspace has a port.
void type_copied_code(uint8_t code);
// Enters a code in the workspace alone.
void type_locally(uint8_t code);
// A key whose function is ESC and `letter`.
void type_function(uint8_t letter);
// The same for ESC and a longer `text`.
void type_sequence(const char *text);
void type_tab(void);
void type_back_tab(void);
// What ENTER does unless it has been redefined.
void type_enter(void);
// Whether what is typed goes to the host at once.
bool typing_is_transmitted(void);
// Acts on an ENTER that was pressed while the selected workspace had no port.
void typing_recall_enter(void);
