// The speaker.
#pragma once

#include "interpreter.h"

void tones_bell(void);
void tones_each_frame(void);

// ESC & t
extern const Family tone_control;
