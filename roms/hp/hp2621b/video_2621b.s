; The 2621B's NMI comes once a row, and gives the CRT controller the next row's address.
; HL' is the Line that it will need; raster.s explains B'.

        .module video_2621b
        .include "ports.inc"
        .include "model.inc"

        .area   _NMI (ABS)
        .org    0x66

nmi::   ex      af, af'
        exx
        in      a, (SYSTEM_STATUS)
        rrca
        jr      c, blanking
        djnz    next_row
        ld      hl, (_raster_labels)
next_row:
        ld      e, (hl)
        inc     hl
        ld      d, (hl)
        inc     hl
        ld      a, (hl)
        inc     hl
        ld      h, (hl)
        ld      l, a
        res     CRTC_BIT, h
        ld      (hl), #ROW_START
        ex      de, hl
        ld      a, b
        cp      #KEY_COLUMNS + 1
        jr      c, keys
        exx
        ex      af, af'
        retn

keys:   in      a, (KEY_STATUS)
        ld      e, a
        jp      scan_keys

; Any of these may be the last, which serves the first row.
blanking:
        ld      hl, (_raster_cursor)
        res     CRTC_BIT, h
        ld      (hl), #CURSOR
        ld      hl, (_raster_top)
        ld      b, #SCREEN_ROWS
        jr      next_row

        .area   _CODE

; void cells_blank(uint8_t count, Cell *first)
_cells_blank::
        ex      de, hl
        ld      e, #0x20
        jp      fill

; Shows the text at HL in row 25, for good. Without the NMI, rows simply follow one another.
show_fault::
        ex      de, hl
        ld      hl, #RAM_START
1$:     ld      (hl), #0x20
        inc     hl
        bit     4, h
        jr      z, 1$
        ex      de, hl
        ld      de, #RAM_START + SCREEN_ROWS * COLUMNS
        ld      bc, #4
        ldir
        ld      a, #TOP_OF_PAGE
        ld      (RAM_START - CRTC_OFFSET), a
        ld      a, #CURSOR
        ld      (RAM_START - CRTC_OFFSET + 0xFFF), a
        ld      a, #SIXTY_HERTZ
        out     (MODEM_LATCH), a
        di
        halt
