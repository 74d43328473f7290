// Drawing the lines of a form from the keyboard. The functions are for labels.
#pragma once

#include "types.h"

enum { THIN_LINE, DOUBLE_LINE, BOLD_LINE };

extern uint8_t sketch_line_type;
extern uint8_t sketch_enhancement;
extern bool sketch_erases;

void sketch_reset(void);

enum { TOP_MARGIN, BOTTOM_MARGIN, FROM_CURSOR };
void sketch_remember(uint8_t what);

enum { MARGIN_FRAME, DATA_FRAME, TO_CURSOR, ACROSS, DOWNWARDS, SEGMENT_ACROSS, SEGMENT_DOWNWARDS };
void sketch_draw(uint8_t figure);
