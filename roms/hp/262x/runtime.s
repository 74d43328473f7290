; What the compiler and its headers expect of a library.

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
