; The 2622A's NMI comes twice a row: for the next row's enhancements, then for its characters.
; HL' is the Line after that row, and DE' its characters; raster.s explains B'.

        .module video_2622a
        .include "ports.inc"
        .include "model.inc"

; The bits of C'.
CHARACTERS_NEXT = 0
IN_BLANKING     = 1

ENHANCEMENT_BIT = 4                     ; of the high byte: they lie 4 KB above their characters
LATCHED_PLAIN   = 0x10

        .area   _NMI (ABS)
        .org    0x66

nmi::   ex      af, af'
        exx
        ld      a, i
        jr      nz, fault_nmi
        in      a, (SYSTEM_STATUS)
        rrca
        jr      c, blanking
        bit     CHARACTERS_NEXT, c
        ld      c, #0
        jr      z, next_row
        ld      a, #ROW_START
        ld      (de), a
        in      a, (KEY_STATUS)         ; it holds a whole column for this scan line only
        ld      e, a
        ld      a, b
        cp      #KEY_COLUMNS + 1
        jp      c, scan_keys
done:   exx
        ex      af, af'
        retn

next_row:
        djnz    enhancements
        ld      hl, (_raster_labels)
enhancements:
        ld      e, (hl)
        inc     hl
        ld      d, (hl)
        inc     hl
        ld      a, (hl)
        inc     hl
        ld      h, (hl)
        ld      l, a
        res     CRTC_BIT, h
        set     ENHANCEMENT_BIT, h
        ld      (hl), #ROW_START
        res     ENHANCEMENT_BIT, h
        ex      de, hl
        inc     c
        jr      done

; Any pair of these may be the last, which serves the first row.
blanking:
        bit     IN_BLANKING, c
        jr      z, first_blanking
        bit     CHARACTERS_NEXT, c
        ld      c, #1 << IN_BLANKING
        jr      nz, 1$
        ld      hl, (_raster_top)
        ld      b, #SCREEN_ROWS
        jr      enhancements
1$:     ld      a, #ROW_START
        ld      (de), a
        jr      done

; Loading the cursor also changes the page that is fetched, so it is done while nothing is.
; At 60 Hz an even number of NMIs follow in the blanking, and at 50 Hz an odd number.
first_blanking:
        ld      de, (_raster_cursor)
        res     CRTC_BIT, d
        ld      a, #CURSOR
        ld      (de), a
        ld      c, #1 << IN_BLANKING
        ld      a, (_modem_latch_bits)
        and     #SIXTY_HERTZ
        jr      nz, done
        inc     c
        jr      done

; With I set, the NMI trusts no RAM: it shows only a fault's message, and never returns.
; B counts the NMIs since the blanking.
BLANK_ROW       = RAM_START             ; as enhancements, spaces mean the end of the line
MESSAGE         = BLANK_ROW + COLUMNS
PLAIN           = MESSAGE + COLUMNS
MESSAGE_NMI     = 2 * SCREEN_ROWS - 1

fault_nmi:
        exx
        inc     b
        in      a, (SYSTEM_STATUS)
        rrca
        jr      nc, 1$
        ld      b, #0
1$:     ld      a, b
        ld      hl, #PLAIN - CRTC_OFFSET
        sub     #MESSAGE_NMI
        jr      z, 2$
        ld      l, #<MESSAGE
        dec     a
        jr      z, 2$
        ld      l, #<BLANK_ROW
2$:     ld      (hl), #ROW_START
stop:   ld      sp, #ROM_SIZE           ; where the NMI's return address does no harm
        out     (NMI_ON), a
        halt

        .area   _CODE

; void cells_blank(uint8_t count, Cell *first)
_cells_blank::
        ld      c, a
        push    de
        ex      de, hl
        ld      e, #0x20
        call    fill
        pop     hl
        set     ENHANCEMENT_BIT, h
        ld      e, #LATCHED_PLAIN
        ld      a, c
        jp      fill

; Shows the text at HL in row 25, for good.
show_fault::
        di
        ex      de, hl
        ld      hl, #BLANK_ROW
        ld      b, #2 * COLUMNS
1$:     ld      (hl), #0x20
        inc     hl
        djnz    1$
        ld      b, #COLUMNS
2$:     ld      (hl), #0
        inc     hl
        djnz    2$
        ex      de, hl
        ld      de, #MESSAGE
        ld      bc, #4
        ldir
        ld      a, #CURSOR
        ld      (RAM_START - CRTC_OFFSET + 0xFFF), a
        ld      a, #SIXTY_HERTZ
        out     (MODEM_LATCH), a
        ld      i, a
        jp      stop
