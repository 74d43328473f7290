// The keyboard's bell and lamps.
#pragma once

// For errors, which ring it whatever mode 112 says.
void bell_ring(void);
void bell_ring_if_on(void);
// Once a frame.
void bell_tick(void);
