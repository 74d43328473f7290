// Device control: copying and logging from a workspace to the printers and to other workspaces.
//
// A copy goes on in the background, a line at a time. It holds up the workspace that it reads and
// the one that asked for it, and no other.
#pragma once

#include "config.h"
#include "interpreter.h"
#include "line.h"

typedef enum { COPY_LINE, COPY_PAGE, COPY_ALL, COPY_WORKSPACE, COPY_SCREEN } Extent;
// The values of ESC & p's parameter c.
enum { ADVANCE_PAGE, ADVANCE_LINE, LOG_BOTTOM = 11, LOG_TOP, LOG_OFF };
enum { SET_NORMAL = 14, SET_EXPANDED, SET_COMPRESSED, SET_REPORT, SET_METRIC, SET_CONTINUOUS };

// Completion codes.
enum { SUCCEEDED = 'S', FAILED = 'F', INTERRUPTED = 'U' };

extern bool devices_are_copying;
extern bool devices_were_interrupted;

// The device with a code of ESC & p, or 0.
uint8_t devices_named(uint16_t code);

// Copies a line, if it is time to. False if there was nothing to do.
bool devices_serve(void);
bool devices_use_workspace(void);
// RETURN
void devices_interrupt(void);
void devices_stop(void);
void devices_log(const Line *line);

// For keys.
void devices_copy(uint8_t extent);
void devices_command(uint8_t command);
// ESC 0
void devices_copy_workspace(void);

// ESC & p
extern const Family device_control;
