| Vectors, start-up and sleep for the 68000.

	.file	"start.s"		| or the ELF file would name a temporary object, new each time

	.section .vectors, "a"
	.long	stack_top
	.long	power_on
	.rept	23			| faults, traps and the spurious interrupt
	.long	fault
	.endr
	.long	controller_interrupt	| level 1
	.long	fault, fault
	.long	serial_interrupt	| level 4
	.long	fault, fault
	.long	reset_key_interrupt	| level 7

	.equ	DIAGNOSTIC_LEDS, 0x01FFFF	| a zero lights one

	.text
| Starts afresh, and leaves LED 0 lit to say so.
fault:
	move.b	#0xFE, DIAGNOSTIC_LEDS
	bra.s	board_restart

	.globl	power_on
power_on:
	move.b	#0xFF, DIAGNOSTIC_LEDS

	.globl	board_restart
	.type	board_restart, @function
board_restart:
	move.w	#0x2700, %sr
	lea	stack_top, %sp
	reset
	lea	variables_start, %a0
1:	clr.w	(%a0)+
	cmpa.l	#variables_end, %a0
	bcs.s	1b
	jsr	board_start
	move.w	#0x2000, %sr
	jmp	main
	.size	board_restart, . - board_restart

	.globl	board_sleep
	.type	board_sleep, @function
board_sleep:
	stop	#0x2000
	rts
	.size	board_sleep, . - board_sleep

	.section .note.GNU-stack, "", @progbits
