; The interrupt, and what C cannot say to a Z80.

        .module hds_interrupt

CRT_STATUS = 0x61
CRT_COMMAND = 0x61
BLANKING = 0x10
CLEAR_BLANKING = 0x50
LINE_1 = 0x20
LINE_2 = 0x28
LINE_3 = 0x40
KEYBOARD = 0x48
STATUS = 1
DATA = 3
PARITY_ERROR = 5                        ; a bit of the status
XON = 0x11
XON_OR_XOFF_BITS = 0x7D
INPUT = 3                               ; where a Line has its buffer

        .area   _DATA

_board_frames::
        .ds     1
interrupted:
        .ds     1

        .area   _CODE

        .macro  receive channel, line, ?none
        in      a, (channel + STATUS)
        rrca
        jr      nc, none
        ld      d, a
        in      a, (channel + DATA)
        ld      hl, #line
        call    buffer_character
none:
        .endm

; Takes the character in A for the Line at HL, with the status rotated right in D. What concerns
; flow control or parity is left to line_received().
buffer_character:
        ld      e, a
        rlc     d
        bit     PARITY_ERROR, d
        jp      nz, _line_received
        and     #XON_OR_XOFF_BITS
        cp      #XON
        jp      z, _line_received
        ld      c, (hl)                 ; input_head
        ld      a, c
        inc     hl
        sub     (hl)                    ; input_tail
        inc     hl
        cp      (hl)                    ; half
        dec     hl
        dec     hl
        jp      nc, _line_received
        inc     (hl)
        ld      b, #0
        add     hl, bc
        ld      c, #INPUT
        add     hl, bc
        res     7, e
        ld      (hl), e
        ret

hds_interrupt::
        push    af
        push    bc
        push    de
        push    hl
        in      a, (CRT_STATUS)
        and     #BLANKING
        jr      z, lines
        ld      a, #CLEAR_BLANKING
        out     (CRT_COMMAND), a
        call    start_frame
        ld      hl, #_board_frames
        inc     (hl)
lines:  receive LINE_1, _line_1
        receive LINE_2, _line_2
        receive LINE_3, _line_3
        in      a, (KEYBOARD + STATUS)
        rrca
        jr      nc, done
        in      a, (KEYBOARD + DATA)
        call    _key_received
done:   ld      a, #1
        ld      (interrupted), a
        pop     hl
        pop     de
        pop     bc
        pop     af
        ei
        ret

; An interrupt that is pending is not taken until the HALT after the EI has begun.
_board_sleep::
        di
        ld      a, (interrupted)
        or      a
        jr      nz, 1$
        ei
        halt
1$:     xor     a
        ld      (interrupted), a
_interrupts_on::
        ei
        ret

_interrupts_off::
        di
        ret

_port_read::
        ld      c, a
        in      a, (c)
        ret

_port_write::
        ld      c, a
        out     (c), l
        ret
