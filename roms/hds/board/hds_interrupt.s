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

        .area   _DATA

_board_frames::
        .ds     1
interrupted:
        .ds     1

        .area   _CODE

; The status goes beside the character, since it has the parity error.
        .macro  receive channel, line, ?none
        in      a, (channel + STATUS)
        ld      d, a
        rrca
        jr      nc, none
        in      a, (channel + DATA)
        ld      e, a
        ld      hl, #line
        call    _line_received
none:
        .endm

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
