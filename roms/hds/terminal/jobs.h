// Transmissions too long to buffer. Each line has at most one, which goes on beside everything
// else.
#pragma once

#include "avt.h"

// As ESC [ n i numbers them.
enum { PRINT_TO_CURSOR = 0, PRINT_WINDOW = 8, PRINT_LINE = 9 };

// The device that asked for each line's job, or NONE if there is none.
extern uint8_t job_owners[LINES];
#define job_is_running(line) (job_owners[line] != NONE)

// These start one for the requester.
void job_transmit(uint8_t line);
void job_print(uint8_t extent);
void job_send_stored(uint8_t field);

// Does a little of a running job. True if it could do more at once.
bool job_continue(uint8_t line);
// Once a frame, for a running job.
void job_tick(uint8_t line);
void jobs_cancel(void);
// Only those that read display memory.
void jobs_cancel_copying(void);
