//! The disassembler, the registers and the probe.

use glasstty_core::probe::CycleKind;
use glasstty_core::processor::{Flow, Instruction, Processor};
use glasstty_m68000::M68000;
use glasstty_testkit::{Suite, tests};

use crate::bench::Bench;

const ORIGIN: u32 = 0x1000;

pub(crate) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        writes_motorola_syntax,
        every_opcode_is_as_long_as_the_cpu_finds_it,
        each_mode_has_its_own_stack_pointer,
        the_probe_lists_a_byte_at_its_own_address,
    );
}

fn disassemble(words: &[u16]) -> Instruction {
    let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_be_bytes()).collect();
    M68000::default().disassemble(ORIGIN, &|at| bytes[(at - ORIGIN) as usize])
}

fn about_to_run(words: &[u16]) -> (M68000, Bench) {
    let (mut cpu, mut bench) = (M68000::default(), Bench::default());
    bench.store(ORIGIN, words);
    for (name, value) in [("sr", 0x2700), ("sp", 0x8000), ("pc", ORIGIN)] {
        assert!(cpu.set_register(name, value));
    }
    (cpu, bench)
}

fn writes_motorola_syntax() {
    for (words, text) in [
        (&[0x23FC, 0x1234, 0x5678, 0x0051, 0x2000][..], "move.l #0x12345678,(0x512000).l"),
        (&[0x1F30, 0x98FE], "move.b -0x02(a0,a1.l),-(sp)"),
        (&[0x307C, 0x0100], "movea.w #0x100,a0"),
        (&[0x48E7, 0xF0C2], "movem.l d0-d3/a0-a1/a6,-(sp)"),
        (&[0x4CA8, 0x0180, 0x0010], "movem.w 0x10(a0),d7/a0"),
        (&[0x41FA, 0x0010], "lea 0x1012(pc),a0"),
        (&[0x0838, 0x0007, 0xFED2], "btst #0x07,(0xfffed2).w"),
        (&[0x66FE], "bne.s 0x1000"),
        (&[0x6100, 0x0100], "bsr.w 0x1102"),
        (&[0x51C9, 0xFFFC], "dbf d1,0x0ffe"),
        (&[0xE1A2], "asl.l d0,d2"),
        (&[0x5048], "addq.w #8,a0"),
        (&[0x70FF], "moveq #-0x01,d0"),
        (&[0x4E7A], "dc.w 0x4e7a"),
    ] {
        let instruction = disassemble(words);
        assert_eq!((&*instruction.text, instruction.length.into()), (text, words.len() * 2));
    }
}

fn every_opcode_is_as_long_as_the_cpu_finds_it() {
    let mut legal = 0;
    for opcode in 0..=u16::MAX {
        let words = [opcode, 0x2040, 0x2040, 0x2040, 0x2040];
        let instruction = disassemble(&words);
        let (mut cpu, mut bench) = about_to_run(&words);
        bench.store(0, &[0x40; 0x80]);
        cpu.step(&mut bench, &mut Vec::new());
        let refused = instruction.text.starts_with("dc.w") || instruction.text == "illegal";
        let trapped = cpu.pc() == 0x40_0040;
        legal += usize::from(!refused);
        assert!(trapped || !refused, "{opcode:04x}");
        if instruction.flow == Flow::Next && !trapped {
            assert_eq!(cpu.pc() - ORIGIN, u32::from(instruction.length), "{instruction:?}");
        }
    }
    // The 68000 is known to have this many valid opcodes, not counting ILLEGAL.
    assert_eq!(legal, 45_815);
}

fn each_mode_has_its_own_stack_pointer() {
    let (mut cpu, _) = about_to_run(&[]);
    cpu.set_register("usp", 0x4000);
    assert_eq!(cpu.sp(), 0x8000);
    cpu.set_register("sr", 0);
    assert_eq!((cpu.sp(), cpu.register("ssp"), cpu.register("hl")), (0x4000, Some(0x8000), None));
}

fn the_probe_lists_a_byte_at_its_own_address() {
    let (mut cpu, mut bench) = about_to_run(&[0x11FC, 0x0041, 0x2001]); // move.b #0x41,(0x2001).w
    let mut cycles = Vec::new();
    cpu.step(&mut bench, &mut cycles);
    let writes = cycles.iter().filter(|cycle| cycle.kind == CycleKind::Write);
    let writes: Vec<_> = writes.map(|cycle| (cycle.address, cycle.data, cycle.bytes)).collect();
    assert_eq!(writes, [(0x2001, 0x41, 1)]);
}
