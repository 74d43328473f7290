// The integral printer, with its pitches and pages, and an external one on the last port.
//
// `printers` is a set of EXTERNAL_PRINTER and INTEGRAL_PRINTER. A fault shows its message and sets
// hard_copy_failed, after which the integral printer is given no more until the next operation.
#pragma once

#include "line.h"

enum { NORMAL_PITCH, EXPANDED_PITCH, COMPRESSED_PITCH };
enum { CONTINUOUS = 0, REPORT_LINES = 60, METRIC_LINES = 64 };

extern uint8_t hard_copy_pitch;
extern uint8_t hard_copy_page_lines;
extern bool hard_copy_failed;

void hard_copy_reset(void);
void hard_copy_each_frame(void);
void hard_copy_set_page(uint8_t lines);

// A line of the selected workspace, or else a row of the screen, which has no fields.
void hard_copy_line(uint8_t printers, const Line *line, bool in_workspace);
// Adds to the integral printer's line.
void hard_copy_character(Character character);
// A host's record, as it came.
void hard_copy_record(uint8_t printers, const uint8_t *codes, uint16_t count);
void hard_copy_feed(uint8_t printers);
void hard_copy_new_page(uint8_t printers);
// Waits until the paper has stopped.
void hard_copy_finish(uint8_t printers);

bool hard_copy_is_connected(uint8_t printer);
bool hard_copy_is_busy(uint8_t printers);
bool hard_copy_has_fault(uint8_t printer);
