// The 9816's devices, and the parts of its board layer. docs/hp9816.md describes the registers.
#pragma once

#include "types.h"

#define REGISTER(address) (*(volatile uint8_t *)(address))
#define INTERRUPT_HANDLER __attribute__((interrupt_handler))

#define controller_data REGISTER(0x428001)
#define controller_status REGISTER(0x428003)
#define controller_command REGISTER(0x428003)
#define system_switches REGISTER(0x478005)
#define crtc_address REGISTER(0x510001)
#define crtc_data REGISTER(0x510003)
#define text_memory ((volatile uint16_t *)0x512000)
#define graphics_shown ((volatile uint8_t *)0x530001)
#define graphics_hidden ((volatile uint8_t *)0x538001)

void controller_start(void);
void serial_start(void);
void video_start(void);

// Called by start.s, with interrupts masked.
void board_start(void);
