; What both boards' NMI handlers share: the picture to show, the key scan and the frame count.
;
; The alternate registers belong to the NMI. B counts down the rows of text, and is 0 while the
; first row of labels is being set up.

        .module raster
        .include "ports.inc"
        .include "model.inc"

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
_board_keys::
        .ds     KEY_COLUMNS

        .area   _CODE

; Ends an NMI in one of the last rows of text, when B is at most KEY_COLUMNS. A column has a
; whole row's time to be read in; the frame is counted once all have been. Spoils DE.
scan_keys::
        ld      a, #KEY_COLUMNS
        sub     b
        add     a, #<(_board_keys - 1)
        ld      e, a
        adc     a, #>(_board_keys - 1)
        sub     e
        ld      d, a
        in      a, (KEY_STATUS)
        cpl
        ld      (de), a
        ld      a, (_key_latch_bits)
        add     a, #KEY_COLUMNS
        sub     b
        out     (KEY_LATCH), a
        ld      a, b
        or      a
        jr      nz, 1$
        ld      a, (_board_frames)
        inc     a
        ld      (_board_frames), a
1$:     exx
        ex      af, af'
        retn
