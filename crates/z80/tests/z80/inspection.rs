//! The disassembler, registers by name, and saved states.

use glasstty_core::processor::Processor;
use glasstty_testkit::cpu::{Probe, assert_any_state_is_safe, assert_decodes, assert_resumable};
use glasstty_testkit::{Suite, tests};
use glasstty_z80::Z80;
use serde_json::json;

pub(crate) fn add(suite: &mut Suite) {
    suite.test("slicing_and_saving_change_nothing", &[], || assert_resumable(Z80::run));
    suite.test("any_state_is_safe", &[], || assert_any_state_is_safe(Z80::run));
    tests!(
        suite,
        [],
        lengths_and_flows_agree_with_execution,
        the_disassembler_writes_zilog_syntax,
        halves_and_pairs_share_their_bits,
        a_state_stored_between_prefixes_loads,
    );
}

fn lengths_and_flows_agree_with_execution() {
    let prefixes: [&[u8]; 8] = [
        &[],
        &[0xCB],
        &[0xDD],
        &[0xED],
        &[0xFD],
        &[0xDD, 0xCB, 1],
        &[0xFD, 0xCB, 1],
        &[0xDD, 0xED],
    ];
    for prefix in prefixes {
        for opcode in 0..=255 {
            assert_decodes(&[prefix, &[opcode, 0x34, 0x42]].concat(), Z80::run);
        }
    }
}

fn the_disassembler_writes_zilog_syntax() {
    let samples: [(&[u8], &str); 24] = [
        (&[0x08], "ex af,af'"),
        (&[0x10, 0xFE], "djnz 0xffff"),
        (&[0x38, 0x10], "jr c,0x0011"),
        (&[0x22, 0x04, 0x12], "ld (0x1204),hl"),
        (&[0x9E], "sbc a,(hl)"),
        (&[0xD3, 0x0A], "out (0x0a),a"),
        (&[0xEC, 0x04, 0x12], "call pe,0x1204"),
        (&[0xEF], "rst 0x28"),
        (&[0xCB, 0x35], "sll l"),
        (&[0xCB, 0xBE], "res 7,(hl)"),
        (&[0xDD, 0x29], "add ix,ix"),
        (&[0xDD, 0x36, 0x80, 0x55], "ld (ix-0x80),0x55"),
        (&[0xDD, 0x65], "ld ixh,ixl"),
        (&[0xFD, 0x66, 0x05], "ld h,(iy+0x05)"),
        (&[0xFD, 0xE9], "jp (iy)"),
        (&[0xFD, 0xEB], "ex de,hl"),
        (&[0xDD, 0xCB, 0xFF, 0x48], "bit 1,(ix-0x01)"),
        (&[0xFD, 0xCB, 0x02, 0xC4], "set 0,(iy+0x02),h"),
        (&[0xDD, 0xFD], "nop"),
        (&[0xDD, 0xED, 0x6A], "adc hl,hl"),
        (&[0xED, 0x70], "in f,(c)"),
        (&[0xED, 0x5E], "im 2"),
        (&[0xED, 0x7B, 0x04, 0x12], "ld sp,(0x1204)"),
        (&[0xED, 0xBB], "otdr"),
    ];
    for (code, text) in samples {
        // At the top of memory, so that the bytes after the first wrap.
        let peek = |address| code[if address == 0xFFFF { 0 } else { address as usize + 1 }];
        assert_eq!(Z80::default().disassemble(0xFFFF, &peek).text, text);
    }
}

fn halves_and_pairs_share_their_bits() {
    let mut cpu = Z80::default();
    assert!(cpu.set_register("iy", 0x1234) && cpu.set_register("iyh", 0x56));
    assert!(cpu.set_register("c'", 0x78) && !cpu.set_register("psw", 0));
    let values = ["iy", "iyl", "bc'", "bc", "psw"].map(|name| cpu.register(name));
    assert_eq!(values, [Some(0x5634), Some(0x34), Some(0x78), Some(0), None]);

    let listed = cpu.registers();
    for (value, register) in (1..).zip(&listed) {
        let value = if register.bits < 8 { 1 } else { value };
        assert!(cpu.set_register(register.name, value));
    }
    let values: Vec<_> = cpu.registers().iter().map(|register| register.value).collect();
    assert_eq!(values, (1..=15).chain([1; 3]).collect::<Vec<_>>());
}

fn a_state_stored_between_prefixes_loads() {
    let mut state = serde_json::to_value(Z80::default()).unwrap();
    state["state"] = json!({ "prefixed": "iy" });
    state["clock"] = json!(u64::MAX - 5);
    let mut cpu: Z80 = serde_json::from_value(state).unwrap();
    cpu.step(&mut Probe::new(&[0x2B]));
    assert_eq!((cpu.register("iy"), cpu.clock().0), (Some(0xFFFF), 0), "both wrap");
}
