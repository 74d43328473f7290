//! `pty`, and `serial:` over a pair of pseudo-terminals.

use std::fs::File;
use std::io::Write;

use glasstty_core::serial::{ModemInputs, Parity, StopBits};
use glasstty_host::{Exit, Link, News, Status};
use glasstty_testkit::{Suite, tests};
use rustix::fs::{Mode, OFlags};
use rustix::termios::{ControlModes, tcgetattr, tcgetwinsize};

use crate::{
    all_bytes, eventually, expect, finish, framing, has_carrier, open, read_through, terminal,
};

pub(crate) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        a_pty_outlives_its_clients,
        a_pty_keeps_what_a_brief_client_wrote,
        serial_passes_every_byte,
        serial_follows_rate_and_framing,
        mark_and_space_parity_are_an_eighth_bit,
        serial_never_blocks,
        a_device_that_goes_is_reported,
        what_is_no_serial_device_is_refused,
    );
}

fn client(link: &Link) -> File {
    let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
    rustix::fs::open(link.address().unwrap(), flags, Mode::empty()).unwrap().into()
}

/// A `serial:` link, the host at the other end of its wire, and a view of its device.
fn wire() -> (Link, Link, File) {
    let host = open("pty");
    let device = client(&host);
    (open(&format!("serial:{}", host.address().unwrap())), host, device)
}

fn a_pty_outlives_its_clients() {
    let (mut link, (bytes, text)) = (open("pty"), all_bytes());
    let announcement = format!("the device is {}", link.address().unwrap());
    assert_eq!(link.take_news(), [News::Event(announcement)]);
    for _ in 0..3 {
        eventually(|| !has_carrier(&mut link));
        link.write(b"unheard");
        let mut client = client(&link);
        assert!(has_carrier(&mut link) && !link.awaits_peer());
        assert_eq!(tcgetwinsize(&client).unwrap().ws_col, 80);
        link.write(&bytes);
        expect(&client, &bytes);
        client.write_all(&bytes).unwrap();
        assert_eq!(read_through(&mut link, "\u{FF}"), text);
    }
}

fn a_pty_keeps_what_a_brief_client_wrote() {
    let mut link = open("pty");
    client(&link).write_all(b"in passing").unwrap();
    assert_eq!(read_through(&mut link, "passing"), "in passing");
}

fn serial_passes_every_byte() {
    let ((mut link, mut host, _device), (bytes, text)) = (wire(), all_bytes());
    host.write(&[&bytes[..], b"\0\0end"].concat());
    assert_eq!(read_through(&mut link, "end"), text.clone() + "\0\0end");
    link.write(&bytes);
    assert_eq!(read_through(&mut host, "\u{FF}"), text);
    assert_eq!(link.modem(), Some(ModemInputs::default()));
}

/// A pseudo-terminal keeps the rate, the stop bits and the sense of parity, and no more.
fn serial_follows_rate_and_framing() {
    let (mut link, _host, device) = wire();
    for (baud, parity, stop, flags) in [
        (110, Parity::Odd, StopBits::Two, ControlModes::CSTOPB | ControlModes::PARODD),
        (3600, Parity::Even, StopBits::One, ControlModes::empty()),
    ] {
        link.set_framing(framing(baud, 7, parity, stop));
        let modes = tcgetattr(&device).unwrap();
        let kept = modes.control_modes & (ControlModes::CSTOPB | ControlModes::PARODD);
        assert_eq!((modes.output_speed(), kept, link.take_news()), (baud, flags, vec![]));
    }
    link.set_framing(framing(300, 8, Parity::Space, StopBits::One));
    assert!(matches!(&link.take_news()[..], [News::Trouble(text)] if text.contains("300 8S1")));
}

fn mark_and_space_parity_are_an_eighth_bit() {
    let (mut link, mut host, _device) = wire();
    for (parity, on_the_wire) in [(Parity::Mark, "\u{C1}"), (Parity::Space, "A")] {
        link.set_framing(framing(9600, 7, parity, StopBits::One));
        link.write(b"A");
        assert_eq!(read_through(&mut host, on_the_wire), on_the_wire);
        host.write(b"\xC2\xFFC");
        assert_eq!(read_through(&mut link, "C"), "B\x7FC");
    }
}

fn serial_never_blocks() {
    let (mut link, _host, _device) = wire();
    link.write(&vec![b'x'; 2 << 20]);
    assert!(link.bytes_lost() > 0 && link.status() == Status::Open);
}

fn a_device_that_goes_is_reported() {
    let (mut link, host, _device) = wire();
    drop(host);
    assert!(matches!(finish(&mut link).1, Exit::Lost(_)));
    assert!(!has_carrier(&mut link));
}

fn what_is_no_serial_device_is_refused() {
    let plain = tempfile::NamedTempFile::new().unwrap();
    for path in [plain.path().to_owned(), plain.path().with_extension("absent")] {
        let spec = format!("serial:{}", path.display()).parse().unwrap();
        let error = Link::open(&spec, &terminal("vt100")).err().unwrap().to_string();
        assert!(error.contains("name a serial device"), "{error}");
    }
}
