; From reset to main(), and the interrupt. This module is linked first, and so fixes the order of
; the areas.

        .module paged_start
        .include "paged.inc"

        .area   _HEADER (ABS)
        .org    0
        jp      power_on

        .org    0x38
        jp      interrupt

        .area   _HOME
        .area   _INITIALIZER
        .area   _GSINIT
        .area   _GSFINAL
        .area   _CODE
        .area   _CONST
        .area   _DATA
        .area   _INITIALIZED

        .area   _DATA

_board_frames::
        .ds     1
_board_was_switched_on::
        .ds     1
interrupted:
        .ds     1

        .area   _CODE

; Nothing else can be tested until there is a stack.
_board_power_on::
power_on:
        di
        ld      hl, #PROGRAM_RAM
        ld      a, #0x55
1$:     ld      (hl), a
        cp      (hl)
        jr      nz, no_ram
        cpl
        ld      (hl), a
        cp      (hl)
        jr      nz, no_ram
        inc     l
        jr      nz, 1$
        inc     h
        jr      nz, 1$
        ld      e, #1
        jr      start

_board_restart::
        di
        ld      e, #0
start:  ld      sp, #0
        ld      a, e
        ld      hl, #s__DATA
        ld      de, #s__DATA + 1
        ld      bc, #l__DATA - 1
        ld      (hl), #0
        ldir
        ld      (_board_was_switched_on), a
        xor     a
        out     (PAGE), a
        out     (VIDEO_CONTROL), a
        call    _paged_calls_reset
        call    _board_start
        im      1
        ei
        jp      _main

; The message is shown on every row, and the tone does not stop.
no_ram: turn_to ATTRIBUTES
        ld      hl, #WINDOW
        ld      b, #80
1$:     ld      (hl), #0
        inc     hl
        djnz    1$
        turn_to GLYPHS
        ld      hl, #ram_fault
        ld      de, #WINDOW
        ld      bc, #ram_fault_end - ram_fault
        ldir
        ex      de, hl
        ld      b, #80
2$:     ld      (hl), #0x20
        inc     hl
        djnz    2$
        ld      hl, #ROW_TABLE
        xor     a
        ld      b, a
3$:     ld      (hl), a
        inc     hl
        djnz    3$
        out     (VIDEO_SPLIT), a
        out     (TONE), a
        ld      a, #DISPLAY_ON
        out     (VIDEO_CONTROL), a
        halt

ram_fault:
        .ascii  "RAM ERROR: PROGRAM RAM"
ram_fault_end:

interrupt:
        push    af
        push    bc
        push    de
        push    hl
        in      a, (CAUSES)
        rrca
        jr      nc, 1$
        out     (CAUSES), a
        ld      hl, #_board_frames
        inc     (hl)
1$:     rrca
        push    af
        call    c, uart_1_interrupt
        pop     af
        rrca
        ld      a, #1
        ld      (interrupted), a
        call    c, uart_2_interrupt
        pop     hl
        pop     de
        pop     bc
        pop     af
        ei
        ret

; EI takes effect after the next instruction, so no interrupt can slip in before the HALT.
_board_sleep::
        ld      hl, #interrupted
        di
        bit     0, (hl)
        jr      nz, 1$
        ei
        halt
1$:     ld      (hl), #0
_board_enable_interrupts::
        ei
        ret

_board_disable_interrupts::
        di
        ret
