// The SCN2674's raster and cursor, and the SCN2681 pins that go with them.
#include "hardware.h"
#include "hds_ports.h"

enum {
    CRT_RESET = 0x00,
    SELECT_REGISTER = 0x10,
    DISPLAY_OFF = 0x28,
    DISPLAY_ON = 0x29,
    CURSOR_ON = 0x31,
    INTERRUPT_AT_BLANKING = 0x70,
};
enum { CURSOR_LINES_REGISTER = 6, BLOCK_LINES = 0x0D, UNDERLINE_LINES = 0xCD };
enum { REVERSE_PIN = 0x08, NARROW_PIN = 0x10, PLAIN_PROTECTED_PIN = 0x40 };

static const uint8_t rasters[2][15] = {
    {CRT_MODE, 0x23, 0xA4, 0x07, 0x18, 0x4F, BLOCK_LINES, 0x2C, 0x00, 0xF0},
    {CRT_MODE, 0x37, 0xBE, 0x07, 0x18, 0x83, BLOCK_LINES, 0x2C, 0x00, 0xF0},
};

uint8_t crt_last_column;
static uint8_t style_set;

static void set_pin(uint8_t pin, bool high) {
    port_write(FIRST_DUART + (high ? RAISE_PINS : LOWER_PINS), pin);
}

void video_set_style(uint8_t style) {
    if (style == style_set)
        return;
    style_set = style;
    set_pin(REVERSE_PIN, style & VIDEO_REVERSED);
    set_pin(PLAIN_PROTECTED_PIN, !(style & VIDEO_MARKS_PROTECTED));
    port_write(CRT_COMMAND, SELECT_REGISTER | CURSOR_LINES_REGISTER);
    port_write(CRT_INITIALISE, style & VIDEO_BLOCK_CURSOR ? BLOCK_LINES : UNDERLINE_LINES);
}

void video_set_width(bool wide) {
    port_write(CRT_COMMAND, DISPLAY_OFF);
    port_write(CRT_COMMAND, SELECT_REGISTER);
    for (uint8_t index = 0; index < sizeof rasters[0]; index++)
        port_write(CRT_INITIALISE, rasters[wide][index]);
    set_pin(NARROW_PIN, !wide);
    crt_last_column = (wide ? WIDE : NARROW) - 1;
    style_set = NONE;
}

void video_on(void) {
    port_write(CRT_COMMAND, DISPLAY_ON);
    port_write(CRT_COMMAND, CURSOR_ON);
}

void crt_put_cursor(uint16_t cell) {
    port_write(CRT_CURSOR, cell);
    port_write(CRT_CURSOR + 1, cell >> 8);
}

void crt_start(void) {
    // The chip wants two after power-on.
    port_write(CRT_COMMAND, CRT_RESET);
    port_write(CRT_COMMAND, CRT_RESET);
    set_pin(REVERSE_PIN, false);
    video_set_width(false);
    port_write(CRT_COMMAND, INTERRUPT_AT_BLANKING);
}
