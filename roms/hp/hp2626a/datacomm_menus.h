// The datacomm menu, which has a variant for each type of link.
#pragma once

#include "menu.h"

// The other menus have these too.
extern const Kind yes_no;
extern const Kind any_code;

extern const Field datacomm_fields[];
void datacomm_defaults(uint8_t *record);
const char *datacomm_check(void);
// The part of that check which the global menu can break.
const char *datacomm_check_port_2(void);
