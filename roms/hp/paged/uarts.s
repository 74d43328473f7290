; The registers of the two INS8250s. SDCC passes two bytes in A and L.

        .module uarts
        .include "paged.inc"

        .area   _CODE

; Points C at a register of UART number A.
        .macro  address register
        add     a, a
        add     a, a
        add     a, a
        add     a, #FIRST_UART + register
        ld      c, a
        .endm

; Reading the identification is what clears the transmitter's interrupt.
_uart_poll::
        address IDENTIFICATION
        in      d, (c)
        add     a, #LINE_STATUS - IDENTIFICATION
        ld      c, a
        in      d, (c)
        bit     0, d
        ret     z
        sub     #LINE_STATUS - DATA
        ld      c, a
        in      e, (c)
        ret

_uart_transmit::
        address DATA
        out     (c), l
        ret

_uart_set_lines::
        address MODEM_CONTROL
        out     (c), l
        ret

_uart_lines::
        address MODEM_STATUS
        in      a, (c)
        ret

; void io_write(uint8_t port, uint8_t byte)
_io_write::
        ld      c, a
        out     (c), l
        ret
