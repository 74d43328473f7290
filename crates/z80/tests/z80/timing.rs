//! What the vectors leave out. Expected values are from Zilog's Z80 CPU User Manual (UM0080).

use glasstty_core::processor::{Processor, Step};
use glasstty_core::time::Clocks;
use glasstty_testkit::cpu::Cycle::{Acknowledge, Fetch, Read, Refresh, Write};
use glasstty_testkit::cpu::Probe;
use glasstty_testkit::{Suite, tests};
use glasstty_z80::Z80;

const NOP: u8 = 0x00;
const HALT: u8 = 0x76;
const CALL: u8 = 0xCD;
const RST_10: u8 = 0xD7;
const DI: u8 = 0xF3;
const EI: u8 = 0xFB;
const LD_A_I: [u8; 2] = [0xED, 0x57];
const LDIR: [u8; 2] = [0xED, 0xB0];

const ALWAYS: std::ops::Range<u64> = 0..u64::MAX;
const ENABLED: [(&str, u32); 2] = [("iff1", 1), ("iff2", 1)];

pub(crate) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        wait_states_stretch_every_cycle_with_a_strobe,
        refresh_follows_the_wait_states_of_m1,
        mode_0_runs_a_supplied_restart,
        mode_0_reads_operands_without_moving_pc,
        mode_1_ignores_the_supplied_byte,
        mode_2_reads_the_vector_after_the_push,
        an_interrupt_is_sampled_in_the_last_clock,
        an_interrupt_waits_for_the_instruction_after_ei,
        nothing_interrupts_a_run_of_prefixes,
        an_interrupt_comes_between_repeats,
        an_interrupt_spoils_the_parity_of_ld_a_i,
        nmi_outranks_int_and_ignores_ei,
        retn_and_reti_restore_iff1,
        halt_keeps_refreshing_until_an_interrupt,
        reset_clears_only_the_control_registers,
        busrq_is_sampled_at_the_end_of_every_machine_cycle,
        the_next_cycle_follows_the_release_of_the_bus,
        busrq_outranks_nmi,
    );
}

/// A CPU that started with `registers` and has taken `steps` steps.
fn after(steps: usize, registers: &[(&str, u32)], board: &mut Probe) -> Z80 {
    let mut cpu = Z80::default();
    for &(name, value) in registers {
        assert!(cpu.set_register(name, value));
    }
    for _ in 0..steps {
        cpu.step(board);
    }
    cpu
}

fn iffs(cpu: &Z80) -> [u32; 2] {
    ["iff1", "iff2"].map(|name| cpu.register(name).unwrap())
}

/// The CPU after it has answered an interrupt at 0x1234, on clock 0.
fn interrupted(mode: u32, board: &mut Probe) -> Z80 {
    let registers = [ENABLED[0], ENABLED[1], ("im", mode), ("i", 0x20), ("pc", 0x1234)];
    let mut cpu = after(0, &registers, board);
    assert_eq!(cpu.step(board), Step::Interrupt);
    assert_eq!(iffs(&cpu), [0, 0]);
    cpu
}

fn wait_states_stretch_every_cycle_with_a_strobe() {
    for (code, clocks, strobes) in [
        (&[NOP][..], 4, 1),
        (&[0x09], 11, 1),
        (&[CALL], 17, 5),
        (&[0xDB], 11, 3),
        (&[0xD3], 11, 3),
        (&[0xDD, 0x34], 23, 5),
    ] {
        let mut board = Probe::new(code);
        board.waits = 3;
        assert_eq!(after(1, &[], &mut board).clock(), Clocks(clocks + 3 * strobes));
    }
    let mut board = Probe::new(&[]).interrupting(ALWAYS, &[]);
    board.waits = 1;
    assert_eq!(interrupted(2, &mut board).clock(), Clocks(19 + 5));
}

fn refresh_follows_the_wait_states_of_m1() {
    let mut board = Probe::new(&[0x7E]);
    board.waits = 2;
    after(1, &[("ir", 0x12FF)], &mut board);
    assert_eq!(board.cycles, [(1, Fetch(0)), (4, Refresh(0x12FF)), (7, Read(0))]);
}

