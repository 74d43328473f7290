; The Concept AVT's ROM pages, for paged_calls.s.

PAGE = 0x80

        .macro  current_page
        in      a, (PAGE)
        .endm

        .macro  select_page
        out     (PAGE), a
        .endm
