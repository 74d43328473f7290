//! Expected values are from chapter 2 of Intel's 8080 Microcomputer Systems User's Manual.

use glasstty_core::processor::{Processor, Step};
use glasstty_core::time::Clocks;
use glasstty_i8080::I8080;
use glasstty_testkit::cpu::Cycle::{Acknowledge, Fetch, Input, Output, Read, Write};
use glasstty_testkit::cpu::Probe;
use glasstty_testkit::{Suite, tests};

const NOP: u8 = 0x00;
const INX_B: u8 = 0x03;
const DAD_B: u8 = 0x09;
const HLT: u8 = 0x76;
const MOV_M_A: u8 = 0x77;
const MOV_A_M: u8 = 0x7E;
const CALL: u8 = 0xCD;
const RST_2: u8 = 0xD7;
const XTHL: u8 = 0xE3;
const DI: u8 = 0xF3;
const EI: u8 = 0xFB;

pub(crate) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        every_opcode_takes_its_documented_states,
        strobes_fall_in_t2_for_reads_and_t3_for_writes,
        the_port_is_on_both_halves_of_the_address,
        wait_states_stretch_every_cycle_but_those_of_dad,
        an_interrupt_waits_for_the_instruction_after_ei,
        an_interrupt_is_sampled_in_the_last_clock,
        an_interrupt_can_supply_a_call,
        an_interrupt_ends_a_halt_on_any_clock,
        only_reset_ends_a_halt_with_interrupts_off,
        hold_is_granted_after_the_transfer,
        internal_states_overlap_a_hold,
        hold_delays_an_interrupt_in_the_halted_state,
    );
}

/// A CPU that has taken `steps` steps from power-on.
fn after(steps: usize, board: &mut Probe) -> I8080 {
    let mut cpu = I8080::default();
    for _ in 0..steps {
        cpu.step(board);
    }
    cpu
}

fn every_opcode_takes_its_documented_states() {
    // With all flags clear, so NZ, NC, PO and P hold.
    #[rustfmt::skip]
    const STATES: [[u8; 16]; 16] = [
        [ 4, 10,  7,  5,  5,  5,  7,  4,  4, 10,  7,  5,  5,  5,  7,  4],
        [ 4, 10,  7,  5,  5,  5,  7,  4,  4, 10,  7,  5,  5,  5,  7,  4],
        [ 4, 10, 16,  5,  5,  5,  7,  4,  4, 10, 16,  5,  5,  5,  7,  4],
        [ 4, 10, 13,  5, 10, 10, 10,  4,  4, 10, 13,  5,  5,  5,  7,  4],
        MOV, MOV, MOV,
        [ 7,  7,  7,  7,  7,  7,  7,  7,  5,  5,  5,  5,  5,  5,  7,  5],
        ALU, ALU, ALU, ALU,
        [11, 10, 10, 10, 17, 11,  7, 11,  5, 10, 10, 10, 11, 17,  7, 11],
        [11, 10, 10, 10, 17, 11,  7, 11,  5, 10, 10, 10, 11, 17,  7, 11],
        [11, 10, 10, 18, 17, 11,  7, 11,  5,  5, 10,  4, 11, 17,  7, 11],
        [11, 10, 10,  4, 17, 11,  7, 11,  5,  5, 10,  4, 11, 17,  7, 11],
    ];
    const MOV: [u8; 16] = [5, 5, 5, 5, 5, 5, 7, 5, 5, 5, 5, 5, 5, 5, 7, 5];
    const ALU: [u8; 16] = [4, 4, 4, 4, 4, 4, 7, 4, 4, 4, 4, 4, 4, 4, 7, 4];
    for (opcode, &states) in (0..=255).zip(STATES.as_flattened()) {
        let cpu = after(1, &mut Probe::new(&[opcode]));
        assert_eq!(cpu.clock(), Clocks(states.into()), "{opcode:#04x}");
    }
}

fn strobes_fall_in_t2_for_reads_and_t3_for_writes() {
    let mut board = Probe::new(&[XTHL]);
    after(1, &mut board);
    let cycles = [(1, Fetch(0)), (5, Read(0)), (8, Read(1)), (12, Write(1, 0)), (15, Write(0, 0))];
    assert_eq!(board.cycles, cycles);
}

fn the_port_is_on_both_halves_of_the_address() {
    let mut board = Probe::new(&[0xDB, 0x42, 0xD3, 0x82]);
    board.supplied.push_back(0x5A);
    after(2, &mut board);
    assert_eq!(board.cycles[2], (8, Input(0x4242)));
    assert_eq!(board.cycles[5], (19, Output(0x8282, 0x5A)));
}