fn mode_0_runs_a_supplied_restart() {
    let mut board = Probe::new(&[]).interrupting(ALWAYS, &[RST_10]);
    let cpu = interrupted(0, &mut board);
    assert_eq!((cpu.pc(), cpu.clock()), (0x10, Clocks(11 + 2)));
    assert_eq!(board.memory[0xFFFD..0xFFFF], [0x34, 0x12]);
}

fn mode_0_reads_operands_without_moving_pc() {
    let mut board = Probe::new(&[]).interrupting(ALWAYS, &[CALL]);
    board.memory[0x1234] = 0x56;
    let cpu = interrupted(0, &mut board);
    assert_eq!((cpu.pc(), cpu.clock()), (0x5656, Clocks(17 + 2)));
    assert_eq!(board.memory[0xFFFD..0xFFFF], [0x34, 0x12]);
}

fn mode_1_ignores_the_supplied_byte() {
    let mut board = Probe::new(&[]).interrupting(ALWAYS, &[RST_10]);
    let cpu = interrupted(1, &mut board);
    assert_eq!((cpu.pc(), cpu.clock(), cpu.register("r")), (0x38, Clocks(13), Some(1)));
    let pushes = [(8, Write(0xFFFE, 0x12)), (11, Write(0xFFFD, 0x34))];
    assert_eq!(board.cycles, [[(3, Acknowledge), (4, Refresh(0x2000))], pushes].concat());
}

fn mode_2_reads_the_vector_after_the_push() {
    // The manual asks for an even vector, but the CPU uses all eight bits.
    let mut board = Probe::new(&[]).interrupting(ALWAYS, &[0xFF]);
    board.memory[0x20FF..0x2101].copy_from_slice(&[0x78, 0x56]);
    let cpu = interrupted(2, &mut board);
    assert_eq!((cpu.pc(), cpu.clock()), (0x5678, Clocks(19)));
    assert_eq!(board.cycles[4..], [(14, Read(0x20FF)), (17, Read(0x2100))]);
}

fn an_interrupt_is_sampled_in_the_last_clock() {
    for (clock, accepted) in [(5, false), (6, true), (7, false)] {
        let mut board = Probe::new(&[0x7E]).interrupting(clock..clock + 1, &[]);
        let step = after(1, &ENABLED, &mut board).step(&mut board);
        assert_eq!(step == Step::Interrupt, accepted);

        let mut board = Probe::new(&[0x7E]);
        board.nmis.push_back(clock);
        assert_eq!(after(1, &[], &mut board).step(&mut board) == Step::Nmi, clock <= 6);
    }
}

fn an_interrupt_waits_for_the_instruction_after_ei() {
    let mut board = Probe::new(&[NOP, EI, DI, EI, EI, NOP]).interrupting(ALWAYS, &[]);
    let mut cpu = after(6, &[], &mut board);
    assert_eq!(cpu.pc(), 6);
    assert_eq!(cpu.step(&mut board), Step::Interrupt);
}

fn nothing_interrupts_a_run_of_prefixes() {
    let mut board = Probe::new(&[0xDD; 0x10000]).interrupting(1..u64::MAX, &[]);
    board.nmis.push_back(1);
    let mut cpu = after(1000, &ENABLED, &mut board);
    assert_eq!((cpu.pc(), cpu.clock()), (1000, Clocks(1001 * 4)));

    // The last prefix wins.
    board.memory[1001..1005].copy_from_slice(&[0xFD, 0x21, 0x34, 0x12]);
    let steps = [(); 3].map(|()| cpu.step(&mut board));
    assert_eq!(steps, [Step::Instruction, Step::Instruction, Step::Nmi]);
    assert_eq!((cpu.register("ix"), cpu.register("iy")), (Some(0), Some(0x1234)));
}

