// Turning a stretch of display memory into characters for a host or a printer.
#pragma once

#include "avt.h"

typedef struct {
    // `end` is the first cell not sent, and may be just beyond the right edge.
    Spot at, end;
    uint8_t left, right;
    // Held back until something follows them on the line or in the field.
    uint8_t spaces;
    bool is_print, sends_protected, in_field;
} Copy;

// The one being worked on.
extern Copy copy;

// These choose the stretch, from the requester's window.
void copy_for_transmit(void);
void copy_for_print(uint8_t extent);

// Sends a cell or the end of a line, which with the spaces before it is at most this long.
enum { LONGEST_STEP = WIDE + 4 };
// False once the end has been sent.
bool copy_step(void);
