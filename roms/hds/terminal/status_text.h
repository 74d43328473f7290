// The text of the status lines: the manual's appendix B.
#pragma once

#include "avt.h"

// The first three exist for each device.
enum {
    USER_STATUS,
    PROGRAMMER_STATUS,
    MODES_STATUS,
    TABS_STATUS,
    MESSAGE_STATUS,
    ALERT_STATUS,
    STATUS_KINDS
};

extern char status_text[WIDE];
// The key that the alert line reports on, or NONE.
extern uint8_t alert_key;

void status_compose(uint8_t device, uint8_t kind);
// With leading zeros.
void three_digits(uint8_t value, char *digits);
