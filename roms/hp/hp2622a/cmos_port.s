; The 5101 is in I/O space, at addresses that C cannot compute.

        .module cmos_port

        .area   _CODE

; uint8_t cmos_read(uint8_t cell)
_cmos_read::
        ld      c, a
        in      a, (c)
        and     #0x0F
        ret

; void cmos_write(uint8_t cell, uint8_t nibble)
_cmos_write::
        ld      c, a
        out     (c), l
        ret
