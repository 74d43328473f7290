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

; In the 6551's status.
ERRORS          = 0x07                  ; parity, framing and overrun
RECEIVED        = 0x08
CAN_TRANSMIT    = 0x10

        .area   _DATA

; These two count bytes in and out, and so are places in serial_ring. Their difference is what
; the buffer holds.
_serial_arrivals::
        .ds     1
departures:
        .ds     1
status: .ds     1
serial_host_stopped::
        .ds     1
_serial_paces_host::
        .ds     1
_serial_data_mask::
        .ds     1

        .area   _INTERRUPT (ABS)
        .org    0x38

serial_interrupt::
        push    af
        push    hl
        call    serial_serve
        pop     hl
        pop     af
        ei
        ret

        .area   _CODE

; Takes in a byte if there is one.
serial_serve::
        in      a, (ACIA_STATUS)
        ld      (status), a
        and     #RECEIVED | ERRORS
        cp      #RECEIVED
        jr      nz, absent_or_damaged
        in      a, (ACIA_RECEIVE)
        ld      hl, #_serial_data_mask
        and     (hl)
        ret     z                       ; NUL and DEL are padding
        cp      #DEL
        ret     z
store:  ld      hl, (_serial_arrivals)
        ld      h, #>serial_ring
        ld      (hl), a
        ld      a, l
        inc     a
        ld      (_serial_arrivals), a
        ld      hl, #departures
        sub     (hl)
        cp      #XOFF_AT
        ret     c
        cp      #BUFFER_SIZE + 1
        jr      c, stop_host
        ; There was no room. The last byte that there was room for marks the loss.
        ld      hl, #_serial_arrivals
        dec     (hl)
        ld      l, (hl)
        dec     l
        ld      h, #>serial_ring
        ld      (hl), #DEL

; If the transmitter is busy, this is tried again with the next byte either way.
stop_host:
        ld      a, (serial_host_stopped)
        ld      hl, #_serial_paces_host
        cp      (hl)
        ret     nc
        ld      a, (status)
        and     #CAN_TRANSMIT
        ret     z
        ld      a, #XOFF
        out     (ACIA_TRANSMIT), a
        ld      a, #1
        ld      (serial_host_stopped), a
        xor     a
        ld      (status), a
        ret

absent_or_damaged:
        ret     c
        in      a, (ACIA_RECEIVE)
        ld      a, #DEL
        jr      store

; Gives the number of bytes in the buffer.
backlog:
        ld      hl, (_serial_arrivals)
        ld      a, l
        sub     h
        ret

_serial_transmit::
        ld      e, a
        di
        call    serial_serve
        call    backlog
        cp      #XOFF_AT
        call    nc, stop_host
        ld      a, (status)
        and     #CAN_TRANSMIT
        jr      z, 1$
        ld      a, e
        out     (ACIA_TRANSMIT), a
        ld      a, #1
1$:     ei
        ret

_serial_receive::
        ld      a, (serial_host_stopped)
        or      a
        call    nz, resume_host
        ld      hl, (_serial_arrivals)
        ld      a, l
        sub     h
        ret     z
        ld      l, h
        ld      h, #>serial_ring
        ld      a, (hl)
        ld      hl, #departures
        inc     (hl)
        ret

_serial_receive_text::
        ld      hl, (_serial_arrivals)
        ld      a, l
        sub     h
        ret     z
        ld      l, h
        ld      h, #>serial_ring
        ld      a, (hl)
        sub     #0x20
        cp      #DEL - 0x20
        ld      a, #0
        ret     nc
        ld      a, (hl)
        ld      hl, #departures
        inc     (hl)
        ret

resume_host:
        call    backlog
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
