#include "self_test.h"

#include "board.h"
#include "cursor.h"
#include "datacomm.h"
#include "display.h"
#include "labels.h"
#include "settings.h"
#include "status.h"
#include "terminal.h"
#include "text.h"

enum { FIRST_ROMAN_GLYPH = 0xA0, LOOPBACK_FRAMES = 30 };

uint8_t pattern_rows(void) {
    return settings.national ? 3 : 2;
}

uint8_t pattern_first_glyph(uint8_t row) {
    static const uint8_t glyphs[] = {0, PATTERN_WIDTH, FIRST_ROMAN_GLYPH};
    return glyphs[row];
}

static void begin_row(void) {
    cursor_new_line();
    display_clear_line();
}

static void show_pattern(void) {
    for (uint8_t row = 0; row < pattern_rows(); row++) {
        begin_row();
        uint8_t glyph = pattern_first_glyph(row);
        for (uint8_t count = PATTERN_WIDTH; count; count--)
            text_put(glyph++);
    }
    begin_row();
    status_primary(text_put);
    cursor_new_line();
}

void self_test(void) {
    const char *fault = NULL;
    if (!board_rom_is_good())
        fault = "ROM?";
    else if (!board_ram_is_good())
        fault = "RAM?";
    status.self_test_failed = fault != NULL;
    labels_show_message(fault);
    if (!fault)
        show_pattern();
}

static bool comes_back(uint8_t code) {
    datacomm_send(code);
    uint8_t start = board_frames;
    while ((uint8_t)(board_frames - start) < LOOPBACK_FRAMES) {
        uint8_t received = serial_receive();
        if (received != NUL)
            return received == code;
        terminal_sleep();
    }
    return false;
}

static const char *datacomm_verdict(void) {
    while (serial_receive() != NUL) {
    }
    // Control codes are left out, since a modem or the port itself may act on them.
    for (uint8_t code = ' '; code < DEL; code++) {
        if (!comes_back(code))
            return "DATACOMM? DATA";
    }
    return serial_modem_ready() ? "DATACOMM OK" : "DATACOMM? CONTROL LINES";
}

void self_test_datacomm(void) {
    labels_show_message("TESTING");
    labels_show_message(datacomm_verdict());
}
