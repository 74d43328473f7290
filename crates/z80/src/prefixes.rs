//! The tables of the opcodes that follow CB, DD, ED and FD.

use glasstty_core::bus::Bus;

use crate::State;
use crate::arithmetic::Operation::*;
use crate::arithmetic::Shift;
use crate::cycles::Execution;
use crate::interrupts::InterruptMode::*;
use crate::operands::Operand::{self, A, AtHl, AtWz, High, Immediate, Indexed, Low};
use crate::operands::{B, C, D, E, H, L};
use crate::registers::Pair::{self, *};
use crate::registers::{Index, high};

impl<Board: Bus + ?Sized, const INTA: bool> Execution<'_, Board, INTA> {
    /// DD and FD. Returns the next opcode if it makes no use of HL, and so runs as if unprefixed.
    #[inline(always)]
    pub(crate) fn after_index(&mut self, index: Index) -> Option<u8> {
        let xy = index.pair();
        let opcode = self.next_opcode();
        match opcode {
            0x09 => self.add_pair(xy, Bc),
            0x19 => self.add_pair(xy, De),
            0x21 => self.ld_pair(xy),
            0x22 => self.store_pair(xy),
            0x23 => self.count_pair(xy, 1),
            0x24 => self.inc(High(xy)),
            0x25 => self.dec(High(xy)),
            0x26 => self.ld(High(xy), Immediate),
            0x29 => self.add_pair(xy, xy),
            0x2A => self.load_pair(xy),
            0x2B => self.count_pair(xy, -1),
            0x2C => self.inc(Low(xy)),
            0x2D => self.dec(Low(xy)),
            0x2E => self.ld(Low(xy), Immediate),
            0x34 => self.inc(Indexed(xy)),
            0x35 => self.dec(Indexed(xy)),
            0x36 => self.ld_indexed_immediate(xy),
            0x39 => self.add_pair(xy, Sp),
            0x44 => self.ld(B, High(xy)),
            0x45 => self.ld(B, Low(xy)),
            0x46 => self.ld(B, Indexed(xy)),
            0x4C => self.ld(C, High(xy)),
            0x4D => self.ld(C, Low(xy)),
            0x4E => self.ld(C, Indexed(xy)),
            0x54 => self.ld(D, High(xy)),
            0x55 => self.ld(D, Low(xy)),
            0x56 => self.ld(D, Indexed(xy)),
            0x5C => self.ld(E, High(xy)),
            0x5D => self.ld(E, Low(xy)),
            0x5E => self.ld(E, Indexed(xy)),
            0x60 => self.ld(High(xy), B),
            0x61 => self.ld(High(xy), C),
            0x62 => self.ld(High(xy), D),
            0x63 => self.ld(High(xy), E),
            0x64 => self.ld(High(xy), High(xy)),
            0x65 => self.ld(High(xy), Low(xy)),
            0x66 => self.ld(H, Indexed(xy)),
            0x67 => self.ld(High(xy), A),
            0x68 => self.ld(Low(xy), B),
            0x69 => self.ld(Low(xy), C),
            0x6A => self.ld(Low(xy), D),
            0x6B => self.ld(Low(xy), E),
            0x6C => self.ld(Low(xy), High(xy)),
            0x6D => self.ld(Low(xy), Low(xy)),
            0x6E => self.ld(L, Indexed(xy)),
            0x6F => self.ld(Low(xy), A),
            0x70 => self.ld(Indexed(xy), B),
            0x71 => self.ld(Indexed(xy), C),
            0x72 => self.ld(Indexed(xy), D),
            0x73 => self.ld(Indexed(xy), E),
            0x74 => self.ld(Indexed(xy), H),
            0x75 => self.ld(Indexed(xy), L),
            0x77 => self.ld(Indexed(xy), A),
            0x7C => self.ld(A, High(xy)),
            0x7D => self.ld(A, Low(xy)),
            0x7E => self.ld(A, Indexed(xy)),
            0x84 => self.alu(Add, High(xy)),
            0x85 => self.alu(Add, Low(xy)),
            0x86 => self.alu(Add, Indexed(xy)),
            0x8C => self.alu(Adc, High(xy)),
            0x8D => self.alu(Adc, Low(xy)),
            0x8E => self.alu(Adc, Indexed(xy)),
            0x94 => self.alu(Sub, High(xy)),
            0x95 => self.alu(Sub, Low(xy)),
            0x96 => self.alu(Sub, Indexed(xy)),
            0x9C => self.alu(Sbc, High(xy)),
            0x9D => self.alu(Sbc, Low(xy)),
            0x9E => self.alu(Sbc, Indexed(xy)),
            0xA4 => self.alu(And, High(xy)),
            0xA5 => self.alu(And, Low(xy)),
            0xA6 => self.alu(And, Indexed(xy)),
            0xAC => self.alu(Xor, High(xy)),
            0xAD => self.alu(Xor, Low(xy)),
            0xAE => self.alu(Xor, Indexed(xy)),
            0xB4 => self.alu(Or, High(xy)),
            0xB5 => self.alu(Or, Low(xy)),
            0xB6 => self.alu(Or, Indexed(xy)),
            0xBC => self.alu(Cp, High(xy)),
            0xBD => self.alu(Cp, Low(xy)),
            0xBE => self.alu(Cp, Indexed(xy)),
            0xCB => self.after_index_cb(xy),
            0xE1 => self.pop(xy),
            0xE3 => self.ex_stack(xy),
            0xE5 => self.push(xy),
            0xE9 => self.jp_pair(xy),
            0xF9 => self.ld_sp(xy),
            0xDD | 0xFD => self.cpu.state = State::Prefixed(Index::of_prefix(opcode)),
            _ => return Some(opcode),
        }
        None
    }

    /// ED. Most of its opcodes are decoded only in part, and the unassigned ones do nothing.
    #[inline(always)]
    pub(crate) fn after_ed(&mut self) {
        let opcode = self.next_opcode();
        match opcode {
            0x40 => self.r#in(B),
            0x41 => self.out(B),
            0x42 => self.sbc_hl(Bc),
            0x43 => self.store_pair(Bc),
            0x44 | 0x4C | 0x54 | 0x5C | 0x64 | 0x6C | 0x74 | 0x7C => self.cpu.registers.neg(),
            0x45 | 0x4D | 0x55 | 0x5D | 0x65 | 0x6D | 0x75 | 0x7D => self.retn(),
            0x46 | 0x4E | 0x66 | 0x6E => self.cpu.interrupt_mode = Im0,
            0x47 => self.ld_i_a(),
            0x48 => self.r#in(C),
            0x49 => self.out(C),
            0x4A => self.adc_hl(Bc),
            0x4B => self.load_pair(Bc),
            0x4F => self.ld_r_a(),
            0x50 => self.r#in(D),
            0x51 => self.out(D),
            0x52 => self.sbc_hl(De),
            0x53 => self.store_pair(De),
            0x56 | 0x76 => self.cpu.interrupt_mode = Im1,
            0x57 => self.ld_a_ir(self.cpu.registers.i),
            0x58 => self.r#in(E),
            0x59 => self.out(E),
            0x5A => self.adc_hl(De),
            0x5B => self.load_pair(De),
            0x5E | 0x7E => self.cpu.interrupt_mode = Im2,
            0x5F => self.ld_a_ir(self.r()),
            0x60 => self.r#in(H),
            0x61 => self.out(H),
            0x62 => self.sbc_hl(Hl),
            0x63 => self.store_pair(Hl),
            0x67 => self.rrd(),
            0x68 => self.r#in(L),
            0x69 => self.out(L),
            0x6A => self.adc_hl(Hl),
            0x6B => self.load_pair(Hl),
            0x6F => self.rld(),
            0x70 => _ = self.input_at_bc(),
            0x71 => self.output_at_bc(0),
            0x72 => self.sbc_hl(Sp),
            0x73 => self.store_pair(Sp),
            0x78 => self.r#in(A),
            0x79 => self.out(A),
            0x7A => self.adc_hl(Sp),
            0x7B => self.load_pair(Sp),
            0xA0 | 0xA8 | 0xB0 | 0xB8 => self.block_load(opcode.into()),
            0xA1 | 0xA9 | 0xB1 | 0xB9 => self.block_compare(opcode.into()),
            0xA2 | 0xAA | 0xB2 | 0xBA => self.block_input(opcode.into()),
            0xA3 | 0xAB | 0xB3 | 0xBB => self.block_output(opcode.into()),
            _ => {}
        }
    }

    /// CB: shifts and single bits.
    #[inline(always)]
    pub(crate) fn after_cb(&mut self) {
        let opcode = self.next_opcode();
        match opcode & 7 {
            0 => self.on_bits(opcode, B),
            1 => self.on_bits(opcode, C),
            2 => self.on_bits(opcode, D),
            3 => self.on_bits(opcode, E),
            4 => self.on_bits(opcode, H),
            5 => self.on_bits(opcode, L),
            6 => self.on_bits(opcode, AtHl),
            _ => self.on_bits(opcode, A),
        };
    }

    /// DD CB and FD CB. The opcode comes last, as data, while the address is being added up.
    /// Whatever register it names gets a copy of the byte that is written.
    #[inline(always)]
    fn after_index_cb(&mut self, index: Pair) {
        self.displace(index);
        let opcode = self.immediate();
        self.extend(2);
        let Some(result) = self.on_bits(opcode, AtWz) else { return };
        match opcode & 7 {
            0 => self.store(B, result),
            1 => self.store(C, result),
            2 => self.store(D, result),
            3 => self.store(E, result),
            4 => self.store(H, result),
            5 => self.store(L, result),
            7 => self.store(A, result),
            _ => {}
        }
    }

    /// A shift, BIT, RES or SET. Returns what it stored, if anything.
    #[inline(always)]
    fn on_bits(&mut self, opcode: u8, operand: Operand) -> Option<u8> {
        let (value, place) = self.load_to_modify(operand);
        let registers = &mut self.cpu.registers;
        let which = opcode >> 3 & 7;
        let result = match opcode >> 6 {
            0 => registers.shift(Shift::ALL[usize::from(which)], value),
            1 => {
                let leaked = if matches!(place, AtHl | AtWz) { high(registers.wz) } else { value };
                registers.test_bit(value & 1 << which, leaked);
                return None;
            }
            2 => value & !(1 << which),
            _ => value | 1 << which,
        };
        self.store(place, result);
        Some(result)
    }
}
