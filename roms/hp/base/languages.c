#include "languages.h"

#include "national_tables.h"

// clang-format off
const Language languages[] = {
    {"", "", ""},
    {SWEDISH_GLYPHS, "", SWEDISH_KEYS},
    {DANISH_GLYPHS, "", DANISH_KEYS},
    {FRENCH_GLYPHS, FRENCH_MUTES, FRENCH_KEYS  ";" e_acute  ":" e_grave},
    {FRENCH_GLYPHS, FRENCH_MUTES, AZERTY_KEYS},
    {GERMAN_GLYPHS, "", GERMAN_KEYS},
    {"#" pound, "", "#" pound}, // United Kingdom
    {
        "[" open_exclamation  "\\" N_tilde  "]" open_question  "^" degree  "|" n_tilde,
        "'" acute  "~" tilde,
        SPANISH_KEYS,
    },
};
// clang-format on

const char accented_letters[] = ACCENTED_LETTERS;
