; Cells, whose glyphs, attributes and marks lie at one address in three pages; and battery RAM.
; SDCC passes the first two words in HL and DE, and takes a word back in DE and a byte in A.

        .module planes
        .include "paged.inc"

CHARACTER_SET   = 0x60

        .area   _CODE

_cell_read::
        in      a, (PAGE)
        ld      b, a
        turn_to GLYPHS
        ld      e, (hl)
        inc     a
        out     (PAGE), a
        ld      d, (hl)
        ld      a, b
        out     (PAGE), a
        ret

_cell_write::
        in      a, (PAGE)
        ld      b, a
        turn_to GLYPHS
        ld      (hl), e
        inc     a
        out     (PAGE), a
        ld      (hl), d
        ld      a, b
        out     (PAGE), a
        ret

_battery_read::
        ld      bc, #WINDOW
        add     hl, bc
        ld      b, #BATTERY
        jr      read
_cell_marks::
        ld      b, #MARKS
read:   ld      c, #PAGE
        in      d, (c)
        out     (c), b
        ld      a, (hl)
        out     (c), d
        ret

_battery_write::
        ld      bc, #WINDOW
        add     hl, bc
        ld      b, #BATTERY
        jr      write
_cell_set_marks::
        ld      b, #MARKS
write:  ld      c, #PAGE
        in      d, (c)
        out     (c), b
        ld      (hl), e
        out     (c), d
        ret

; Fills DE bytes from HL, which are kept, with A.
fill:   ld      (hl), a
        push    hl
        push    de
        dec     de
        ld      a, d
        or      e
        jr      z, 1$
        ld      b, d
        ld      c, e
        ld      d, h
        ld      e, l
        inc     de
        ldir
1$:     pop     de
        pop     hl
        ret

_cells_blank::
        ld      a, d
        or      e
        ret     z
        enter_page GLYPHS
        ld      a, #0x20
        call    fill
        turn_to ATTRIBUTES
        jr      zero

_cells_unmark::
        ld      a, d
        or      e
        ret     z
        enter_page MARKS
zero:   xor     a
        call    fill
        leave_page
        ret

_cells_move::
        pop     af
        pop     bc
        push    af
        enter_page GLYPHS
        call    move
        turn_to ATTRIBUTES
        call    move
        turn_to MARKS
        call    move
        leave_page
        ret

move:   push    hl
        push    de
        push    bc
        push    bc
        call    _memmove
        pop     bc
        pop     de
        pop     hl
        ret

_cells_find::
        ld      a, e
        or      a
        ret     z
        ld      b, e
        enter_page MARKS
1$:     ld      a, (hl)
        and     d
        jr      nz, 2$
        inc     hl
        djnz    1$
2$:     leave_page
        ld      a, e
        sub     b
        ret

_cells_enhance::
        ld      a, e
        or      a
        ret     z
        ld      b, e
        ld      c, #CHARACTER_SET
        enter_page ATTRIBUTES
1$:     ld      a, (hl)
        and     c
        or      d
        ld      (hl), a
        inc     hl
        djnz    1$
        leave_page
        ret

; void glyph_plane_write(Cell *to, const void *from, uint16_t count)
_glyph_plane_write::
        pop     af
        pop     bc
        push    af
        enter_page GLYPHS
        ex      de, hl
        ldir
        leave_page
        ret

; The self-tests' loops: (const void *start, uint16_t page_with_count), of 256-byte blocks.

_memory_sum::
        in      a, (PAGE)
        push    af
        ld      a, d
        out     (PAGE), a
        xor     a
1$:     ld      b, #256 / 16
2$:     .rept   16
        add     a, (hl)
        inc     l
        .endm
        djnz    2$
        inc     h
        dec     e
        jr      nz, 1$
        ld      e, a
        leave_page
        ld      a, e
        ret

; Inverts every bit and puts it back. Interrupts come only between bytes.
_memory_holds::
        in      a, (PAGE)
        push    af
        ld      a, d
        out     (PAGE), a
        ld      d, #0
1$:     ld      b, #256 / 8
2$:     di
        .rept   8
        ld      a, (hl)
        cpl
        ld      (hl), a
        cp      (hl)
        cpl
        ld      (hl), a
        jr      nz, 3$
        cp      (hl)
        jr      nz, 3$
        inc     l
        .endm
        ei
        djnz    2$
        inc     h
        dec     e
        jr      nz, 1$
        inc     d
3$:     ei
        leave_page
        ld      a, d
        ret
