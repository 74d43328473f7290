//! The disassembler, registers by name, and saved states.

use glasstty_core::processor::Processor;
use glasstty_i8080::I8080;
use glasstty_testkit::cpu::{Probe, assert_any_state_is_safe, assert_decodes, assert_resumable};
use glasstty_testkit::{Suite, tests};
use serde_json::json;

pub(crate) fn add(suite: &mut Suite) {
    suite.test("slicing_and_saving_change_nothing", &[], || assert_resumable(I8080::run));
    suite.test("any_state_is_safe", &[], || assert_any_state_is_safe(I8080::run));
    tests!(
        suite,
        [],
        the_disassembler_agrees_with_execution,
        the_disassembler_writes_intel_syntax,
        registers_are_found_by_name,
        a_stored_state_loads,
    );
}

fn the_disassembler_agrees_with_execution() {
    for opcode in 0..=255 {
        assert_decodes(&[opcode, 0x34, 0x42], I8080::run);
    }
}

fn the_disassembler_writes_intel_syntax() {
    for (opcode, text) in [
        (0x31, "lxi sp,0x1204"),
        (0x1A, "ldax d"),
        (0x2A, "lhld 0x1204"),
        (0x0B, "dcx b"),
        (0x36, "mvi m,0x04"),
        (0x1F, "rar"),
        (0x65, "mov h,l"),
        (0x76, "hlt"),
        (0x9E, "sbb m"),
        (0xE0, "rpo"),
        (0xEB, "xchg"),
        (0xF5, "push psw"),
        (0xDB, "in 0x04"),
        (0xF4, "cp 0x1204"),
        (0xFE, "cpi 0x04"),
        (0xEF, "rst 5"),
        (0xFD, "call 0x1204"),
    ] {
        // At the top of memory, so that the operand wraps.
        let peek = |address| match address {
            0xFFFF => opcode,
            _ => [0x04, 0x12][address as usize],
        };
        assert_eq!(I8080::default().disassemble(0xFFFF, &peek).text, text);
    }
}

fn registers_are_found_by_name() {
    let mut cpu = I8080::default();
    assert!(cpu.set_register("psw", 0x12FF) && cpu.set_register("h", 0x34));
    assert!(!cpu.set_register("ix", 0));
    let values: Vec<_> = cpu.registers().iter().map(|register| register.value).collect();
    assert_eq!(values, [0x12, 0xD7, 0, 0, 0x3400, 0, 0, 0]);
}

fn a_stored_state_loads() {
    let state = json!({
        "clock": u64::MAX - 1,
        "pc": 0xFFFF,
        "registers": { "a": 1, "flags": 0x41, "bc": 2, "de": 3, "hl": 4, "sp": 5 },
        "interrupts_enabled": true,
        "state": "after_ei",
    });
    let mut cpu: I8080 = serde_json::from_value(state.clone()).unwrap();
    assert_eq!(serde_json::to_value(&cpu).unwrap(), state);
    cpu.step(&mut Probe::new(&[]));
    assert_eq!((cpu.pc(), cpu.clock().0), (0, 2), "both wrap");
}
