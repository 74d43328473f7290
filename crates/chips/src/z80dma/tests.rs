use super::*;

/// Memory in which each byte holds its own address, and a list of what was written to ports.
struct Bench {
    memory: Vec<u8>,
    outputs: Vec<(u16, u8)>,
}

impl Bus for Bench {
    fn read(&mut self, _: Space, address: u16, _: Clocks) -> u8 {
        self.memory[usize::from(address)]
    }

    fn write(&mut self, space: Space, address: u16, data: u8, _: Clocks) {
        match space {
            Space::Memory => self.memory[usize::from(address)] = data,
            Space::Io => self.outputs.push((address, data)),
        }
    }
}

const COUNTING_UP: [u8; 2] = [0x14, 0x10];
/// Four bytes from 0010 to 0080, in continuous mode.
const COPY: [u8; 8] = [0x7D, 0x10, 0x00, 0x03, 0x00, 0xAD, 0x80, 0x00];
const GO: [u8; 2] = [0xCF, 0x87];

/// Programs a chip and grants it the bus once, for so many clocks.
fn run(program: &[&[u8]]) -> (Z80Dma, Bench, u64) {
    let memory = (0..=0xFFFF).map(|address: u16| address as u8).collect();
    let (mut chip, mut bench) = (Z80Dma::default(), Bench { memory, outputs: Vec::new() });
    program.concat().into_iter().for_each(|byte| chip.write(byte));
    assert!(chip.wants_bus());
    let clocks = chip.run(&mut bench, Clocks::ZERO) - HANDOVER;
    (chip, bench, clocks.0)
}

#[test]
fn a_block_is_one_longer_than_its_length_and_the_counters_read_back() {
    let (mut chip, bench, clocks) = run(&[&COUNTING_UP, &COPY, &GO]);
    assert_eq!((&bench.memory[0x80..0x85], clocks), (&[0x10, 0x11, 0x12, 0x13, 0x84][..], 4 * 6));
    assert!(!chip.wants_bus());
    [0xBB, 0x7F, 0xA7].into_iter().for_each(|byte| chip.write(byte));
    assert_eq!([(); 8].map(|()| chip.read()), [0x19, 3, 0, 0x14, 0, 0x83, 0, 0x19]);
}

#[test]
fn cycles_can_be_shortened_and_addresses_can_count_down() {
    let (_, bench, clocks) = run(&[&[0x44, 0xCE, 0x50, 0xCE], &COPY, &GO]);
    assert_eq!((&bench.memory[0x80..0x84], clocks), (&[0x10, 0x0F, 0x0E, 0x0D][..], 4 * 4));
}

/// The example of Zilog's manual: 1001 bytes from 1050 to port 05, loaded while it is the source.
#[test]
fn a_fixed_destination_is_loaded_only_as_a_source() {
    let start = [0x79, 0x50, 0x10, 0x00, 0x10, 0x14, 0x28, 0xC5, 0x05, 0x82];
    let (_, bench, clocks) = run(&[&start, &[0xCF, 0x05], &GO]);
    assert_eq!((bench.outputs.len(), bench.outputs[1], clocks), (0x1001, (5, 0x51), 0x1001 * 7));
    assert_eq!(run(&[&start, &[0x05], &GO]).1.outputs[0], (0, 0x50));
}

#[test]
fn a_search_stops_at_a_masked_match_and_interrupts_with_its_cause() {
    let search = [0x7E, 0x10, 0x00, 0xFF, 0x00, 0xBC, 0xF0, 0x07, 0xB1, 0x31, 0x40];
    let (mut chip, _, clocks) = run(&[&COUNTING_UP, &search, &GO]);
    assert_eq!((clocks, chip.interrupt(), chip.read()), (8 * 3, Some(0x42), 0x21));
    chip.write(0xA3);
    assert_eq!(chip.interrupt(), None);
}

#[test]
fn byte_mode_and_auto_restart_let_go_of_the_bus_and_ask_again() {
    let (chip, _, clocks) = run(&[&COUNTING_UP, &COPY, &[0x81], &GO]);
    assert_eq!((clocks, chip.wants_bus()), (6, true));
    let (chip, _, clocks) = run(&[&COUNTING_UP, &COPY, &[0xA2], &GO]);
    assert_eq!((clocks, chip.wants_bus(), chip.ports[0].address), (4 * 6, true, 0x10));
}

#[test]
fn continue_goes_on_from_the_end_of_the_block() {
    let (mut chip, mut bench, _) = run(&[&COUNTING_UP, &COPY, &GO]);
    [0xD3, 0x87].into_iter().for_each(|byte| chip.write(byte));
    chip.run(&mut bench, Clocks::ZERO);
    assert_eq!(bench.memory[0x83..0x89], [0x13, 0x14, 0x15, 0x16, 0x17, 0x88]);
}

#[test]
fn it_waits_for_rdy_unless_that_is_forced() {
    let mut chip = Z80Dma::default();
    [0x8A, 0x87].into_iter().for_each(|byte| chip.write(byte));
    assert!(!chip.wants_bus());
    [0xB3, 0x87].into_iter().for_each(|byte| chip.write(byte));
    assert!(chip.wants_bus());
}
