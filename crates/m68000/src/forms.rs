//! The instruction set: one table for the decoder, the executor and the disassembler.

use crate::addressing::Mode;
use crate::arithmetic::*;
use crate::bus::Bus;
use crate::cycles::Execution;
use crate::decode::{Form, Modes};
use crate::registers::{A0, BYTE, LONG, WORD};

impl Modes {
    const BLOCK_SOURCE: Self = Self::CONTROL.with(Mode::PostIncrement);
    const BLOCK_TARGET: Self = Self::CONTROL.alterable();
    const STORED_DATA: Self = Self::DATA.without(Mode::Immediate);
}

/// Makes a [`Form`] of each row, with the handler compiled once for each size `S` that it takes.
macro_rules! forms {
    ($($pattern:literal $modes:ident $syntax:literal $handler:ident $(::<$($parameter:tt),+>)?;)*) => {
        [$(Form {
            pattern: $pattern,
            modes: Modes::$modes,
            syntax: $syntax,
            handlers: forms!(@handlers $handler $($($parameter)+)?),
        }),*]
    };
    (@handlers $handler:ident S $($rest:tt)*) => {
        [
            Self::$handler::<BYTE $(, $rest)*>,
            Self::$handler::<WORD $(, $rest)*>,
            Self::$handler::<LONG $(, $rest)*>,
        ]
    };
    (@handlers $handler:ident $($parameter:tt)*) => {
        [Self::$handler::<$($parameter),*>; 3]
    };
}

