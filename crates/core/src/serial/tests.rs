use super::*;
use crate::time::{Period, Ticks};

const BIT: u64 = 100;
const EIGHT_N_1: Format =
    Format { bit: Period::new(BIT, 1), data_bits: 8, parity: Parity::None, stop: StopBits::One };
const LATER: Ticks = Ticks(1_000_000);

fn port(format: Format, pacing: Pacing) -> Port {
    let mut port = Port::default();
    port.set_formats(Some(format), Some(format), Ticks::ZERO);
    port.enable(true, true, Ticks::ZERO);
    port.apply(&LineInput::Pacing(pacing), Ticks::ZERO);
    port
}

fn host_sends(port: &mut Port, bytes: &[u8]) {
    port.apply(&LineInput::Bytes(bytes.to_vec()), Ticks::ZERO);
}

fn receive(port: &mut Port, until: Ticks) -> Vec<Received> {
    std::iter::from_fn(|| port.advance(until)).collect()
}

fn receive_data(port: &mut Port, until: Ticks) -> Vec<u8> {
    receive(port, until).iter().map(|character| character.data).collect()
}

fn heard_by_host(port: &mut Port) -> Vec<(u8, bool)> {
    let sent = |(_, event)| match event {
        LineEvent::TerminalSent { byte, consumed } => Some((byte, consumed)),
        _ => None,
    };
    port.drain_events().filter_map(sent).collect()
}

#[test]
fn a_character_is_complete_in_the_middle_of_its_stop_bit() {
    let mut port = port(EIGHT_N_1, Pacing::default());
    host_sends(&mut port, b"AB");
    assert_eq!(receive_data(&mut port, Ticks(949)), b"");
    assert_eq!(receive_data(&mut port, Ticks(950)), b"A");
    assert_eq!(receive_data(&mut port, Ticks(1949)), b"");
    assert_eq!(receive_data(&mut port, Ticks(1950)), b"B");
}

#[test]
fn every_byte_survives_every_framing() {
    let bytes: Vec<u8> = (0..=255).collect();
    for data_bits in 5..=8 {
        for parity in [Parity::None, Parity::Even, Parity::Odd, Parity::Mark, Parity::Space] {
            let bit = Period::new(1000, 7);
            let format = Format { bit, data_bits, parity, stop: StopBits::OneAndAHalf };
            let mut port = port(format, Pacing::default());
            host_sends(&mut port, &bytes);
            let clean = |&byte: &u8| Received {
                data: (u16::from(byte) % (1 << data_bits)) as u8,
                parity_error: false,
                framing_error: false,
                is_break: false,
            };
            assert_eq!(receive(&mut port, LATER), bytes.iter().map(clean).collect::<Vec<_>>());
        }
    }
}

#[test]
fn the_wrong_parity_is_a_parity_error() {
    let even = Format { data_bits: 7, parity: Parity::Even, ..EIGHT_N_1 };
    let mut port = port(even, Pacing::default());
    port.apply(&LineInput::Format(Some(Format { parity: Parity::Odd, ..even })), Ticks::ZERO);
    host_sends(&mut port, b"A");
    let [received] = receive(&mut port, LATER)[..] else { panic!("not one character") };
    assert_eq!((received.data, received.parity_error), (b'A', true));
}

#[test]
fn a_host_at_half_the_rate_doubles_each_bit() {
    let mut port = port(EIGHT_N_1, Pacing::default());
    let slow = Format { bit: Period::new(2 * BIT, 1), ..EIGHT_N_1 };
    port.apply(&LineInput::Format(Some(slow)), Ticks::ZERO);
    // Start, 1, 0, 1, 0 become start, 0, 1, 1, 0, 0, 1, 1, 0 and a stop bit at space.
    host_sends(&mut port, &[0b1111_0101]);
    let [received] = receive(&mut port, LATER)[..] else { panic!("not one character") };
    assert_eq!((received.data, received.framing_error), (0b0110_0110, true));
}

