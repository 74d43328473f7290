/* The firmware takes the boot ROM's socket, and the top 64 KB, which every 9816 has.
   The build defines the limits, from firmware.toml. */
ENTRY(power_on)

SECTIONS {
    /* GCC copies a structure of bytes by words, so everything starts at an even address. */
    .text 0 : SUBALIGN(2) { KEEP(*(.vectors)) *(.text*) *(.rodata*) }
    .data : { *(.data*) }
    .bss variables_start : SUBALIGN(2) { *(.bss*) . = ALIGN(2); variables_end = .; }
    /DISCARD/ : { *(.comment) *(.note*) *(.eh_frame) }
}

stack_top = 0xFFFFF0;
ASSERT(SIZEOF(.data) == 0, "a variable is initialised: all start as zero")
ASSERT(variables_end <= variables_limit, "the variables do not fit")