fn an_interrupt_comes_between_repeats() {
    let mut board = Probe::new(&LDIR).interrupting(30..100, &[]);
    let mut cpu = after(2, &[ENABLED[0], ("bc", 5), ("sp", 0x100)], &mut board);
    board.memory[0xFE..0x100].fill(0xFF);
    assert_eq!(cpu.step(&mut board), Step::Interrupt);
    assert_eq!((cpu.register("bc"), cpu.clock()), (Some(3), Clocks(2 * 21 + 13)));
    assert_eq!(board.memory[0xFE..0x100], [0, 0], "it returns to the prefix");
}

fn an_interrupt_spoils_the_parity_of_ld_a_i() {
    let parity = |cpu: Z80| cpu.register("f").unwrap() & 0x04 != 0;
    let raised_at = |clock| Probe::new(&LD_A_I).interrupting(clock..100, &[]);
    assert!(!parity(after(2, &ENABLED, &mut raised_at(8))));
    assert!(parity(after(3, &ENABLED, &mut raised_at(9))));

    let mut board = Probe::new(&LD_A_I);
    board.nmis.push_back(8);
    assert!(parity(after(2, &ENABLED, &mut board)), "NMI leaves IFF2 alone");
}

fn nmi_outranks_int_and_ignores_ei() {
    for opcode in [NOP, EI] {
        let mut board = Probe::new(&[opcode]).interrupting(1..100, &[]);
        board.nmis.push_back(1);
        let mut cpu = after(1, &ENABLED, &mut board);
        assert_eq!(cpu.step(&mut board), Step::Nmi);
        assert_eq!((cpu.pc(), cpu.clock(), iffs(&cpu)), (0x66, Clocks(4 + 11), [0, 1]));
        let pushes = [(10, Write(0xFFFE, 0)), (13, Write(0xFFFD, 1))];
        assert_eq!(board.cycles[2..], [[(5, Fetch(1)), (6, Refresh(1))], pushes].concat());
    }
}

fn retn_and_reti_restore_iff1() {
    for opcode in [0x45, 0x4D] {
        // Found on real parts since the manual: the copy comes one instruction late.
        let mut board = Probe::new(&[0xED, opcode]).interrupting(ALWAYS, &[]);
        let mut cpu = after(1, &[("iff2", 1), ("sp", 1)], &mut board);
        assert_eq!(iffs(&cpu), [1, 1]);
        assert_eq!([(); 2].map(|()| cpu.step(&mut board)), [Step::Instruction, Step::Interrupt]);

        let mut board = Probe::new(&[EI, 0xED, opcode]).interrupting(ALWAYS, &[]);
        assert_eq!(after(2, &[], &mut board).step(&mut board), Step::Interrupt);
    }
}

fn halt_keeps_refreshing_until_an_interrupt() {
    let mut board = Probe::new(&[EI, HALT, 0x3C]).interrupting(12..100, &[]);
    let mut cpu = after(2, &[], &mut board);
    let steps = [(); 3].map(|()| cpu.step(&mut board));
    assert_eq!(steps, [Step::Halted, Step::Halted, Step::Interrupt]);
    let idling = [(9, Fetch(2)), (10, Refresh(2)), (13, Fetch(2)), (14, Refresh(3))];
    assert_eq!(board.cycles[4..8], idling);
    assert_eq!(board.memory[0xFFFD..0xFFFF], [2, 0]);
    assert_eq!(cpu.step(&mut board), Step::Instruction);
}

fn reset_clears_only_the_control_registers() {
    let mut board = Probe::new(&[HALT]);
    let mut cpu = after(2, &[ENABLED[0], ENABLED[1], ("im", 2), ("i", 9), ("hl", 7)], &mut board);
    cpu.reset();
    for name in ["pc", "i", "r", "im", "iff1", "iff2"] {
        assert_eq!(cpu.register(name), Some(0), "{name}");
    }
    assert_eq!((cpu.register("hl"), cpu.clock()), (Some(7), Clocks(8)));
    assert_eq!(cpu.step(&mut board), Step::Instruction);
}

/// The lengths of the machine cycles so far, going by when BUSRQ was sampled.
fn machine_cycles(board: &Probe) -> Vec<u64> {
    let ends = board.request_samples.iter().map(|last| last + 1);
    ends.scan(0, |start, end| Some(end - std::mem::replace(start, end))).collect()
}

