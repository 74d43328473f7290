//! What the vectors leave out. Clock counts and frames are from the M68000 User's Manual.

use glasstty_core::bus::Waits;
use glasstty_core::processor::{Processor, Step};
use glasstty_core::time::Clocks;
use glasstty_m68000::{Answer, M68000, Vector};
use glasstty_testkit::{Suite, tests};

use crate::bench::Bench;

const START: u32 = 0x1000;
const STACK: u32 = 0x8000;
const NOP: u16 = 0x4E71;
const STOP: u16 = 0x4E72;
const MOVE_TO_SR: u16 = 0x46FC;
const ALWAYS: std::ops::Range<u64> = 0..u64::MAX;

pub(crate) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        reset_loads_both_vectors_in_40_clocks,
        every_cycle_waits_for_dtack,
        the_queue_hides_a_write_to_the_next_instruction,
        an_interrupt_must_exceed_the_mask,
        an_autovector_ends_with_the_e_clock,
        an_unanswered_acknowledge_is_spurious,
        level_7_interrupts_once_for_each_edge,
        stop_waits_for_an_interrupt,
        trace_follows_a_trap_and_precedes_an_interrupt,
        trace_ends_a_stop_and_skips_an_illegal_instruction,
        a_bus_error_stacks_seven_words,
        a_double_fault_halts_until_reset,
        division_by_zero_traps_in_38_clocks,
        an_expired_loop_takes_14_clocks,
        tas_is_one_indivisible_cycle,
        trapv_depends_on_v_alone,
        the_reset_instruction_pulls_the_line,
        slicing_and_saving_change_nothing,
    );
}

const fn handler(vector: u32) -> u32 {
    0x2000 + vector * 16
}

struct Rig {
    cpu: M68000,
    bench: Bench,
}

impl Rig {
    /// A CPU that has been reset and is about to run `program`. Every handler is NOPs.
    fn new(program: &[u16]) -> Self {
        let mut bench = Bench::default();
        for vector in 2..256 {
            bench.store(vector * 4, &[0, handler(vector) as u16]);
            bench.store(handler(vector), &[NOP; 8]);
        }
        bench.store(0, &[0, STACK as u16, 0, START as u16]);
        bench.store(START, program);
        let mut rig = Self { cpu: M68000::default(), bench };
        assert_eq!(rig.step(), (Step::Reset, 40, START));
        rig
    }

    /// What the step was, its clocks, and where it led.
    fn step(&mut self) -> (Step, u64, u32) {
        let before = self.cpu.clock();
        let step = self.cpu.step(&mut self.bench, &mut Vec::new());
        (step, (self.cpu.clock() - before).0, self.cpu.pc())
    }

    fn stacked<const N: usize>(&self) -> [u16; N] {
        std::array::from_fn(|word| self.bench.word(self.cpu.sp() + 2 * word as u32))
    }
}

fn reset_loads_both_vectors_in_40_clocks() {
    let rig = Rig::new(&[]);
    assert_eq!((rig.cpu.sp(), rig.cpu.register("sr")), (STACK, Some(0x2700)));
    assert_eq!(rig.bench.log.iter().map(|cycle| cycle.function_code).collect::<Vec<_>>(), [6; 6]);
}

fn every_cycle_waits_for_dtack() {
    let mut rig = Rig::new(&[0x2290]); // move.l (a0),(a1): 20(3/2)
    rig.bench.waits = 3;
    assert_eq!(rig.step().1, 20 + 5 * 3);
}

fn the_queue_hides_a_write_to_the_next_instruction() {
    let mut rig = Rig::new(&[0x3080, 0x7201]); // move.w d0,(a0); moveq #1,d1
    rig.cpu.set_register("a0", START + 2);
    rig.cpu.set_register("d0", 0x7202);
    rig.step();
    rig.step();
    assert_eq!((rig.bench.word(START + 2), rig.cpu.register("d1")), (0x7202, Some(1)));
}

