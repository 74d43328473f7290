// The parts of a Language that models have in common.
#pragma once

#include "roman_extension.h"

// clang-format off

#define SWEDISH_GLYPHS \
    "@" E_acute  "[" A_umlaut  "\\" O_umlaut  "]" A_ring  "^" U_umlaut \
    "`" e_acute  "{" a_umlaut  "|" o_umlaut  "}" a_ring  "~" u_umlaut
#define DANISH_GLYPHS "[" AE  "\\" O_slash  "]" A_ring  "{" ae  "|" o_slash  "}" a_ring
#define FRENCH_GLYPHS \
    "#" pound  "@" a_grave  "[" degree  "\\" c_cedilla  "]" section \
    "{" e_acute  "|" u_grave  "}" e_grave  "~" diaeresis
#define GERMAN_GLYPHS \
    "#" pound  "@" section  "[" A_umlaut  "\\" O_umlaut  "]" U_umlaut \
    "{" a_umlaut  "|" o_umlaut  "}" u_umlaut  "~" sharp_s

#define FRENCH_MUTES "^" circumflex  "~" diaeresis

// The figures and punctuation that the continental typewriters have in common.
#define CONTINENTAL_KEYS \
    "@\""  "^&"  "&/"  "*("  "()"  ")="  "_?"  "<;"  ">:"  "/-"  "?_"

#define SWEDISH_KEYS \
    CONTINENTAL_KEYS  "-+"  "=" e_acute  "+" E_acute  "`<"  "~>"  "\\'"  "|*" \
    "[" a_ring  "{" A_ring  "]" u_umlaut  "}" U_umlaut \
    ";" o_umlaut  ":" O_umlaut  "'" a_umlaut  "\"" A_umlaut
#define DANISH_KEYS \
    CONTINENTAL_KEYS  "-+"  "=`"  "+@"  "`<"  "~>"  "\\'"  "|*"  "]~"  "}^" \
    "[" a_ring  "{" A_ring  ";" ae  ":" AE  "'" o_slash  "\"" O_slash
#define FRENCH_KEYS \
    CONTINENTAL_KEYS  "#" section  "^+"  "-'"  "=" circumflex  "+" diaeresis  "`&"  "~*" \
    "[" a_grave  "{" c_cedilla  "]`"  "}" pound  "\\<"  "|>"  "'" u_grave  "\"" degree
#define AZERTY_KEYS \
    FRENCH_KEYS  "qa"  "QA"  "aq"  "AQ"  "wz"  "WZ"  "zw"  "ZW"  ";m"  ":M" \
    "m" e_acute  "M" e_grave
#define GERMAN_KEYS \
    CONTINENTAL_KEYS  "#" section  "-" sharp_s  "='"  "+`"  "`<"  "~>"  "\\" pound  "|^" \
    "yz"  "YZ"  "zy"  "ZY"  "]+"  "}*"  "[" u_umlaut  "{" U_umlaut \
    ";" o_umlaut  ":" O_umlaut  "'" a_umlaut  "\"" A_umlaut
#define SPANISH_KEYS \
    CONTINENTAL_KEYS  "#" open_question  "-+"  "=`"  "+" open_exclamation  "`<"  "~>" \
    "[" degree  "]#"  "\\@"  "|*"  ";" n_tilde  ":" N_tilde  "'" acute  "\"" tilde

#define ACCENTED_LETTERS \
    circumflex "a\xC0"  circumflex "e\xC1"  circumflex "i\xD1"  circumflex "o\xC2" \
    circumflex "u\xC3" \
    diaeresis "a\xCC"  diaeresis "e\xCD"  diaeresis "i\xDD"  diaeresis "o\xCE" \
    diaeresis "u\xCF"  diaeresis "A\xD8"  diaeresis "O\xDA"  diaeresis "U\xDB" \
    acute "a\xC4"  acute "e\xC5"  acute "i\xD5"  acute "o\xC6"  acute "u\xC7"  acute "E\xDC" \
    tilde "n\xB7"  tilde "N\xB6"

// clang-format on
