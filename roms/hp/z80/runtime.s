; The little that the firmware needs of a library.

        .module runtime

        .area   _CODE

; void *memmove(void *to, const void *from, size_t count)
_memmove::
        pop     af
        pop     bc
        push    af
        ex      de, hl
        ld      a, b
        or      c
        ret     z
        push    de
        sbc     hl, de
        add     hl, de
        jr      c, 1$
        ldir
        pop     de
        ret
1$:     dec     bc
        add     hl, bc
        ex      de, hl
        add     hl, bc
        ex      de, hl
        inc     bc
        lddr
        pop     de
        ret

        .macro  store   count
        .rept   count
        ld      (hl), e
        inc     hl
        .endm
        .endm

; Stores E in A bytes from HL, and spoils B. It is unrolled because it blanks every line that
; rolls out of memory.
fill::  srl     a
        jr      nc, 1$
        store   1
1$:     ret     z
        srl     a
        jr      nc, 2$
        store   2
2$:     ret     z
        srl     a
        jr      nc, 3$
        store   4
3$:     ret     z
        ld      b, a
4$:     store   8
        djnz    4$
        ret

; SDCC calls through a pointer by way of these.
___sdcc_call_hl::
        jp      (hl)
___sdcc_call_iy::
        jp      (iy)

; And sets up a stack frame with this.
___sdcc_enter_ix::
        pop     hl
        push    ix
        ld      ix, #0
        add     ix, sp
        jp      (hl)
