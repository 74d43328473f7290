; The board of docs/hp2626a-board.md, for assembly.

PAGE            = 0x00
WINDOW          = 0xA000
WINDOW_SIZE     = 0x4000
GLYPHS          = 4
ATTRIBUTES      = 5
MARKS           = 6
BATTERY         = 7
ROW_TABLE       = WINDOW + 0x3F00

PROGRAM_RAM     = 0xE000

CAUSES          = 0x08                  ; reading gives the interrupts; writing clears the frame's
VIDEO_CONTROL   = 0x10
VIDEO_SPLIT     = 0x11
DISPLAY_ON      = 0x10
FIRST_UART      = 0x20
SECOND_UART     = 0x28
TONE            = 0x31

; The registers of an INS8250.
DATA            = 0
IDENTIFICATION  = 2
MODEM_CONTROL   = 4
LINE_STATUS     = 5
MODEM_STATUS    = 6

; Code may be running from the window, so whatever turns it to another page turns it back.
        .macro  enter_page number
        in      a, (PAGE)
        push    af
        ld      a, #number
        out     (PAGE), a
        .endm

        .macro  turn_to number
        ld      a, #number
        out     (PAGE), a
        .endm

        .macro  leave_page
        pop     af
        out     (PAGE), a
        .endm

; For paged_calls.s.
        .macro  current_page
        in      a, (PAGE)
        .endm

        .macro  select_page
        out     (PAGE), a
        .endm
