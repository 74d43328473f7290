// The sources of bytes for the interpreter, and what becomes of a byte outside any sequence.
#pragma once

#include "interpreter.h"

enum { LONGEST_PAYLOAD = 256 };

// Each port has one, and so has the keyboard.
typedef struct {
    Sequence sequence;
    Action on_payload;
    uint16_t wanted;
    bool ends_at_line_feed;
    bool after_shown_return;
    uint16_t length;
    uint8_t payload[LONGEST_PAYLOAD];
} Source;

// The one being interpreted.
#define input ((Source *)sequence)

void input_reset(void);
// These act on the selected workspace. The first returns whether the code was part of a plain
// line, as the text after it will be too.
bool interpret_from_port(uint8_t index, uint8_t code);
void interpret_from_keyboard(uint8_t code);
// Does what ESC and `letter` would from the keyboard.
void interpret_function(uint8_t letter);
bool input_is_from_host(void);
bool input_has_unfinished_keys(void);

// For a family's `run`: collects the next `count` bytes, whatever they are, and then calls `then`,
// which still has the sequence's parameters.
void input_collect(uint16_t count, Action then);

// For the model's table: what follows is ignored up to a capital.
void input_discard_sequence(void);

void display_functions_on(void);
void display_functions_off(void);
