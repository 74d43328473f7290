// Command sequences. Each device is somewhere in one of its own.
#pragma once

#include "avt.h"

enum { MOST_PARAMETERS = 15 };

typedef struct {
    // What takes the next character; null between sequences.
    void (*next)(uint8_t byte);
    char marker, intermediate;
    uint8_t count;
    // Where the lists after the first and the second colon start.
    uint8_t second_list, third_list;
    // The first four are zero if omitted. The one beyond the last takes the excess.
    uint8_t values[MOST_PARAMETERS + 1];
    // Whether each but the first had any digit.
    bool given[MOST_PARAMETERS + 1];
} Sequence;

// The requester's.
extern Sequence sequence;

void parser_begin(void);
// Obeys an ANSI sequence, given without its ESC, whatever the modes.
void parser_run(const char *command);
// Supplies a parameter whole, if one is being typed.
bool parser_take_number(uint8_t number);

// Zero if omitted.
uint8_t parameter(uint8_t index);
// The first parameter, with 1 as its default.
uint8_t repeat_count(void);
// The device that a `dev` parameter names, or NONE.
uint8_t named_device(uint8_t number);
// The same for `devcm`, where the keyboard stands for its line.
uint8_t named_line(uint8_t number);
// Something cannot be done: the bell tells an operator so.
void refuse(void);

void vt52_escape(uint8_t byte);
