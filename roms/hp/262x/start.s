; From reset to main(). This module is linked first, and so fixes the order of the areas.

        .module start
        .include "ports.inc"

        .area   _HEADER (ABS)
        .org    0
reset:: ld      ix, #rom_tested
        jp      test_rom

        .area   _HOME
        .area   _INITIALIZER
        .area   _GSINIT
        .area   _GSFINAL
        .area   _CODE
        .area   _DATA
        .area   _INITIALIZED

; As the first variable, this starts on a page.
        .area   _DATA
serial_ring::
        .ds     256

        .area   _CODE

; Nothing uses RAM until both tests have passed, and a terminal that fails goes no further.
rom_tested:
        ld      hl, #rom_fault
        jp      nz, show_fault
        ld      ix, #ram_tested
        jp      test_ram
ram_tested:
        ld      hl, #ram_fault
        jp      nz, show_fault
        xor     a
        jr      start

_board_restart::
        ; A host that was told to stop must still be told to go on.
        ld      a, (serial_host_stopped)
start:  di
        out     (NMI_OFF), a
        ld      sp, #STACK_TOP
        ld      hl, #s__DATA
        ld      de, #s__DATA + 1
        ld      bc, #l__DATA - 1
        ld      (hl), #0
        ldir
        ld      (serial_host_stopped), a
        in      a, (ACIA_STATUS)
        in      a, (ACIA_RECEIVE)
        im      1
        ei
        jp      _main

_board_sleep::
        halt
        ret

rom_fault:
        .asciz  "ROM?"
ram_fault:
        .asciz  "RAM?"
