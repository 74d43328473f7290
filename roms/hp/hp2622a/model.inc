; The sizes of the HP 2622A's board, for assembly.

ROM_SIZE        = 0x8000
RAM_GAP_START   = 0                     ; there is none
RAM_GAP_END     = 0
KEY_COLUMNS     = 14
