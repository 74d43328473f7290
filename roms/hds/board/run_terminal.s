; What both models do between setting the stack and main().

        .module run_terminal

        .area   _CODE

run_terminal::
        ld      hl, #s__DATA
        ld      de, #0
        ld      bc, #l__DATA
        push    bc
        call    _memset
        im      1
        call    _paged_calls_reset
        call    _duarts_start
        call    _crt_start
        jp      _main
