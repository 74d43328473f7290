// Turns bytes into text, control functions and escape sequences, by the model's tables.
#pragma once

#include "types.h"

enum { MAX_PARAMETERS = 8 };

// An optional sign, a number and a letter, as in the "+12r" of ESC & a + 1 2 r 4 C.
typedef struct {
    uint16_t value;
    char sign;   // '+', '-' or 0
    char letter; // in lower case, which makes a backquote of @
} Parameter;

// The sequences that begin with ESC & and one letter, and end with a capital.
typedef struct {
    char letter;
    const char *parameters; // with any other letter, the whole sequence is discarded
    Action run;
} Family;

typedef void (*State)(uint8_t code);

// The progress of one source of bytes. The host and the keyboard each have their own, so that
// a key cannot land in the middle of the host's sequence.
typedef struct {
    State state;          // null between sequences
    const Family *family; // null while a sequence is being discarded
    uint8_t count;
    Parameter next;
    Parameter parameters[MAX_PARAMETERS];
} Sequence;

// The one being interpreted.
extern Sequence *sequence;

void interpreter_reset(void);
void interpret_from_host(uint8_t code);
void interpret_from_keyboard(uint8_t code);
// Does what ESC and `letter` would.
void interpret_function(uint8_t letter);

// For the model's tables.
void interpreter_escape(void);
void interpreter_ampersand(void);
void display_functions_on(void);

// For a family's `run`.
char sequence_terminator(void);
// The last parameter with this letter, or null.
const Parameter *sequence_find(char letter);
uint16_t sequence_value(char letter, uint16_t otherwise);
