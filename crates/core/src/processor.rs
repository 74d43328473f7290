//! A CPU as a debugger sees it, whatever its make.

use crate::time::Clocks;

/// An instruction set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Architecture {
    /// Intel 8080.
    I8080,
    /// Zilog Z80.
    Z80,
    /// Motorola MC68000.
    M68000,
}

/// One register and its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Register {
    /// The maker's name for it, in lower case.
    pub name: &'static str,
    /// Its width.
    pub bits: u8,
    /// Its contents.
    pub value: u32,
}

/// What an instruction can do to the program counter, if its condition holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    /// Carries on with the next instruction, or repeats itself.
    Next,
    /// Jumps.
    Jump,
    /// Pushes a return address and jumps.
    Call,
    /// Pops the program counter.
    Return,
}

/// One disassembled instruction.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instruction {
    /// Its size in bytes.
    pub length: u8,
    /// The maker's syntax in lower case, with numbers as `0x12` and `0x1234`.
    pub text: String,
    /// Its effect on the program counter.
    pub flow: Flow,
    /// The address that `text` names, which a debugger may replace by a symbol.
    pub target: Option<u32>,
}

/// What one step of a CPU was spent on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// An instruction from memory.
    Instruction,
    /// The response to a maskable interrupt or a trace, up to the handler's first instruction.
    Interrupt,
    /// The response to a non-maskable interrupt.
    Nmi,
    /// One idle cycle in the halted state.
    Halted,
    /// A 68000 loaded its stack pointer and program counter after a reset.
    Reset,
}

/// Inspection of a CPU between instructions.
pub trait Processor {
    /// Its instruction set.
    fn architecture(&self) -> Architecture;

    /// CPU clocks since power-on.
    fn clock(&self) -> Clocks;

    /// The address of the next instruction.
    fn pc(&self) -> u32;

    /// The stack pointer.
    fn sp(&self) -> u32;

    /// Every register, once each.
    fn registers(&self) -> Vec<Register>;

    /// A register, a pair or half of one, by name.
    fn register(&self, name: &str) -> Option<u32>;

    /// Sets what [`Self::register`] reads. Returns false if there is no such name.
    fn set_register(&mut self, name: &str, value: u32) -> bool;

    /// Decodes the instruction at `address`, reading memory through `peek`.
    fn disassemble(&self, address: u32, peek: &dyn Fn(u32) -> u8) -> Instruction;
}
