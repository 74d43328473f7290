; What both boards' NMI handlers share: the picture to show, the key scan and the frame count.
;
; The alternate registers belong to the NMI. B counts down the rows of text, and is 0 while the
; first row of labels is being set up.

        .module raster
        .include "ports.inc"
        .include "model.inc"

SLOT_SIZE       = 16

        .area   _DATA

_raster_top::
        .ds     2
_raster_labels::
        .ds     2
_raster_cursor::
        .ds     2
_key_latch_bits::
        .ds     1
_board_frames::
        .ds     1

        .ds     1                       ; takes the reading from before the first column
matrix: .ds     KEY_COLUMNS
moved:  .ds     1
; A queue of the states that the matrix has been in, so that a busy main loop misses no key.
states: .ds     256
states_in:
        .ds     1
states_out:
        .ds     1

        .area   _CODE

; Turns the NMI and the picture on as a vertical blanking begins, where the handlers fall into step.
_board_start_video::
1$:     in      a, (SYSTEM_STATUS)
        rrca
        jr      c, 1$
2$:     in      a, (SYSTEM_STATUS)
        rrca
        jr      nc, 2$
        exx
        ld      bc, #0
        exx
        out     (NMI_ON), a
        ld      a, (_modem_latch_bits)
        out     (MODEM_LATCH), a
        ret

; Ends an NMI in one of the last rows of text, when B is at most KEY_COLUMNS, with the key status
; in E. The next column goes out first: the keys of row 7 answer only in scan line 7.
scan_keys::
        ld      a, (_key_latch_bits)
        add     a, #KEY_COLUMNS
        sub     b
        out     (KEY_LATCH), a
        push    hl
        ld      hl, #matrix + KEY_COLUMNS - 1
        ld      a, l
        sub     b
        ld      l, a
        jr      nc, 1$
        dec     h
1$:     ld      a, e
        cpl
        cp      (hl)
        jr      z, 2$
        ld      (hl), a
        ld      hl, #moved
        ld      (hl), #1
2$:     ld      a, b
        or      a
        call    z, end_frame
        pop     hl
        exx
        ex      af, af'
        retn

end_frame:
        ld      hl, #_board_frames
        inc     (hl)
        ld      a, (moved)
        or      a
        ret     z
        ld      de, (states_in)
        ld      a, e
        add     a, #SLOT_SIZE
        cp      d
        ret     z                       ; the queue is full: try again next frame
        ld      (states_in), a
        call    locate
        ld      hl, #matrix
        push    bc
        ld      bc, #KEY_COLUMNS
        ldir
        pop     bc
        xor     a
        ld      (moved), a
        ret

_board_next_keys::
        ld      hl, (states_in)
        ld      de, #0
        ld      a, h
        cp      l
        ret     z
        ld      e, a
        add     a, #SLOT_SIZE
        ld      (states_out), a
; Turns the offset in E into an address in DE.
locate: ld      d, #0
        ld      hl, #states
        add     hl, de
        ex      de, hl
        ret