fn an_interrupt_must_exceed_the_mask() {
    let mut rig = Rig::new(&[MOVE_TO_SR, 0x2400, MOVE_TO_SR, 0x0300]);
    rig.bench.interrupts = vec![(ALWAYS, 4)];
    rig.bench.vector = Some(Answer::dtack(Vector::Number(64), Waits::NONE));
    assert_eq!([rig.step().0, rig.step().0], [Step::Instruction; 2]);
    assert_eq!(rig.step(), (Step::Interrupt, 44, handler(64)));
    assert_eq!((rig.stacked(), rig.cpu.register("sr")), ([0x0300, 0, 0x1008], Some(0x2400)));
}

fn an_autovector_ends_with_the_e_clock() {
    let lengths = (0..10).map(|waits| {
        let mut rig = Rig::new(&[NOP]);
        rig.bench.waits = waits;
        rig.step();
        (rig.bench.waits, rig.bench.interrupts) = (0, vec![(ALWAYS, 7)]);
        let (step, clocks, pc) = rig.step();
        assert_eq!((step, pc), (Step::Nmi, handler(31)));
        clocks - 40
    });
    let mut lengths: Vec<_> = lengths.collect();
    lengths.sort_unstable();
    assert_eq!(lengths, (10..20).collect::<Vec<_>>());
}

fn an_unanswered_acknowledge_is_spurious() {
    let mut rig = Rig::new(&[]);
    rig.bench.interrupts = vec![(ALWAYS, 7)];
    rig.bench.vector = Some(Answer::bus_error(Waits::NONE));
    assert_eq!(rig.step().2, handler(24));
}

fn level_7_interrupts_once_for_each_edge() {
    let mut rig = Rig::new(&[]);
    rig.bench.interrupts = vec![(0..110, 7), (118..u64::MAX, 7)];
    assert_eq!((0..16).filter(|_| rig.step().0 == Step::Nmi).count(), 2);
}

fn stop_waits_for_an_interrupt() {
    let mut rig = Rig::new(&[STOP, 0x2000]);
    rig.bench.interrupts = vec![(1000..u64::MAX, 1)];
    rig.cpu.run(&mut rig.bench, Clocks(1000));
    assert_eq!(rig.step(), (Step::Halted, 4, START + 4));
    assert_eq!((rig.step().2, rig.stacked()), (handler(25), [0x2000, 0, 0x1004]));
}

fn trace_follows_a_trap_and_precedes_an_interrupt() {
    let mut rig = Rig::new(&[MOVE_TO_SR, 0xA000, 0x4E41]); // trap #1
    rig.step();
    assert_eq!(rig.step(), (Step::Instruction, 34, handler(33)));
    rig.bench.interrupts = vec![(ALWAYS, 2)];
    assert_eq!(rig.step(), (Step::Interrupt, 34, handler(9)));
    assert_eq!(rig.step().2, handler(26));
    let [trace, trap] = [9, 33].map(|vector| handler(vector) as u16);
    assert_eq!(rig.stacked(), [0x2000, 0, trace, 0x2000, 0, trap, 0xA000, 0, 0x1006]);
}

fn trace_ends_a_stop_and_skips_an_illegal_instruction() {
    let mut rig = Rig::new(&[MOVE_TO_SR, 0xA700, STOP, 0x2700]);
    assert_eq!([(); 3].map(|()| rig.step().2)[2], handler(9));
    assert_eq!(rig.stacked(), [0x2700, 0, 0x1008]);

    let mut rig = Rig::new(&[MOVE_TO_SR, 0xA700, 0x4AFC]);
    assert_eq!([(); 3].map(|()| rig.step().2), [START + 4, handler(4), handler(4) + 2]);
}

