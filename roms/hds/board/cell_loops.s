; The loops over a row of cells. Each takes the first cell in HL and a count in E.

        .module cell_loops

; The numbers of two attributes' bits.
CONCEALED = 2
PROTECTED = 5
; Cells that a fill leaves to the end: room for an NMI's pushes while the stack is in the row.
MARGIN = 6

        .area   _DATA

_brush::
        .ds     2
_stencil::
        .ds     2
true_stack:
        .ds     2

        .area   _CODE

; PUSH is the Z80's fastest store, and a scroll has one character's time to blank a row.
_cells_fill::
        ld      a, e
        ld      bc, (_brush)
        sub     #MARGIN + 8
        jr      c, one_by_one
        add     #8
        push    hl
        ld      d, #0
        add     hl, de
        add     hl, de
        ld      d, b
        ld      e, c
        di
        ld      (true_stack), sp
        ld      sp, hl
        srl     a
        jr      nc, 1$
        push    de
1$:     srl     a
        jr      nc, 2$
        push    de
        push    de
2$:     srl     a
        jr      nc, 3$
        .rept   4
        push    de
        .endm
3$:     ld      b, a
4$:     .rept   8
        push    de
        .endm
        djnz    4$
        ld      sp, (true_stack)
        ei
        pop     hl
        .rept   MARGIN
        ld      (hl), e
        inc     hl
        ld      (hl), d
        inc     hl
        .endm
        ret

one_by_one:
        inc     e
1$:     dec     e
        ret     z
        ld      (hl), c
        inc     hl
        ld      (hl), b
        inc     hl
        jr      1$

; The attributes first, and then the codes.
_cells_paint::
        push    hl
        ld      a, (_stencil)
        ld      d, a
        ld      a, (_brush)
        call    1$
        pop     hl
        inc     hl
        ld      a, (_stencil + 1)
        ld      d, a
        ld      a, (_brush + 1)
1$:     ld      c, a
        ld      b, e
2$:     ld      a, (hl)
        and     d
        or      c
        ld      (hl), a
        inc     hl
        inc     hl
        djnz    2$
        ret

; The text is at DE, and the count on the stack.
_cells_write::
        pop     af
        pop     bc
        push    af
        ld      b, c
        inc     b
        jr      2$
1$:     bit     PROTECTED, (hl)
        jr      nz, 3$
        ld      a, (de)
        inc     a                       ; RUB becomes negative
        cp      #0x20 + 1
        jr      c, 3$
        or      a
        jp      m, 3$
        ld      a, (_brush)
        ld      (hl), a
        inc     hl
        ld      a, (_brush + 1)
        ex      de, hl
        or      (hl)
        ex      de, hl
        ld      (hl), a
        inc     hl
        inc     de
2$:     djnz    1$
3$:     ld      a, c
        sub     b
        ret

; D has the attributes that stop it.
_cells_before_stop::
        ld      b, e
        ld      a, d
        or      #1 << CONCEALED
        ld      c, a
1$:     ld      a, (hl)
        inc     hl
        and     c
        jr      nz, 3$
2$:     inc     hl
        djnz    1$
        jr      4$
3$:     and     d
        jr      nz, 4$
        ld      a, (hl)
        and     #0x7F
        cp      #0x20
        jr      nz, 2$
4$:     ld      a, e
        sub     b
        ret
