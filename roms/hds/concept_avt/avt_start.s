; From reset to main(), and the row table. This module is linked first, and so fixes the order of
; the areas.

        .module avt_start

STACK = 0x8000
ROW_TABLE = 0x8000
ROW_TABLE_CELL = 0
SCREEN_ROWS = 24
CRT_TABLE_ADDRESS = 0x66
LAST_BYTE = 0xFFFF

        .area   _HEADER (ABS)
        .org    0
        jp      start

        .org    0x38
        jp      hds_interrupt

        .area   _HOME
        .area   _INITIALIZER
        .area   _GSINIT
        .area   _GSFINAL
        .area   _CODE
        .area   _CONST
        .area   _DATA
        .area   _INITIALIZED

        .area   _CODE

start:  ld      sp, #STACK
        jp      run_terminal

; Without the second four pages, their addresses read as FF.
_board_pages::
        ld      hl, #LAST_BYTE
        ld      (hl), #0
        ld      a, (hl)
        inc     a
        ld      a, #4
        ret     z
        add     a
        ret

; The SCN2674 has worked its way to the end of the table.
start_frame::
        ld      a, #<ROW_TABLE_CELL
        out     (CRT_TABLE_ADDRESS), a
        ld      a, #>ROW_TABLE_CELL
        out     (CRT_TABLE_ADDRESS + 1), a
        ret

; Writes the number of the cell at address AC to the entry at DE, and moves to the next.
        .macro  enter_row
        and     #0x7F
        rra
        rr      c
        ex      de, hl
        ld      (hl), c
        set     1, l
        ld      (hl), a
        inc     l
        inc     l
        ex      de, hl
        .endm

; void video_show(Cell **rows, const Cell *status_row)
_video_show::
        push    de
        ld      de, #ROW_TABLE
        ld      b, #SCREEN_ROWS
1$:     ld      c, (hl)
        inc     hl
        ld      a, (hl)
        inc     hl
        enter_row
        djnz    1$
        pop     bc
        ld      a, b
        enter_row
        ret

; void video_place_cursor(uint8_t screen_row, uint8_t column)
_video_place_cursor::
        ld      e, l
        ld      d, #0
        add     a
        add     a
        ld      l, a
        ld      h, #>ROW_TABLE
        ld      a, (hl)
        set     1, l
        ld      h, (hl)
        ld      l, a
        add     hl, de
        jp      _crt_put_cursor
