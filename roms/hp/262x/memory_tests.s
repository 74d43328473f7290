; The ROM and RAM tests. They need no stack: each returns to IX, with Z set if all is well.

        .module memory_tests
        .include "ports.inc"
        .include "model.inc"

        .area   _CODE

; The build sets the last byte so that all of them sum to zero.
test_rom::
        ld      hl, #0
        ld      c, #>ROM_SIZE
        xor     a
1$:     ld      b, #256 / 16
2$:     .rept   16
        add     a, (hl)
        inc     l
        .endm
        djnz    2$
        inc     h
        dec     c
        jr      nz, 1$
        or      a
        jp      (ix)

; Inverts every bit and puts it back. The NMI must be off; the port is served between bytes.
test_ram::
        ld      hl, #RAM_START
1$:     ld      b, #256 / 8
2$:     di
        .rept   8
        ld      a, (hl)
        cpl
        ld      (hl), a
        cp      (hl)
        cpl
        ld      (hl), a
        jr      nz, 4$
        inc     l
        .endm
        ei
        djnz    2$
        inc     h
        jr      z, 4$
        ld      a, h
        cp      #>RAM_GAP_START
        jr      nz, 1$
        ld      h, #>RAM_GAP_END
        jr      1$
4$:     ei
        jp      (ix)

_board_rom_is_good::
        push    ix
        ld      ix, #verdict
        jp      test_rom

_board_ram_is_good::
        push    ix
        ld      a, (_modem_latch_bits)
        or      #DISPLAY_OFF
        out     (MODEM_LATCH), a
        out     (NMI_OFF), a
        ld      ix, #1$
        jp      test_ram
1$:     push    af
        call    _board_start_video
        pop     af
verdict:
        pop     ix
        ld      a, #0
        ret     nz
        inc     a
        ret