impl<B: Bus + ?Sized> Execution<'_, B> {
    /// Where two rows match an opcode, the later one has it.
    pub(crate) const FORMS: [Form<Self>; 119] = forms! {
        ".... .... .... ...." NONE             "dc.w %o"              illegal;
        "0100 1010 1111 1100" NONE             "illegal"              illegal;

        "00zz ...0 00.. ...." ALL              "move%s %e,%D"         move_to_register::<S>;
        "00zz ...0 1... ...." ALL              "move%s %e,%m"         move_to_memory::<S>;
        "00zz ...1 00.. ...." ALL              "move%s %e,%m"         move_downwards::<S>;
        "00zz ...1 01.. ...." ALL              "move%s %e,%m"         move_to_memory::<S>;
        "00zz ...1 10.. ...." ALL              "move%s %e,%m"         move_to_memory::<S>;
        "00zz 00.1 11.. ...." ALL              "move%s %e,%m"         move_to_memory::<S>;
        "001z ...0 01.. ...." ALL              "movea%s %e,%A"        movea::<S>;
        "0111 ...0 .... ...." NONE             "moveq #%b,%D"         moveq;
        "0100 1100 1w.. ...." BLOCK_SOURCE     "movem%s %L%e,%l"      movem_load::<S>;
        "0100 1000 1w.. ...." BLOCK_TARGET     "movem%s %L%l,%e"      movem_store::<S>;
        "0100 1000 1w10 0..." NONE             "movem%s %R%l,%e"      movem_downwards::<S>;
        "0000 ...1 0w00 1..." NONE             "movep%s %w(%a),%D"    movep::<S>;
        "0000 ...1 1w00 1..." NONE             "movep%s %D,%w(%a)"    movep::<S>;
        "0100 ...1 11.. ...." CONTROL          "lea %e,%A"            lea;
        "0100 1000 01.. ...." CONTROL          "pea %e"               pea;
        "0100 1110 0101 0..." NONE             "link %a,#%w"          link;
        "0100 1110 0101 1..." NONE             "unlk %a"              unlk;
        "1100 ...1 0100 0..." NONE             "exg %D,%d"            exg::<0, 0>;
        "1100 ...1 0100 1..." NONE             "exg %A,%a"            exg::<A0, A0>;
        "1100 ...1 1000 1..." NONE             "exg %D,%a"            exg::<0, A0>;
        "0100 1000 0100 0..." NONE             "swap %d"              swap;
        "0100 1000 1000 0..." NONE             "ext.w %d"             ext::<BYTE, WORD>;
        "0100 1000 1100 0..." NONE             "ext.l %d"             ext::<WORD, LONG>;

        "1101 ...0 ss.. ...." ALL              "add%s %e,%D"          on_register::<S, Add>;
        "1101 ...1 ss.. ...." MEMORY_ALTERABLE "add%s %D,%e"          with_register::<S, Add>;
        "1101 ...w 11.. ...." ALL              "adda%s %e,%A"         on_address::<S, 1>;
        "0000 0110 ss.. ...." DATA_ALTERABLE   "addi%s %i,%e"         with_immediate::<S, Add>;
        "0101 ...0 ss.. ...." DATA_ALTERABLE   "addq%s %q,%e"         with_quick::<S, Add>;
        "0101 ...0 ss00 1..." ALL              "addq%s %q,%a"         quick_on_address::<1>;
        "1101 ...1 ss00 0..." NONE             "addx%s %d,%D"         chain_registers::<S, Addx>;
        "1101 ...1 ss00 1..." NONE             "addx%s -(%a),-(%A)"   chain_memory::<S, Addx>;

        "1001 ...0 ss.. ...." ALL              "sub%s %e,%D"          on_register::<S, Sub>;
        "1001 ...1 ss.. ...." MEMORY_ALTERABLE "sub%s %D,%e"          with_register::<S, Sub>;
        "1001 ...w 11.. ...." ALL              "suba%s %e,%A"         on_address::<S, { -1 }>;
        "0000 0100 ss.. ...." DATA_ALTERABLE   "subi%s %i,%e"         with_immediate::<S, Sub>;
        "0101 ...1 ss.. ...." DATA_ALTERABLE   "subq%s %q,%e"         with_quick::<S, Sub>;
        "0101 ...1 ss00 1..." ALL              "subq%s %q,%a"         quick_on_address::<{ -1 }>;
        "1001 ...1 ss00 0..." NONE             "subx%s %d,%D"         chain_registers::<S, Subx>;
        "1001 ...1 ss00 1..." NONE             "subx%s -(%a),-(%A)"   chain_memory::<S, Subx>;

        "1100 ...1 0000 0..." NONE             "abcd %d,%D"           chain_registers::<BYTE, Abcd>;
        "1100 ...1 0000 1..." NONE             "abcd -(%a),-(%A)"     chain_memory::<BYTE, Abcd>;
        "1000 ...1 0000 0..." NONE             "sbcd %d,%D"           chain_registers::<BYTE, Sbcd>;
        "1000 ...1 0000 1..." NONE             "sbcd -(%a),-(%A)"     chain_memory::<BYTE, Sbcd>;
        "0100 1000 00.. ...." DATA_ALTERABLE   "nbcd %e"              unary::<BYTE, Nbcd>;
        "0100 0000 ss.. ...." DATA_ALTERABLE   "negx%s %e"            unary::<S, Negx>;
        "0100 0010 ss.. ...." DATA_ALTERABLE   "clr%s %e"             unary::<S, Clr>;
        "0100 0100 ss.. ...." DATA_ALTERABLE   "neg%s %e"             unary::<S, Neg>;
        "0100 0110 ss.. ...." DATA_ALTERABLE   "not%s %e"             unary::<S, Not>;
        "1100 ...0 11.. ...." DATA             "mulu.w %e,%D"         multiply::<false>;
        "1100 ...1 11.. ...." DATA             "muls.w %e,%D"         multiply::<true>;
        "1000 ...0 11.. ...." DATA             "divu.w %e,%D"         divide::<false>;
        "1000 ...1 11.. ...." DATA             "divs.w %e,%D"         divide::<true>;

        "1011 ...0 ss.. ...." ALL              "cmp%s %e,%D"          cmp::<S>;
        "1011 ...w 11.. ...." ALL              "cmpa%s %e,%A"         cmpa::<S>;
        "0000 1100 ss.. ...." DATA_ALTERABLE   "cmpi%s %i,%e"         cmpi::<S>;
        "1011 ...1 ss00 1..." NONE             "cmpm%s (%a)+,(%A)+"   cmpm::<S>;
        "0100 1010 ss.. ...." DATA_ALTERABLE   "tst%s %e"             tst::<S>;
        "0100 1010 11.. ...." DATA_ALTERABLE   "tas %e"               tas;
        "0100 ...1 10.. ...." DATA             "chk.w %e,%D"          chk;
        "0101 .... 11.. ...." DATA_ALTERABLE   "s%c %e"               scc;

        "1100 ...0 ss.. ...." DATA             "and%s %e,%D"          on_register::<S, And>;
        "1100 ...1 ss.. ...." MEMORY_ALTERABLE "and%s %D,%e"          with_register::<S, And>;
        "1000 ...0 ss.. ...." DATA             "or%s %e,%D"           on_register::<S, Or>;
        "1000 ...1 ss.. ...." MEMORY_ALTERABLE "or%s %D,%e"           with_register::<S, Or>;
        "1011 ...1 ss.. ...." DATA_ALTERABLE   "eor%s %D,%e"          with_register::<S, Eor>;
        "0000 0000 ss.. ...." DATA_ALTERABLE   "ori%s %i,%e"          with_immediate::<S, Or>;
        "0000 0000 0011 1100" NONE             "ori %i,ccr"           on_status::<BYTE, Or>;
        "0000 0000 0111 1100" NONE             "ori %i,sr"            on_status::<WORD, Or>;
        "0000 0010 ss.. ...." DATA_ALTERABLE   "andi%s %i,%e"         with_immediate::<S, And>;
        "0000 0010 0011 1100" NONE             "andi %i,ccr"          on_status::<BYTE, And>;
        "0000 0010 0111 1100" NONE             "andi %i,sr"           on_status::<WORD, And>;
        "0000 1010 ss.. ...." DATA_ALTERABLE   "eori%s %i,%e"         with_immediate::<S, Eor>;
        "0000 1010 0011 1100" NONE             "eori %i,ccr"          on_status::<BYTE, Eor>;
        "0000 1010 0111 1100" NONE             "eori %i,sr"           on_status::<WORD, Eor>;

        "1110 ...0 ss.0 0..." NONE             "asr%s %n,%d"          shift::<S, Asr>;
        "1110 0000 11.. ...." MEMORY_ALTERABLE "asr.w %e"             shift_memory::<Asr>;
        "1110 ...1 ss.0 0..." NONE             "asl%s %n,%d"          shift::<S, Asl>;
        "1110 0001 11.. ...." MEMORY_ALTERABLE "asl.w %e"             shift_memory::<Asl>;
        "1110 ...0 ss.0 1..." NONE             "lsr%s %n,%d"          shift::<S, Lsr>;
        "1110 0010 11.. ...." MEMORY_ALTERABLE "lsr.w %e"             shift_memory::<Lsr>;
        "1110 ...1 ss.0 1..." NONE             "lsl%s %n,%d"          shift::<S, Lsl>;
        "1110 0011 11.. ...." MEMORY_ALTERABLE "lsl.w %e"             shift_memory::<Lsl>;
        "1110 ...0 ss.1 0..." NONE             "roxr%s %n,%d"         shift::<S, Roxr>;
        "1110 0100 11.. ...." MEMORY_ALTERABLE "roxr.w %e"            shift_memory::<Roxr>;
        "1110 ...1 ss.1 0..." NONE             "roxl%s %n,%d"         shift::<S, Roxl>;
        "1110 0101 11.. ...." MEMORY_ALTERABLE "roxl.w %e"            shift_memory::<Roxl>;
        "1110 ...0 ss.1 1..." NONE             "ror%s %n,%d"          shift::<S, Ror>;
        "1110 0110 11.. ...." MEMORY_ALTERABLE "ror.w %e"             shift_memory::<Ror>;
        "1110 ...1 ss.1 1..." NONE             "rol%s %n,%d"          shift::<S, Rol>;
        "1110 0111 11.. ...." MEMORY_ALTERABLE "rol.w %e"             shift_memory::<Rol>;

        "0000 ...1 00.. ...." DATA             "btst %D,%e"           btst;
        "0000 1000 00.. ...." STORED_DATA      "btst %i,%e"           btst;
        "0000 ...1 01.. ...." DATA_ALTERABLE   "bchg %D,%e"           change_bit::<Bchg, 2>;
        "0000 1000 01.. ...." DATA_ALTERABLE   "bchg %i,%e"           change_bit::<Bchg, 2>;
        "0000 ...1 10.. ...." DATA_ALTERABLE   "bclr %D,%e"           change_bit::<Bclr, 4>;
        "0000 1000 10.. ...." DATA_ALTERABLE   "bclr %i,%e"           change_bit::<Bclr, 4>;
        "0000 ...1 11.. ...." DATA_ALTERABLE   "bset %D,%e"           change_bit::<Bset, 2>;
        "0000 1000 11.. ...." DATA_ALTERABLE   "bset %i,%e"           change_bit::<Bset, 2>;

        "0110 .... .... ...." NONE             "b%c%t"                bcc;
        "0110 0000 .... ...." NONE             "bra%t"                bcc;
        "0110 0001 .... ...." NONE             "bsr%t"                bsr;
        "0101 .... 1100 1..." NONE             "db%c %d,%T"           dbcc;
        "0100 1110 11.. ...." CONTROL          "jmp %e"               jmp;
        "0100 1110 10.. ...." CONTROL          "jsr %e"               jsr;
        "0100 1110 0111 0101" NONE             "rts"                  rts;
        "0100 1110 0111 0111" NONE             "rtr"                  return_with_status::<BYTE>;
        "0100 1110 0111 0011" NONE             "rte"                  return_with_status::<WORD>;
        "0100 1110 0100 ...." NONE             "trap #%v"             trap_instruction;
        "0100 1110 0111 0110" NONE             "trapv"                trapv;
        "0100 0000 11.. ...." DATA_ALTERABLE   "move sr,%e"           move_from_sr;
        "0100 0100 11.. ...." DATA             "move %e,ccr"          move_to_status::<BYTE>;
        "0100 0110 11.. ...." DATA             "move %e,sr"           move_to_status::<WORD>;
        "0100 1110 0110 0..." NONE             "move %a,usp"          move_usp;
        "0100 1110 0110 1..." NONE             "move usp,%a"          move_usp;
        "0100 1110 0111 0000" NONE             "reset"                reset;
        "0100 1110 0111 0001" NONE             "nop"                  nop;
        "0100 1110 0111 0010" NONE             "stop %i"              stop;
    };
}
