#include "test_pattern.h"

#include "cursor.h"
#include "enhancements.h"
#include "replies.h"
#include "text.h"

void pattern_new_line(void) {
    cursor_new_line();
    text_clear_line();
}

void pattern_enhancements(void) {
    for (uint8_t enhancement = 0; enhancement < SECURITY; enhancement++) {
        enhancement_start(enhancement);
        text_put('@' + enhancement);
    }
    enhancement_start(0);
}

void pattern_status(void) {
    status_primary(text_put);
    text_put(' ');
    status_secondary(text_put);
    cursor_new_line();
}
