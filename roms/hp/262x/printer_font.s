        .module printer_font

        .area   _CODE

_printer_font::
        .include "printer-font.inc"