fn busrq_is_sampled_at_the_end_of_every_machine_cycle() {
    let instructions: [(&str, &[u8], &[u64]); 26] = [
        ("inc bc", &[0x03], &[6]),
        ("add hl,bc", &[0x09], &[4, 4, 3]),
        ("djnz", &[0x10], &[5, 3, 5]),
        ("jr", &[0x18], &[4, 3, 5]),
        ("inc (hl)", &[0x34], &[4, 4, 3]),
        ("push bc", &[0xC5], &[5, 3, 3]),
        ("ret z", &[0xC8], &[5, 3, 3]),
        ("call", &[0xCD], &[4, 3, 4, 3, 3]),
        ("out (n),a", &[0xD3], &[4, 3, 4]),
        ("ex (sp),hl", &[0xE3], &[4, 3, 4, 3, 5]),
        ("ld sp,hl", &[0xF9], &[6]),
        ("rst", &[0xFF], &[5, 3, 3]),
        ("bit 0,(hl)", &[0xCB, 0x46], &[4, 4, 4]),
        ("set 0,(hl)", &[0xCB, 0xC6], &[4, 4, 4, 3]),
        ("inc (ix+d)", &[0xDD, 0x34], &[4, 4, 3, 5, 4, 3]),
        ("ld (ix+d),n", &[0xDD, 0x36], &[4, 4, 3, 5, 3]),
        ("ld b,(ix+d)", &[0xDD, 0x46], &[4, 4, 3, 5, 3]),
        ("rlc (ix+d)", &[0xDD, 0xCB, 0, 0x06], &[4, 4, 3, 5, 4, 3]),
        ("sbc hl,bc", &[0xED, 0x42], &[4, 4, 4, 3]),
        ("ld a,i", &LD_A_I, &[4, 5]),
        ("rld", &[0xED, 0x6F], &[4, 4, 3, 4, 3]),
        ("ldi", &[0xED, 0xA0], &[4, 4, 3, 5]),
        ("ldir", &LDIR, &[4, 4, 3, 5, 5]),
        ("cpir", &[0xED, 0xB1], &[4, 4, 3, 5, 5]),
        ("inir", &[0xED, 0xB2], &[4, 5, 4, 3, 5]),
        ("otir", &[0xED, 0xB3], &[4, 5, 3, 4, 5]),
    ];
    for (name, code, cycles) in instructions {
        let mut board = Probe::new(code);
        after(1, &[], &mut board);
        assert_eq!(machine_cycles(&board), cycles, "{name}");
    }

    let mut board = Probe::new(&[]).interrupting(ALWAYS, &[]);
    interrupted(2, &mut board);
    assert_eq!(machine_cycles(&board), [7, 3, 3, 3, 3]);

    let mut board = Probe::new(&[HALT]);
    after(3, &[], &mut board);
    assert_eq!(machine_cycles(&board), [4, 4, 4]);
}

fn the_next_cycle_follows_the_release_of_the_bus() {
    // `ld a,(hl)` ends its M1 in clock 3, so a request that is over by then is never seen.
    for (request, read_at) in [(0..3, 5), (3..4, 6), (3..20, 22), (4..20, 5)] {
        let mut board = Probe::new(&[0x7E]).requesting(request);
        after(1, &[], &mut board);
        assert_eq!(board.cycles[2], (read_at, Read(0)));
    }
    // Unlike the 8080, it does no internal work while another master has the bus.
    let mut board = Probe::new(&[0x09]).requesting(3..20);
    assert_eq!(after(1, &[], &mut board).clock(), Clocks(21 + 4 + 3));
}

fn busrq_outranks_nmi() {
    let mut board = Probe::new(&[NOP]).requesting(2..20);
    board.nmis.push_back(1);
    assert_eq!(after(1, &[], &mut board).step(&mut board), Step::Nmi);
    assert_eq!(board.cycles[2], (22, Fetch(1)));
}
