// The 2392A's seventeen keyboards. The 7-bit sets are the manual's. Where the 2621B has no such
// keyboard, a national character is on the key of the ASCII one whose code it takes.

#include "languages.h"
#include "national_tables.h"

// clang-format off

#define LIKE_ITS_CODES(glyphs, mutes, more_keys) {glyphs, mutes, glyphs mutes more_keys}

#define THREE_MUTES "^" circumflex  "`" grave  "~" diaeresis
#define SPANISH_GLYPHS \
    "[" open_exclamation  "\\" N_tilde  "]" open_question  "{" acute  "|" n_tilde \
    "}" c_cedilla  "~" diaeresis
#define SPANISH_MUTES "{" acute  "~" diaeresis
#define NEWER_SPANISH_KEYS SPANISH_KEYS  "\"" diaeresis  "}" c_cedilla

#define SWEDISH {SWEDISH_GLYPHS, "", SWEDISH_KEYS}
#define FRENCH {FRENCH_GLYPHS, FRENCH_MUTES, AZERTY_KEYS}
#define CANADIAN \
    LIKE_ITS_CODES("\\" c_cedilla  "{" e_acute  "|" C_cedilla  "}" E_acute  "~" diaeresis, \
                   THREE_MUTES, "")
#define SWISS \
    LIKE_ITS_CODES("#" pound  "'" acute  "<" e_acute  ">" e_grave  "@" a_grave  "[" degree \
                   "\\" c_cedilla  "]" section  "{" a_umlaut  "|" o_umlaut  "}" u_umlaut \
                   "~" diaeresis, \
                   THREE_MUTES  "'" acute, "yz"  "YZ"  "zy"  "ZY")

// In the order of the menu.
const Language languages[] = {
    {"", "", ""},
    {DANISH_GLYPHS  "#" section  "~" diaeresis, "~" diaeresis,
     DANISH_KEYS  "#" section  "]" diaeresis},
    LIKE_ITS_CODES("[" c_cedilla  "]" section  "{" florin  "}" acute  "~" diaeresis, // Dutch
                   THREE_MUTES  "}" acute, ""),
    SWEDISH, // Finnish
    FRENCH,
    CANADIAN,
    CANADIAN,
    {GERMAN_GLYPHS, "", GERMAN_KEYS},
    FRENCH, // Flemish
    LIKE_ITS_CODES("#" pound  "@" section  "[" degree  "\\" c_cedilla  "]" e_acute // Italian
                   "`" u_grave  "{" a_grave  "|" o_grave  "}" e_grave  "~" i_grave,
                   "^" circumflex, ""),
    {DANISH_GLYPHS  "~" diaeresis, "~" diaeresis, // Norwegian
     DANISH_KEYS  "]" diaeresis  ";" o_slash  ":" O_slash  "'" ae  "\"" AE},
    {SPANISH_GLYPHS  "^" degree, SPANISH_MUTES, NEWER_SPANISH_KEYS},
    {SPANISH_GLYPHS, SPANISH_MUTES, NEWER_SPANISH_KEYS  "[^"}, // Latin American
    SWEDISH,
    SWISS,
    SWISS,
    LIKE_ITS_CODES("#" pound, "", ""), // United Kingdom
};

const char accented_letters[] = ACCENTED_LETTERS
    grave "a\xC8"  grave "e\xC9"  grave "i\xD9"  grave "o\xCA"  grave "u\xCB"
    grave "A\xA1"  grave "E\xA3"  grave "U\xAD"  acute "Y\xB1"  acute "y\xB2"
    circumflex "A\xA2"  circumflex "E\xA4"  circumflex "I\xA6"  circumflex "O\xDF"
    circumflex "U\xAE"  diaeresis "E\xA5"  diaeresis "I\xA7";

// clang-format on
