// The ports and latch bits that C uses. docs/hp262x-board.md has the whole map.
#pragma once

#include <stdint.h>

__sfr __at(0x90) system_status;
__sfr __at(0x98) printer_status;
__sfr __at(0x98) printer_upper_dots;
__sfr __at(0x99) printer_burn;
__sfr __at(0x9A) printer_move;
__sfr __at(0x9B) printer_command;
__sfr __at(0xA2) acia_command;
__sfr __at(0xA3) acia_control;
__sfr __at(0xA8) modem_latch;

enum { PRINTER_WORKING = 0x02, MODEM_NOT_READY = 0x04 };          // system_status
enum { LOW_SPEED = 0x02, SIXTY_HERTZ = 0x20 };                    // modem_latch
enum { SILENT = 0x10, INVERSE_VIDEO = 0x20, BLINKED_OFF = 0x40 }; // key_latch_bits

// The bits of the key latch other than the column. The NMI writes them with each column.
extern volatile uint8_t key_latch_bits;
// What the write-only modem latch holds.
extern uint8_t modem_latch_bits;
