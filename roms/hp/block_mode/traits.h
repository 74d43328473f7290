// Where the family's models differ within one of its functions. The 2626A has none of these.
#pragma once

#include "types.h"

typedef struct {
    bool base_set_is_roman_8;           // the eighth bit is no shift, and SO ends with the line
    bool shown_return_feeds_line;       // at once, in display functions mode
    bool cursor_rests_after_form;       // it does not go round from the last field to the first
    bool modify_is_like_character_mode; // in its handshake, and in where an echo leaves the cursor
    bool enter_starts_at_margin;        // in character mode
    bool empty_page_ends_line;          // before its terminator
    bool warning_ends_line;             // CR follows DC2, unless strap D is set for pages
    bool format_overrides_modify;       // as block mode does
    bool fields_do_not_follow_text;     // on to the next line, when it wraps before ESC ]
    bool clears_enhancements_in_fields; // but for security
    bool definitions_are_literal;       // labels, strings and messages show every code
    bool message_rings_bell;
} Traits;

extern const Traits model_traits;
