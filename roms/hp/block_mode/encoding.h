// From cells to the bytes that would draw them again.
#pragma once

#include "line.h"

typedef void (*Output)(uint8_t code);

void output_text(Output output, const char *text);
void output_codes(Output output, const uint8_t *codes, uint16_t count);
// With leading zeros.
void output_number(Output output, uint8_t value, uint8_t digits);

// Starts a line, or a field. Without `escapes`, nothing but its characters will be given.
void encoder_begin(Output output, bool escapes);
// The escape sequences for those of a cell's marks that are among `marks`.
void encode_marks(const Line *line, uint8_t column, uint8_t marks);
void encode_character(Character character);
// Leaves the receiver in the base set.
void encoder_end(void);
// The marks and characters of a whole line, between the two.
void encode_line(const Line *line, uint8_t marks);
