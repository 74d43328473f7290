; The 6551's receive interrupt, the 128-byte buffer, and XON/XOFF.
;
; Reading the 6551's status clears its interrupt, so whoever reads it must also take the byte.

        .module serial
        .include "ports.inc"

BUFFER_SIZE     = 128
XOFF_AT         = 80
XON_AT          = 24
XON             = 0x11
XOFF            = 0x13
DEL             = 0x7F

ERRORS          = 0x07                  ; parity, framing and overrun
RECEIVED        = 3
CAN_TRANSMIT    = 4

        .area   _DATA

buffer: .ds     BUFFER_SIZE
; These two count bytes in and out. Their difference is what the buffer holds.
_serial_arrivals::
        .ds     1
departures:
        .ds     1
serial_host_stopped::
        .ds     1
_serial_paces_host::
        .ds     1
_serial_data_mask::
        .ds     1

        .area   _CODE

; Points HL at the place of byte number A.
        .macro  locate
        and     #BUFFER_SIZE - 1
        add     a, #<buffer
        ld      l, a
        adc     a, #>buffer
        sub     l
        ld      h, a
        .endm

serial_interrupt::
        push    af
        push    bc
        push    hl
        call    serve
        pop     hl
        pop     bc
        pop     af
        ei
        ret

; Takes in a byte if there is one, and sends XOFF if that is due. Leaves the status in B.
serve:  in      a, (ACIA_STATUS)
        ld      b, a
        bit     RECEIVED, b
        jr      z, pace
        and     #ERRORS
        in      a, (ACIA_RECEIVE)
        ld      c, #DEL
        jr      nz, store
        ld      hl, #_serial_data_mask
        and     (hl)
        jr      z, pace                 ; NUL and DEL are padding
        cp      c
        jr      z, pace
        ld      c, a
store:  ld      hl, (_serial_arrivals)
        ld      a, l
        sub     h
        ld      a, l
        jp      p, 1$
        ld      c, #DEL                 ; the buffer is full: its last byte marks the loss
        dec     a
1$:     inc     a
        ld      (_serial_arrivals), a
        dec     a
        locate
        ld      (hl), c

pace:   ld      hl, (_serial_arrivals)
        ld      a, l
        sub     h
        cp      #XOFF_AT
        ret     c
        ld      a, (serial_host_stopped)
        ld      hl, #_serial_paces_host
        cp      (hl)
        ret     nc
        bit     CAN_TRANSMIT, b
        ret     z
        res     CAN_TRANSMIT, b
        ld      a, #XOFF
        out     (ACIA_TRANSMIT), a
        ld      a, #1
        ld      (serial_host_stopped), a
        ret

_serial_transmit::
        ld      e, a
        di
        call    serve
        xor     a
        bit     CAN_TRANSMIT, b
        jr      z, 1$
        ld      a, e
        out     (ACIA_TRANSMIT), a
        ld      a, #1
1$:     ei
        ret

_serial_receive::
        ld      a, (serial_host_stopped)
        or      a
        call    nz, resume
        ld      hl, (_serial_arrivals)
        ld      a, l
        sub     h
        ret     z
        ld      a, h
        ld      c, h
        locate
        ld      b, (hl)
        ld      a, c
        inc     a
        ld      (departures), a
        ld      a, b
        ret

resume: ld      hl, (_serial_arrivals)
        ld      a, l
        sub     h
        cp      #XON_AT
        ret     nc
        ld      a, #XON
        call    _serial_transmit
        xor     #1
        ld      (serial_host_stopped), a
        ret

_board_idle::
        ld      c, a
1$:     ld      a, (_board_frames)
        cp      c
        ret     nz
        ld      hl, (_serial_arrivals)
        ld      a, l
        cp      h
        ret     nz
        halt
        jr      1$