fn a_bus_error_stacks_seven_words() {
    let mut rig = Rig::new(&[0x4A10]); // tst.b (a0)
    rig.cpu.set_register("a0", 0x60_0001);
    rig.bench.hole = 0x60_0000..0x70_0000;
    assert_eq!(rig.step().2, handler(2));
    let [access, rest @ ..] = rig.stacked::<7>();
    assert_eq!((access & 0x1F, rest), (0x15, [0x60, 1, 0x4A10, 0x2700, 0, 0x1002]));
}

fn a_double_fault_halts_until_reset() {
    let mut rig = Rig::new(&[0x4E75]); // rts
    rig.bench.hole = STACK - 16..STACK + 16;
    rig.step();
    rig.bench.interrupts = vec![(ALWAYS, 7)];
    rig.bench.log.clear();
    assert_eq!([rig.step().0, rig.step().0], [Step::Halted; 2]);
    assert_eq!(rig.bench.log, []);
    rig.cpu.reset();
    assert_eq!(rig.step(), (Step::Reset, 40, START));
}

fn division_by_zero_traps_in_38_clocks() {
    for divide in [0x80C1, 0x81C1] {
        let mut rig = Rig::new(&[divide]);
        assert_eq!(rig.step(), (Step::Instruction, 38, handler(5)));
        assert_eq!(rig.stacked::<3>()[2], 0x1002);
    }
}

fn an_expired_loop_takes_14_clocks() {
    let mut rig = Rig::new(&[0x51C8, 0xFFFE]); // dbf d0,*
    rig.cpu.set_register("d0", 0x5_0001);
    assert_eq!(
        [rig.step(), rig.step()].map(|step| (step.1, step.2)),
        [(10, START), (14, START + 4)]
    );
    assert_eq!(rig.cpu.register("d0"), Some(0x5_FFFF));
}

fn tas_is_one_indivisible_cycle() {
    let mut rig = Rig::new(&[0x4AD0]); // tas (a0)
    rig.cpu.set_register("a0", 0x4001);
    assert_eq!(rig.step().1, 14);
    // The read is S0-S7 and the write S12-S19.
    assert_eq!((rig.bench.locked.as_slice(), rig.bench.word(0x4000)), (&[40, 46][..], 0x80));
}

fn trapv_depends_on_v_alone() {
    for status in [0x0000, 0x0002, 0x2000, 0x2002, 0x201D] {
        let mut rig = Rig::new(&[0x4E76]);
        rig.cpu.set_register("sr", status);
        let (clocks, pc) = if status & 2 == 0 { (4, START + 2) } else { (34, handler(7)) };
        assert_eq!(rig.step(), (Step::Instruction, clocks, pc));
    }
}

fn the_reset_instruction_pulls_the_line() {
    let mut rig = Rig::new(&[0x4E70]);
    assert_eq!((rig.step().1, rig.bench.resets.len()), (132, 1));
}

/// Random words as code, with interrupts and bus errors. One copy runs free, and one is stepped.
fn slicing_and_saving_change_nothing() {
    let mut seed = 1_u32;
    let mut random = || {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (seed >> 16) as u16
    };
    for _ in 0..100 {
        let mut whole = Rig::new(&[]);
        whole.bench.store(START, &[(); 0x1000].map(|()| random()));
        whole.bench.hole = 0x80_0000..0xC0_0000;
        let starts = (0..10).map(|_| u64::from(random() % 5000));
        whole.bench.interrupts = starts.map(|at| (at..at + 100, at as u8 % 8)).collect();
        let mut sliced = Rig { cpu: whole.cpu.clone(), bench: whole.bench.clone() };
        whole.cpu.run(&mut whole.bench, Clocks(5000));
        while sliced.cpu.clock() < Clocks(5000) {
            sliced.step();
            sliced.cpu = serde_json::from_value(serde_json::json!(sliced.cpu)).unwrap();
        }
        assert_eq!(whole.cpu, sliced.cpu);
        assert!(whole.bench.log == sliced.bench.log);
    }
}
