; The ports and latch bits that assembly uses. docs/hp262x-board.md has the whole map.

KEY_STATUS      = 0x80
NMI_OFF         = 0x88
NMI_ON          = 0x89
SYSTEM_STATUS   = 0x90                  ; bit 0 is vertical blanking
ACIA_TRANSMIT   = 0xA0
ACIA_RECEIVE    = 0xA4
ACIA_STATUS     = 0xA5
MODEM_LATCH     = 0xA8
KEY_LATCH       = 0xB8

DISPLAY_OFF     = 0x01                  ; in the modem latch
SIXTY_HERTZ     = 0x20
SILENT          = 0x10                  ; in the key latch
BLINKED_OFF     = 0x40

; The CRT controller has no data bus. Writing one of these to a RAM address less 0x4000 loads
; that address into the register.
TOP_OF_PAGE     = 1
ROW_START       = 2
CURSOR          = 3
CRTC_OFFSET     = 0x4000
CRTC_BIT        = 6                     ; of an address's high byte

RAM_START       = 0xC000
STACK_TOP       = 0x0000
COLUMNS         = 80
SCREEN_ROWS     = 24
