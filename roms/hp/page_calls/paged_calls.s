; Calls to functions in the ROM's pages. The build gives each of them a stub in the fixed ROM:
;
;       call    paged_call
;       .db     page
;       .dw     address
;
; The caller's page and return address wait on a stack of their own, so that the function finds its
; arguments where it expects them. The alternate registers belong to this; interrupts leave them
; alone, since they call nothing that is paged.

        .module paged_calls
        .include "paged.inc"

DEEPEST = 64

        .area   _DATA

returns:
        .ds     3 * DEEPEST
next_return:
        .ds     2

        .area   _CODE

_paged_calls_reset::
        ld      hl, #returns
        ld      (next_return), hl
        ret

paged_call::
        exx
        ex      af, af'                 ;'
        pop     de
        pop     bc
        ld      hl, (next_return)
        current_page
        ld      (hl), a
        inc     hl
        ld      (hl), c
        inc     hl
        ld      (hl), b
        inc     hl
        ld      (next_return), hl
        ld      hl, #return
        push    hl
        ex      de, hl
        ld      a, (hl)
        inc     hl
        ld      c, (hl)
        inc     hl
        ld      b, (hl)
        jr      go

return: exx
        ex      af, af'                 ;'
        ld      hl, (next_return)
        dec     hl
        ld      b, (hl)
        dec     hl
        ld      c, (hl)
        dec     hl
        ld      a, (hl)
        ld      (next_return), hl
go:     select_page
        push    bc
        ex      af, af'                 ;'
        exx
        ret
