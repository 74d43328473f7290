// The national character sets and keyboards.
#pragma once

#include "types.h"

// Accents in the Roman Extension set.
enum { ACUTE = 0xA8, CIRCUMFLEX = 0xAA, DIAERESIS = 0xAB, TILDE = 0xAC };

// Each is a string of pairs: an ASCII character, and what stands in its place.
typedef struct {
    const char *glyphs; // for 7-bit codes
    const char *mutes;  // the 7-bit codes that are accents
    const char *keys;   // for the caps of the US keyboard
} Language;

// In the order of settings.language.
extern const Language languages[];

// A string of triples: an accent, a letter, and the two together.
extern const char accented_letters[];
