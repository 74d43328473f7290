; The loops that check ROM, RAM and NVM.

        .module memory_checks
        .include "paged.inc"

; The build lists each chip's sum here, and makes the first chip's zero.
CHIP_SUMS = 0x80
CHIP_PAGES = 0x20                       ; of 256 bytes
FIXED_CHIPS = 2

        .area   _CODE

_board_rom_is_good::
        ld      e, a
        current_page
        push    af
        ld      hl, #0
        ld      c, l
        ld      a, e
        or      a
        jr      z, 1$
        add     #CHIP_SUMS
        ld      l, a
        ld      c, (hl)
        ld      hl, #CHIP_PAGES << 8
        ld      a, e
        sub     #FIXED_CHIPS
        jr      c, 1$
        select_page
        ld      hl, #FIXED_CHIPS * CHIP_PAGES << 8
1$:     ld      a, c
        ld      b, #CHIP_PAGES
2$:     .rept   8
        sub     (hl)
        inc     l
        .endm
        jr      nz, 2$
        inc     h
        djnz    2$
        ld      c, a
        pop     af
        select_page
        ld      a, c
        sub     #1
        sbc     a
        and     #1
        ret

; Every bit must take both values. The count is a multiple of 256.
_board_ram_is_good::
        ld      b, e
1$:     ld      a, (hl)
        cpl
        ld      (hl), a
        cp      (hl)
        cpl
        ld      (hl), a
        jr      nz, 2$
        inc     hl
        djnz    1$
        dec     d
        jr      nz, 1$
        ld      a, #1
        ret
2$:     xor     a
        ret

_checksum::
        ld      b, e
        dec     de
        inc     d
        ld      c, d
        ld      de, #1
1$:     ld      a, (hl)
        inc     hl
        add     e
        ld      e, a
        add     d
        ld      d, a
        djnz    1$
        dec     c
        jr      nz, 1$
        ret
