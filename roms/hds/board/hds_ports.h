// The ports that both boards of docs/hds200-board.md have.
#pragma once

#include "avt.h"

enum { FIRST_DUART = 0x20, SECOND_DUART = 0x40, CRT_CONTROLLER = 0x60 };

// Registers of an SCN2681: a channel's, and then the chip's.
enum { MODE = 0, STATUS = 1, CLOCK_SELECT = 1, COMMAND = 2, DATA = 3, CHANNEL_B = 8 };
enum {
    AUXILIARY = 4,
    INTERRUPT_MASK = 5,
    TIMER_HIGH = 6,
    TIMER_LOW = 7,
    INPUT_PINS = 0xD,
    START_TIMER = 0xE,
    LOWER_PINS = 0xE,
    RAISE_PINS = 0xF,
};

// Registers of the SCN2674.
enum { CRT_INITIALISE = CRT_CONTROLLER, CRT_COMMAND, CRT_CURSOR = CRT_CONTROLLER + 4 };

uint8_t port_read(uint8_t port);
void port_write(uint8_t port, uint8_t byte);

// Before main(), with interrupts off.
void duarts_start(void);
void crt_start(void);
// For a model that copies rows.
extern uint8_t crt_last_column;
// For the model's video_place_cursor().
void crt_put_cursor(uint16_t cell);
