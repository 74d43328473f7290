// The three lines' input and output buffers, and their flow control.
#pragma once

#include "state.h"

// Each buffer is a ring whose indices wrap by themselves. The interrupt knows the first four
// fields.
typedef struct {
    volatile uint8_t input_head;
    uint8_t input_tail, half;
    uint8_t input[256];
    uint8_t output_head, output_tail;
    // By the host's XOFF, and by ours.
    volatile bool stopped, throttled;
    uint8_t number;
    const LineSettings *settings;
    uint8_t output[256];
} Line;

extern Line *const lines[LINES];

// Applies the configuration to the hardware.
void lines_configure(void);
// Empties the output and forgets an XOFF.
void line_flush(Line *line);

// The interrupt's: a character, with PARITY_ERROR or without.
void line_received(Line *line, uint16_t character);
// NONE if nothing waits.
uint8_t line_take(Line *line);
// How many characters wait before the ring wraps.
uint8_t line_run(const Line *line);

// Whether the line does without CTS, or has it.
bool line_is_available(const Line *line);
bool line_is_flowing(const Line *line);
uint8_t line_room(const Line *line);
// Hands the UART what it will take. True if that must soon be done again.
bool line_transmit(Line *line);

// Output goes to the line that was chosen last. What does not fit is lost.
void send_to(uint8_t line);
// Chooses the requester's line for a reply, unless the terminal is local.
bool send_reply(void);
void send(uint8_t byte);
void send_text(const char *text);
// The escape message character, and then the text.
void send_escape(const char *text);
void send_message_character(uint8_t which);
