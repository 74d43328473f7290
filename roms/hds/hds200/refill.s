; The video RAM is smaller than a screen. Rows take turns in two buffers there, and as one row
; begins the DMA copies the next from display memory.

        .module refill
        .include "paged.inc"

DMA = 0x00
CRT_COMMAND = 0x61
CRT_CURSOR = 0x64
CRT_TABLE_ADDRESS = 0x66
CURSOR_OFF = 0x30                       ; and on is one more
NMI_PIN = 0x10

; Bytes for the DMA. The first three say what follows them.
SOURCE = 0x1D
LENGTH = 0x65
DESTINATION_HIGH = 0xA9
LOAD = 0xCF
ENABLE = 0x87

TEXT_ROWS = 24
ROWS = TEXT_ROWS + 1

; The video RAM. Odd rows' buffer is at 7200; the status row and the stack are here too.
BUFFERS = 0x7000
ROW_TABLE = 0x7410
ROW_TABLE_CELL = 0x3A08
; Where each row of this frame is. The low byte of an entry's address is twice its row.
SHOWN = 0x7500

        .area   _DATA

; What the next frame will show, once it is whole.
wanted: .ds     2 * ROWS
wanted_is_new:
        .ds     1
; A column, and twice a row.
wanted_cursor:
        .ds     2
cursor_entry:
        .ds     1
next_entry:
        .ds     2

        .area   _CODE

; Memory to memory in cycles of two clocks, in one piece, to the start of a buffer.
dma_settings:
        .db     0xC3, 0x54, 0xCE, 0x50, 0xCE, 0x82, 0xAD
        .dw     BUFFERS
DMA_SETTINGS = . - dma_settings

; There is no NMI from now until the first frame.
refill_start::
        ld      a, #NMI_PIN
        out     (LOWER_SECOND_PINS), a
        ld      hl, #dma_settings
        ld      bc, #DMA_SETTINGS << 8 | DMA
        otir
        ld      hl, #ROW_TABLE
        ld      b, #ROWS
        xor     a
1$:     ld      (hl), #0
        inc     hl
        inc     hl
        ld      (hl), a
        inc     hl
        inc     hl
        xor     #1
        djnz    1$
        ret

; The vertical blanking's interrupt. If it is late, an NMI must not break into the DMA's bytes.
start_frame::
        ld      a, #NMI_PIN
        out     (LOWER_SECOND_PINS), a
        ld      a, #<ROW_TABLE_CELL
        out     (CRT_TABLE_ADDRESS), a
        ld      a, #>ROW_TABLE_CELL
        out     (CRT_TABLE_ADDRESS + 1), a
        call    take_rows
        call    take_cursor
        call    take_width
        ld      hl, #SHOWN
        call    copy_row
        ld      a, #NMI_PIN
        out     (RAISE_SECOND_PINS), a
        ret

take_rows:
        ld      hl, #wanted_is_new
        srl     (hl)
        ret     nc
        ld      hl, #wanted
        ld      de, #SHOWN
        ld      bc, #2 * ROWS
        ldir
        ret

take_cursor:
        ld      hl, (wanted_cursor)
        ld      a, l
        out     (CRT_CURSOR), a
        ld      a, h
        ld      (cursor_entry), a
        rrca
        and     #1
        out     (CRT_CURSOR + 1), a
        ret

take_width:
        ld      a, #LENGTH
        out     (DMA), a
        ld      a, (_crt_last_column)
        scf
        rla
        out     (DMA), a
        ld      a, #0
        rla
        out     (DMA), a
        ret

; The NMI. It takes five words of the stack, which cells_fill() allows for.
row_begins::
        push    af
        push    bc
        push    hl
        ld      hl, (next_entry)
        ld      a, l
        cp      #2 * ROWS
        call    c, copy_row
        pop     hl
        pop     bc
        pop     af
        retn

; Copies the row of the entry at HL. Every other row has the cursor's cell, so the cursor is on
; only during its own row and the one before.
copy_row:
        ld      a, (cursor_entry)
        ld      c, a
        ld      a, l
        sub     c
        cp      #2 * 2
        ld      a, #CURSOR_OFF
        adc     #0
        out     (CRT_COMMAND), a
        ld      a, #DESTINATION_HIGH
        out     (DMA), a
        ld      a, l
        and     #2
        or      #>BUFFERS
        out     (DMA), a
        ld      a, #SOURCE
        out     (DMA), a
        ld      c, #DMA
        outi
        outi
        ld      (next_entry), hl
        ld      a, #LOAD
        out     (DMA), a
        ld      a, #ENABLE
        out     (DMA), a
        ret

; void video_show(Cell **rows, const Cell *status_row)
_video_show::
        xor     a
        ld      (wanted_is_new), a
        ld      (wanted + 2 * TEXT_ROWS), de
        ld      de, #wanted
        ld      bc, #2 * TEXT_ROWS
        ldir
        inc     a
        ld      (wanted_is_new), a
        ret

; void video_place_cursor(uint8_t screen_row, uint8_t column)
_video_place_cursor::
        add     a
        ld      h, a
        ld      (wanted_cursor), hl
        ret
