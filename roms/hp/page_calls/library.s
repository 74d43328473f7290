; What the block-mode family expects of a library, beyond runtime.s.

        .module library

        .area   _CODE

; Divides HL by DE. Leaves the quotient in DE and the remainder in HL.
__divuint::
__divsint::                             ; no operand is ever negative
        ld      a, h
        ld      c, l
        ld      hl, #0
        ld      b, #16
1$:     sla     c
        rla
        adc     hl, hl
        sbc     hl, de
        jr      nc, 2$
        add     hl, de
        dec     c
2$:     inc     c
        djnz    1$
        ld      d, a
        ld      e, c
        ret

__moduint::
        call    __divuint
        ex      de, hl
        ret

; void *memset(void *first, int byte, size_t count)
_memset::
        pop     af
        pop     bc
        push    af
        push    hl
        jr      2$
1$:     ld      (hl), e
        inc     hl
        dec     bc
2$:     ld      a, b
        or      c
        jr      nz, 1$
        pop     de
        ret
