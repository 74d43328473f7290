// What the terminal tells the host about itself: primary status and the cursor's position.
#pragma once

#include "types.h"

typedef struct {
    bool datacomm_error; // since status was last sent
    bool self_test_failed;
    bool device_error;
} Status;

extern Status status;

void status_reset(void);
// Gives `output` the seven bytes of primary status.
void status_primary(void (*output)(uint8_t code));

void status_request_primary(void);
void status_request_memory_position(void);
void status_request_screen_position(void);
