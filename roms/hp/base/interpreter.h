// Turns bytes into text, control functions and escape sequences, by the model's tables.
#pragma once

#include "model.h"
#include "types.h"

// An optional sign, a number and a letter, as in the "+12r" of ESC & a + 1 2 r 4 C.
typedef struct {
    uint16_t value;
    char sign;   // '+', '-' or 0
    bool given;  // it has digits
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

// The family's: deals with a code that is not part of a sequence.
void interpret_plain(uint8_t code);
// Calls an entry of the model's tables, unless it is null.
void interpreter_run(const Action *entry);
// Goes on to the parameters of the family that `code` has named, or discards them if it is null.
void interpreter_begin(const Family *family, uint8_t code);

// For the model's tables.
void interpreter_escape(void);
void interpreter_ampersand(void);

// For a family's `run`.
char sequence_terminator(void);
// The last parameter with this letter, or null.
const Parameter *sequence_find(char letter);
uint16_t sequence_value(char letter, uint16_t otherwise);
