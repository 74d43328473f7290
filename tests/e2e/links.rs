//! Whole machines on live links, against peers of the tests' own.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::Stdio;
use std::thread;
use std::time::{Duration, Instant};

use glasstty_core::serial::Port;
use glasstty_host::{Link, LinkSpec, Terminal};
use glasstty_machine::{Action, Report};
use glasstty_session::Session;
use glasstty_testkit::{Suite, tests};

use crate::support::{Scratch, dumps, numbered_lines, power_on};

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub(crate) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        a_telnet_host_hears_keys_and_break_and_its_leaving_is_reported,
        a_headless_run_waits_for_its_first_caller_and_loses_none_of_a_flood,
        carrier_follows_callers_from_power_on,
        the_break_key_interrupts_a_program,
    );
    tests!(suite, [dumps("vt100")], a_serial_host_hears_xoff_and_xon);
}

fn plugged(machine: &str, link: &str) -> Session {
    let mut session = Session::new(power_on(machine));
    session.machine.operate(session.cables.plug(0, link.parse().unwrap())).unwrap();
    session
}

#[track_caller]
fn run_until(session: &mut Session, mut is_done: impl FnMut(&mut Session) -> bool) {
    let start = Instant::now();
    while !is_done(session) {
        assert!(start.elapsed() < PATIENCE, "{}", Report::of(&session.machine).text());
        let deadline = session.machine.now() + session.machine.ticks(Duration::from_millis(16));
        session.advance(deadline).unwrap();
    }
}

fn port(session: &Session) -> &Port {
    session.machine.board().port(0).unwrap()
}

fn a_telnet_host_hears_keys_and_break_and_its_leaving_is_reported() {
    let server = TcpListener::bind("127.0.0.1:0").unwrap();
    let link = format!("1=telnet:{}", server.local_addr().unwrap());
    let host = thread::spawn(move || {
        let (mut stream, mut heard) = (server.accept().unwrap().0, [0; 6]);
        stream.write_all(b"login:").unwrap();
        stream.read_exact(&mut heard).unwrap();
        stream.write_all(b" bye").unwrap();
        heard
    });
    let steps = ["--until-text", "login:", "--type", "me<Return><Break>", "--until-text", "bye"];
    let outcome = Scratch::new()
        .glasstty(&[&["run", "hp2621b", "--headless", "--port", &link], &steps[..]].concat());
    assert!(outcome.succeeded().starts_with("login: bye\n"));
    assert_eq!(outcome.stderr, "warning: port 1: the host has hung up\n");
    assert_eq!(&host.join().unwrap(), b"me\r\0\xFF\xF3");
}

fn a_headless_run_waits_for_its_first_caller_and_loses_none_of_a_flood() {
    let scratch = Scratch::new();
    let mut command = scratch.command();
    command.args(["run", "hp2621b", "--headless", "--port", "1=listen:0"]);
    let mut run = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut log = BufReader::new(run.stderr.take().unwrap()).lines();
    let announcement = log.next().unwrap().unwrap();
    let address = announcement.strip_prefix("port 1: listening on ").unwrap();

    let lines = numbered_lines(300);
    let mut caller = TcpStream::connect(address).unwrap();
    caller.write_all(lines.join("\r\n").as_bytes()).unwrap();
    caller.shutdown(std::net::Shutdown::Write).unwrap();
    let screen = String::from_utf8(run.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(screen.lines().take(24).collect::<Vec<_>>(), lines[300 - 24..]);
}

fn carrier_follows_callers_from_power_on() {
    let mut session = plugged("hp2621b", "listen:0");
    run_until(&mut session, |session| !port(session).inputs().dcd);
    assert!(session.machine.now() < session.machine.ready_at());
    for expected in ["hello", "hellohello"] {
        let mut caller = TcpStream::connect(session.cables.address(0).unwrap()).unwrap();
        run_until(&mut session, |session| port(session).inputs().dcd);
        caller.write_all(b"hello").unwrap();
        drop(caller);
        run_until(&mut session, |session| !port(session).inputs().dcd);
        assert_eq!(port(&session).delivered(), expected.len() as u64);
        run_until(&mut session, |session| Report::of(&session.machine).rows[0] == expected);
    }
}

fn the_break_key_interrupts_a_program() {
    let script = "trap 'echo interrupted; exit' INT; echo ready; read line";
    let steps = ["--until-text", "ready", "--type", "<Break>", "--until-text", "interrupted"];
    Scratch::new().run("hp2621b", &[&steps[..], &["--", "sh", "-c", script]].concat());
}

/// NO SCROLL sends XOFF, and pressed again, XON.
fn a_serial_host_hears_xoff_and_xon() {
    let terminal = Terminal { term: "vt100".into(), rows: 24, columns: 80, baud: 9600 };
    let mut host = Link::open(&LinkSpec::Pty, &terminal).unwrap().unwrap();
    let mut session = plugged("vt100", &format!("serial:{}", host.address().unwrap()));
    let keys = session.machine.spec().keyboard.chords("a<NoScroll><NoScroll>b").unwrap();
    session.machine.enqueue(Action::Type(keys));
    let mut heard = Vec::new();
    run_until(&mut session, |_| {
        heard.extend(host.read(100));
        heard.ends_with(b"b")
    });
    assert!(heard.ends_with(b"a\x13\x11b"), "{heard:?}");
    host.write(b"answer");
    run_until(&mut session, |session| Report::of(&session.machine).rows[0] == "answer");
}
