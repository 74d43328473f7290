// The 25th row: a status line, or else the background line.
#pragma once

#include "status_text.h"

// Which status line it shows, or would if it were turned on.
extern uint8_t status_device, status_kind;
// Set when that line's text may have changed.
extern bool status_row_is_stale;

const Cell *status_row_cells(void);
// Once a frame.
void status_row_tick(void);
// Has it drawn again at the next frame.
void status_row_changed(void);
// Does nothing in Setup mode.
void status_row_show(uint8_t device, uint8_t kind);
void status_row_hide(void);
void status_row_reset(void);

// Shows the alert line, unless mode 113 keeps it for when it is asked for.
void alert_raise(void);
void alert_show_key(uint8_t key);
void alert_withdraw(void);
