#include "languages.h"

// The Roman Extension set, as strings so that the tables can be written as text.
#define acute "\xA8"
#define circumflex "\xAA"
#define diaeresis "\xAB"
#define tilde "\xAC"
#define degree "\xB3"
#define c_cedilla "\xB5"
#define N_tilde "\xB6"
#define n_tilde "\xB7"
#define open_exclamation "\xB8"
#define open_question "\xB9"
#define pound "\xBB"
#define section "\xBD"
#define e_acute "\xC5"
#define a_grave "\xC8"
#define e_grave "\xC9"
#define u_grave "\xCB"
#define a_umlaut "\xCC"
#define o_umlaut "\xCE"
#define u_umlaut "\xCF"
#define A_ring "\xD0"
#define O_slash "\xD2"
#define AE "\xD3"
#define a_ring "\xD4"
#define o_slash "\xD6"
#define ae "\xD7"
#define A_umlaut "\xD8"
#define O_umlaut "\xDA"
#define U_umlaut "\xDB"
#define E_acute "\xDC"
#define sharp_s "\xDE"

// clang-format off

// The figures and punctuation that the continental typewriters have in common.
#define CONTINENTAL_KEYS \
    "@\""  "^&"  "&/"  "*("  "()"  ")="  "_?"  "<;"  ">:"  "/-"  "?_"

#define FRENCH_GLYPHS \
    "#" pound  "@" a_grave  "[" degree  "\\" c_cedilla  "]" section \
    "{" e_acute  "|" u_grave  "}" e_grave  "~" diaeresis
#define FRENCH_MUTES "^" circumflex  "~" diaeresis
#define FRENCH_KEYS \
    CONTINENTAL_KEYS  "#" section  "^+"  "-'"  "=" circumflex  "+" diaeresis  "`&"  "~*" \
    "[" a_grave  "{" c_cedilla  "]`"  "}" pound  "\\<"  "|>"  "'" u_grave  "\"" degree

const Language languages[] = {
    {"", "", ""},
    {   // Swedish and Finnish
        "@" E_acute  "[" A_umlaut  "\\" O_umlaut  "]" A_ring  "^" U_umlaut
        "`" e_acute  "{" a_umlaut  "|" o_umlaut  "}" a_ring  "~" u_umlaut,
        "",
        CONTINENTAL_KEYS  "-+"  "=" e_acute  "+" E_acute  "`<"  "~>"  "\\'"  "|*"
        "[" a_ring  "{" A_ring  "]" u_umlaut  "}" U_umlaut
        ";" o_umlaut  ":" O_umlaut  "'" a_umlaut  "\"" A_umlaut,
    },
    {   // Danish and Norwegian
        "[" AE  "\\" O_slash  "]" A_ring  "{" ae  "|" o_slash  "}" a_ring,
        "",
        CONTINENTAL_KEYS  "-+"  "=`"  "+@"  "`<"  "~>"  "\\'"  "|*"  "]~"  "}^"
        "[" a_ring  "{" A_ring  ";" ae  ":" AE  "'" o_slash  "\"" O_slash,
    },
    {FRENCH_GLYPHS, FRENCH_MUTES, FRENCH_KEYS  ";" e_acute  ":" e_grave},
    {
        FRENCH_GLYPHS,
        FRENCH_MUTES,
        FRENCH_KEYS  "qa"  "QA"  "aq"  "AQ"  "wz"  "WZ"  "zw"  "ZW"  ";m"  ":M"
        "m" e_acute  "M" e_grave,
    },
    {   // German
        "#" pound  "@" section  "[" A_umlaut  "\\" O_umlaut  "]" U_umlaut
        "{" a_umlaut  "|" o_umlaut  "}" u_umlaut  "~" sharp_s,
        "",
        CONTINENTAL_KEYS  "#" section  "-" sharp_s  "='"  "+`"  "`<"  "~>"  "\\" pound  "|^"
        "yz"  "YZ"  "zy"  "ZY"  "]+"  "}*"  "[" u_umlaut  "{" U_umlaut
        ";" o_umlaut  ":" O_umlaut  "'" a_umlaut  "\"" A_umlaut,
    },
    {"#" pound, "", "#" pound}, // United Kingdom
    {   // Spanish
        "[" open_exclamation  "\\" N_tilde  "]" open_question  "^" degree  "|" n_tilde,
        "'" acute  "~" tilde,
        CONTINENTAL_KEYS  "#" open_question  "-+"  "=`"  "+" open_exclamation  "`<"  "~>"
        "[" degree  "]#"  "\\@"  "|*"  ";" n_tilde  ":" N_tilde  "'" acute  "\"" tilde,
    },
};

const char accented_letters[] =
    circumflex "a\xC0"  circumflex "e\xC1"  circumflex "i\xD1"  circumflex "o\xC2"
    circumflex "u\xC3"
    diaeresis "a\xCC"  diaeresis "e\xCD"  diaeresis "i\xDD"  diaeresis "o\xCE"  diaeresis "u\xCF"
    diaeresis "A\xD8"  diaeresis "O\xDA"  diaeresis "U\xDB"
    acute "a\xC4"  acute "e\xC5"  acute "i\xD5"  acute "o\xC6"  acute "u\xC7"  acute "E\xDC"
    tilde "n\xB7"  tilde "N\xB6";

// clang-format on