#[test]
fn a_break_is_one_character_and_a_spike_is_none() {
    let mut port = port(EIGHT_N_1, Pacing::default());
    port.apply(&LineInput::Noise(Ticks(BIT / 3)), Ticks::ZERO);
    assert_eq!(receive(&mut port, LATER), []);
    port.apply(&LineInput::Break(Ticks(50 * BIT)), LATER);
    let [received] = receive(&mut port, LATER * 2)[..] else { panic!("not one character") };
    assert!(received.is_break);
}

#[test]
fn xoff_stops_the_host_after_the_character_under_way() {
    let mut port = port(EIGHT_N_1, Pacing { xon_xoff: true, ..Pacing::default() });
    host_sends(&mut port, b"abcd");
    assert_eq!(receive_data(&mut port, Ticks(950)), b"a");
    port.transmit(0x13, Ticks(950));
    assert_eq!(receive_data(&mut port, LATER), b"b");
    port.transmit(0x11, LATER);
    assert_eq!(receive_data(&mut port, LATER * 2), b"cd");
    assert_eq!(heard_by_host(&mut port), [(0x13, true), (0x11, true)]);
}

#[test]
fn without_pacing_xoff_is_data() {
    let mut port = port(EIGHT_N_1, Pacing::default());
    host_sends(&mut port, b"abcd");
    port.transmit(0x13, Ticks::ZERO);
    assert_eq!(receive_data(&mut port, LATER), b"abcd");
    assert_eq!(heard_by_host(&mut port), [(0x13, false)]);
}

#[test]
fn the_link_keeps_only_the_acks_to_its_own_enquiries() {
    let enq_ack = Some(EnqAck { block: 2, patience: LATER * 10 });
    let mut port = port(EIGHT_N_1, Pacing { enq_ack, ..Pacing::default() });
    host_sends(&mut port, b"abc\x05de");
    assert_eq!(receive_data(&mut port, LATER), b"ab\x05");
    port.transmit(0x06, LATER);
    assert_eq!(receive_data(&mut port, LATER * 2), b"c\x05");
    port.transmit(0x06, LATER * 2);
    assert_eq!(receive_data(&mut port, LATER * 3), b"de");
    assert_eq!(heard_by_host(&mut port), [(0x06, true), (0x06, false)]);
}

#[test]
fn an_unanswered_enquiry_expires() {
    let enq_ack = Some(EnqAck { block: 1, patience: LATER });
    let mut port = port(EIGHT_N_1, Pacing { enq_ack, ..Pacing::default() });
    host_sends(&mut port, b"ab");
    assert_eq!(receive_data(&mut port, LATER), b"a\x05");
    assert_eq!(receive_data(&mut port, LATER * 2), b"b");
}

#[test]
fn a_paced_host_waits_for_dtr() {
    let mut port = port(EIGHT_N_1, Pacing { dtr: true, ..Pacing::default() });
    host_sends(&mut port, b"a");
    assert_eq!(receive_data(&mut port, LATER), b"");
    port.set_outputs(ModemOutputs { dtr: true, rts: true }, LATER);
    assert_eq!(receive_data(&mut port, LATER + Ticks(949)), b"");
    assert_eq!(receive_data(&mut port, LATER + Ticks(950)), b"a");
}

#[test]
fn a_loopback_plug_returns_data_and_modem_lines() {
    let mut port = port(EIGHT_N_1, Pacing::default());
    port.apply(&LineInput::Loopback(true), Ticks::ZERO);
    port.set_outputs(ModemOutputs { dtr: false, rts: true }, Ticks::ZERO);
    port.transmit(b'x', Ticks::ZERO);
    port.transmit(b'y', Ticks::ZERO);
    assert!(!port.holding_empty());
    assert_eq!(receive_data(&mut port, LATER), b"xy");
    assert_eq!(port.inputs(), ModemInputs { cts: true, dcd: true, dsr: false, ring: false });
}
