; The HDS 200's two ROM pages, for paged_calls.s. The pin that selects them cannot be read back.

LOWER_SECOND_PINS = 0x4E
RAISE_SECOND_PINS = 0x4F
FIRST_PAGE_PIN = 0x04

        .macro  current_page
        ld      a, (rom_page)
        .endm

        .macro  select_page ?first, ?selected
        ld      (rom_page), a
        or      a
        ld      a, #FIRST_PAGE_PIN
        jr      z, first
        out     (LOWER_SECOND_PINS), a
        jr      selected
first:  out     (RAISE_SECOND_PINS), a
selected:
        .endm
