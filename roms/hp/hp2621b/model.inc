; The sizes of the HP 2621B, for assembly.

ROM_SIZE        = 0x6000
RAM_GAP_START   = 0xD000                ; between the video RAM and the program RAM
RAM_GAP_END     = 0xF000
KEY_COLUMNS     = 9
