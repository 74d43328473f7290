; The ports' receive buffers, and the UARTs' interrupts. At 19,200 baud a character comes every
; 2,700 clocks, so each ring has its own copy of the code, with its addresses built in.

        .module rings
        .include "paged.inc"

; A Ring, as in board.h.
IN              = 0
OUT             = 2
FIRST           = 4
END             = 6
COUNT           = 8
QUIET_COUNT     = 10
LOWEST_QUIET    = 12
RING_SIZE       = 13

LF              = 0x0A
CR              = 0x0D
DATA_AVAILABLE  = 0x04                  ; in the identification
LINE_ERRORS     = 0x0E

        .area   _DATA

_rings::
ring_1: .ds     RING_SIZE
ring_2: .ds     RING_SIZE

        .area   _CODE

; Stores HL, plus one and round the ring, as a ring's IN or OUT.
        .macro  advance ring, pointer
        inc     hl
        ld      bc, (ring + END)
        ld      a, l
        cp      c
        jr      nz, 9$
        ld      a, h
        cp      b
        jr      nz, 9$
        ld      hl, (ring + FIRST)
9$:     ld      (ring + pointer), hl
        .endm

        .macro  put     ring
        ld      hl, (ring + COUNT)
        inc     hl
        ld      (ring + COUNT), hl
        ld      hl, (ring + IN)
        call    _cell_write
        advance ring, IN
        ret
        .endm

; Goes on into `put` with a quiet code, and leaves anything else to port_interrupt(). While the
; identification is of received data, reading it does not clear the transmitter's interrupt.
        .macro  receive ring, base, number
        in      a, (base + IDENTIFICATION)
        ld      b, a
        in      a, (base + LINE_STATUS)
        ld      d, a
        rrca
        jr      nc, 1$
        in      a, (base + DATA)
        ld      e, a
        ld      hl, #ring + LOWEST_QUIET
        cp      (hl)
        jr      c, 1$
        ld      a, d
        and     #LINE_ERRORS
        jr      nz, 1$
        ld      a, b
        cp      #DATA_AVAILABLE
        jr      nz, 1$
        ld      hl, (ring + COUNT)
        ld      bc, (ring + QUIET_COUNT)
        sbc     hl, bc
        jr      c, 2$
1$:     ld      a, #number
        jp      _port_interrupt
2$:     ld      d, #0
        .endm

; With HL at OUT.
        .macro  remove  ring
        advance ring, OUT
        di
        ld      hl, (ring + COUNT)
        dec     hl
        ld      (ring + COUNT), hl
        ei
        .endm

; Reads the oldest entry into DE, or returns if there is none.
        .macro  oldest  ring
        ld      hl, (ring + COUNT)
        ld      a, h
        or      l
        ret     z
        ld      hl, (ring + OUT)
        call    _cell_read
        .endm

        .macro  take    ring
        oldest  ring
        remove  ring
        ret
        .endm

        .macro  take_line_end ring
        oldest  ring
        xor     a
        cp      d
        ret     nz
        ld      a, e
        cp      #CR
        jr      z, 1$
        cp      #LF
        ret     nz
1$:     remove  ring
        ld      a, e
        ret
        .endm

uart_1_interrupt::
        receive ring_1, FIRST_UART, 0
put_1:  put     ring_1

uart_2_interrupt::
        receive ring_2, SECOND_UART, 1
put_2:  put     ring_2

_ring_put::
        or      a
        jp      z, put_1
        jp      put_2

_ring_take::
        ld      de, #-1
        or      a
        jr      nz, take_2
        take    ring_1
take_2: take    ring_2

_ring_take_line_end::
        or      a
        jr      nz, take_line_end_2
        take_line_end ring_1
take_line_end_2:
        take_line_end ring_2

; Makes C no more than HL.
at_most:
        ld      a, h
        or      a
        ret     nz
        ld      a, l
        cp      c
        ret     nc
        ld      c, l
        ret

; The last cell is left to ring_take(), so that a run never goes round the ring.
_ring_take_text::
        ld      iy, #ring_1
        dec     d
        jr      nz, 1$
        ld      iy, #ring_2
1$:     ld      c, e
        push    hl
        di
        ld      l, COUNT (iy)
        ld      h, COUNT + 1 (iy)
        ei
        call    at_most
        ld      e, OUT (iy)
        ld      d, OUT + 1 (iy)
        ld      l, END (iy)
        ld      h, END + 1 (iy)
        scf
        sbc     hl, de
        call    at_most
        ex      de, hl
        pop     de
        ld      a, c
        or      a
        ret     z
        enter_page GLYPHS
        call    count_printing
        call    nz, count_undamaged
        call    nz, move_run
        leave_page
        ld      a, c
        ret

; These two cut C down to the cells from HL that pass, and set Z if that is none.
count_printing:
        push    hl
        ld      b, c
1$:     ld      a, (hl)
        sub     #0x20
        cp      #0x7F - 0x20
        jr      nc, counted
        inc     hl
        djnz    1$
counted:
        pop     hl
        ld      a, c
        sub     b
        ld      c, a
        ret

count_undamaged:
        turn_to ATTRIBUTES
        push    hl
        ld      b, c
        xor     a
1$:     or      (hl)
        jr      nz, counted
        inc     hl
        djnz    1$
        jr      counted

; An undamaged code's attribute is that of plain text.
move_run:
        ld      b, #0
        push    bc
        push    de
        push    hl
        ldir
        pop     hl
        pop     de
        pop     bc
        turn_to GLYPHS
        push    bc
        ldir
        pop     bc
        ld      OUT (iy), l
        ld      OUT + 1 (iy), h
        di
        ld      a, COUNT (iy)
        sub     c
        ld      COUNT (iy), a
        jr      nc, 1$
        dec     COUNT + 1 (iy)
1$:     ei
        ret
