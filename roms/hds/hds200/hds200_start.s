; From reset to main(). This module is linked first, and so fixes the order of the areas.

        .module hds200_start

; The end of the video RAM.
STACK = 0x7800
LAST_BYTE = 0xFFFF
NOT_AN_EMPTY_BUS = 0x55

        .area   _HEADER (ABS)
        .org    0
        jp      start

        .org    0x38
        jp      hds_interrupt

        .org    0x66
        jp      row_begins

        .area   _HOME
        .area   _INITIALIZER
        .area   _GSINIT
        .area   _GSFINAL
        .area   _CODE
        .area   _CONST
        .area   _DATA

rom_page::
        .ds     1

        .area   _INITIALIZED

        .area   _CODE

start:  ld      sp, #STACK
        call    refill_start
        jp      run_terminal

; Three fit beside the variables, and the expansion holds four more.
_board_pages::
        ld      hl, #LAST_BYTE
        ld      a, #NOT_AN_EMPTY_BUS
        ld      (hl), a
        cp      (hl)
        ld      a, #3
        ret     nz
        ld      a, #7
        ret