fn wait_states_stretch_every_cycle_but_those_of_dad() {
    for (opcode, states, cycles) in [(NOP, 4, 1), (CALL, 17, 5), (0xD3, 10, 3), (DAD_B, 10, 1)] {
        let mut board = Probe::new(&[opcode]);
        board.waits = 2;
        assert_eq!(after(1, &mut board).clock(), Clocks(states + 2 * cycles));
    }
}

fn an_interrupt_waits_for_the_instruction_after_ei() {
    let mut board = Probe::new(&[NOP, EI, DI, EI, NOP]).interrupting(0..100, &[RST_2]);
    let mut cpu = after(5, &mut board);
    assert_eq!(cpu.step(&mut board), Step::Interrupt);
    let response = [(21, Acknowledge), (27, Write(0xFFFF, 0)), (30, Write(0xFFFE, 5))];
    assert_eq!(board.cycles[5..], response);
    assert_eq!((cpu.pc(), cpu.clock()), (0x10, Clocks(31)));
    assert_eq!(cpu.step(&mut board), Step::Instruction, "INTE is cleared");
}

fn an_interrupt_is_sampled_in_the_last_clock() {
    for (clocks, step) in
        [(0..7, Step::Instruction), (7..8, Step::Interrupt), (8..9, Step::Instruction)]
    {
        let mut board = Probe::new(&[EI, NOP]).interrupting(clocks, &[]);
        assert_eq!(after(2, &mut board).step(&mut board), step);
    }
}

fn an_interrupt_can_supply_a_call() {
    let mut board = Probe::new(&[EI, NOP]).interrupting(0..100, &[CALL, 0x34, 0x12]);
    let cpu = after(3, &mut board);
    assert_eq!(board.cycles[2..5], [9, 14, 17].map(|at| (at, Acknowledge)));
    assert_eq!(board.memory[0xFFFE..], [2, 0]);
    assert_eq!((cpu.pc(), cpu.clock()), (0x1234, Clocks(8 + 17)));
}

fn an_interrupt_ends_a_halt_on_any_clock() {
    for raised in 10..20 {
        let mut board = Probe::new(&[EI, HLT]).interrupting(raised..100, &[NOP]);
        I8080::default().run(&mut board, Clocks(raised + 6));
        assert_eq!(board.cycles[2..], [(raised + 2, Acknowledge), (raised + 6, Fetch(2))]);
    }
}

fn only_reset_ends_a_halt_with_interrupts_off() {
    let mut board = Probe::new(&[INX_B, HLT]).interrupting(0..100, &[]);
    let mut cpu = after(20, &mut board);
    assert_eq!(cpu.step(&mut board), Step::Halted);
    cpu.reset();
    assert_eq!(cpu.step(&mut board), Step::Instruction);
    assert_eq!((cpu.register("bc"), cpu.clock()), (Some(2), Clocks(5 + 7 + 19 + 5)));
}

fn hold_is_granted_after_the_transfer() {
    for (opcode, samples) in [(MOV_A_M, &[1, 5][..]), (MOV_M_A, &[1, 6]), (DAD_B, &[1, 5, 8])] {
        let mut board = Probe::new(&[opcode]);
        after(1, &mut board);
        assert_eq!(board.request_samples, samples);
    }
    let mut board = Probe::new(&[MOV_A_M]).requesting(0..20);
    after(1, &mut board);
    assert_eq!(board.cycles, [(1, Fetch(0)), (22, Read(0))]);
}

fn internal_states_overlap_a_hold() {
    for (opcode, hold, next_t1) in [
        (NOP, 0..3, 4),
        (NOP, 0..4, 5),
        (INX_B, 0..4, 5),
        (INX_B, 0..5, 6),
        (XTHL, 15..17, 18),
        (XTHL, 15..18, 19),
    ] {
        let mut board = Probe::new(&[opcode]).requesting(hold);
        assert_eq!(after(1, &mut board).clock(), Clocks(next_t1));
    }
}

fn hold_delays_an_interrupt_in_the_halted_state() {
    let mut board = Probe::new(&[EI, HLT]).requesting(20..40).interrupting(30..100, &[]);
    I8080::default().run(&mut board, Clocks(42));
    assert_eq!(board.cycles[2], (42, Acknowledge));
}
