//! `tcp:`, `telnet:` and `listen:`, against peers of their own on loopback.

use std::io::{ErrorKind, Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::time::Duration;

use glasstty_host::{Exit, Link, News, Status};
use glasstty_testkit::{Suite, tests};
use socket2::{Domain, SockRef, Socket, Type};

use crate::{
    PATIENCE, all_bytes, eventually, expect, finish, has_carrier, open, read_through, terminal,
};

pub(crate) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        tcp_passes_every_byte,
        carrier_outlasts_the_last_byte,
        a_refused_call_says_so,
        a_reset_is_a_lost_host,
        a_flooding_server_is_held_back,
        telnet_answers_a_simulator_in_binary,
        telnet_pads_return_outside_binary,
        telnet_tells_type_size_and_speed,
        telnet_carries_breaks_both_ways,
        telnet_survives_a_synch,
        listen_answers_one_caller_after_another,
        a_caller_that_has_finished_sending_gets_its_answer,
        a_port_in_use_is_refused,
    );
}

fn call(kind: &str) -> (Link, TcpStream) {
    let server = TcpListener::bind("127.0.0.1:0").unwrap();
    let mut link = open(&format!("{kind}:{}", server.local_addr().unwrap()));
    let (stream, _) = server.accept().unwrap();
    stream.set_read_timeout(Some(PATIENCE)).unwrap();
    eventually(|| !link.awaits_peer());
    (link, stream)
}

fn call_in(link: &Link) -> TcpStream {
    let stream = TcpStream::connect(link.address().unwrap()).unwrap();
    stream.set_read_timeout(Some(PATIENCE)).unwrap();
    stream
}

/// Has the server say `bytes`, and returns what reaches the terminal.
fn say(link: &mut Link, mut server: &TcpStream, bytes: &[u8]) -> String {
    server.write_all(&[bytes, b"<end>"].concat()).unwrap();
    read_through(link, "<end>").replace("<end>", "")
}

fn tcp_passes_every_byte() {
    let ((mut link, server), (bytes, text)) = (call("tcp"), all_bytes());
    assert_eq!(say(&mut link, &server, &bytes), text);
    link.write(&bytes);
    expect(&server, &bytes);
}

fn carrier_outlasts_the_last_byte() {
    let (mut link, mut server) = call("tcp");
    server.write_all(b"bye").unwrap();
    drop(server);
    read_through(&mut link, "by");
    assert!(has_carrier(&mut link));
    assert_eq!(finish(&mut link), ("e".into(), Exit::HungUp));
    assert!(!has_carrier(&mut link));
}

fn a_refused_call_says_so() {
    // Bound and not listening, so that the port is nobody else's.
    let deaf = Socket::new(Domain::IPV4, Type::STREAM, None).unwrap();
    deaf.bind(&"127.0.0.1:0".parse::<std::net::SocketAddr>().unwrap().into()).unwrap();
    let address = deaf.local_addr().unwrap().as_socket().unwrap();
    let mut link = open(&format!("tcp:{address}"));
    assert!(link.wait(PATIENCE) && !has_carrier(&mut link));
    let Status::Failed(cause) = link.status() else { panic!("it connected") };
    assert!(cause.starts_with(&format!("cannot connect to {address}: Connection refused")));
}

fn a_reset_is_a_lost_host() {
    let (mut link, server) = call("tcp");
    SockRef::from(&server).set_linger(Some(Duration::ZERO)).unwrap();
    drop(server);
    assert!(matches!(finish(&mut link).1, Exit::Lost(cause) if cause.contains("reset")));
    link.write(b"into the void");
}

fn a_flooding_server_is_held_back() {
    let (mut link, mut server) = call("tcp");
    SockRef::from(&server).set_send_buffer_size(4096).unwrap();
    server.set_nonblocking(true).unwrap();
    let mut sent = 0;
    for _ in 0..2000 {
        match server.write(&[b'x'; 1000]) {
            Ok(count) => sent += count,
            Err(error) => assert_eq!(error.kind(), ErrorKind::WouldBlock),
        }
        assert_eq!(link.status(), Status::Open);
    }
    assert!(sent < 200_000, "{sent} bytes were taken");
    drop(server);
    assert_eq!(finish(&mut link).0.len(), sent);
}

/// The greeting is that of SIMH: WILL LINEMODE, WILL SGA, WILL ECHO, WILL BINARY, DO BINARY.
fn telnet_answers_a_simulator_in_binary() {
    let (mut link, server) = call("telnet");
    let greeting = b"\xFF\xFB\x22\xFF\xFB\x03\xFF\xFB\x01\xFF\xFB\x00\xFF\xFD\x00";
    assert_eq!(say(&mut link, &server, greeting), "");
    expect(&server, b"\xFF\xFE\x22\xFF\xFD\x03\xFF\xFD\x01\xFF\xFD\x00\xFF\xFB\x00");
    assert_eq!(say(&mut link, &server, b"\r\0\xFF\xFF"), "\r\0\u{FF}");
    link.write(b"\r\xFF.");
    expect(&server, b"\r\xFF\xFF.");
}

fn telnet_pads_return_outside_binary() {
    let (mut link, server) = call("telnet");
    assert_eq!(say(&mut link, &server, b"a\r\0\0b\r\n"), "a\r\0b\r\n");
    link.write(b"\r.");
    expect(&server, b"\r\0.");
}

/// RFC 1091, RFC 1073 and RFC 1079.
fn telnet_tells_type_size_and_speed() {
    let (mut link, server) = call("telnet");
    say(&mut link, &server, b"\xFF\xFD\x18\xFF\xFA\x18\x01\xFF\xF0");
    expect(&server, b"\xFF\xFB\x18\xFF\xFA\x18\0VT100\xFF\xF0");
    say(&mut link, &server, b"\xFF\xFD\x1F");
    expect(&server, b"\xFF\xFB\x1F\xFF\xFA\x1F\0\x50\0\x18\xFF\xF0");
    link.resize(14, 255);
    say(&mut link, &server, b"\xFF\xFD\x20\xFF\xFA\x20\x01\xFF\xF0");
    expect(&server, b"\xFF\xFA\x1F\0\xFF\xFF\0\x0E\xFF\xF0");
    expect(&server, b"\xFF\xFB\x20\xFF\xFA\x20\09600,9600\xFF\xF0");
}

fn telnet_carries_breaks_both_ways() {
    let (mut link, mut server) = call("telnet");
    link.write(b"a");
    link.set_break(true);
    link.set_break(false);
    link.write(b"b");
    expect(&server, b"a\xFF\xF3b");

    server.write_all(b"c\xFF\xF3d").unwrap();
    assert!(link.wait(PATIENCE) && !link.take_break());
    assert_eq!(link.read(9), b"c");
    assert!(link.wait(PATIENCE) && link.take_break());
    assert_eq!(read_through(&mut link, "d"), "d");
}

fn telnet_survives_a_synch() {
    let (mut link, server) = call("telnet");
    SockRef::from(&server).send_out_of_band(b"\xFF\xF2").unwrap();
    assert_eq!(say(&mut link, &server, b"after"), "after");
}

fn listen_answers_one_caller_after_another() {
    let mut link = open("listen:0");
    let address = link.address().unwrap();
    assert!(address.starts_with("127.0.0.1:"));
    assert_eq!(link.take_news(), [News::Event(format!("listening on {address}"))]);
    for _ in 0..3 {
        assert!(!has_carrier(&mut link));
        let caller = call_in(&link);
        assert_eq!(say(&mut link, &caller, b"\xFFhello"), "\u{FF}hello");
        assert!(has_carrier(&mut link));
        link.write(b"hi");
        expect(&caller, b"hi");

        let from = caller.local_addr().unwrap();
        drop(caller);
        eventually(|| !has_carrier(&mut link));
        let news = ["connected", "hung up"].map(|it| News::Event(format!("{from} has {it}")));
        assert_eq!(link.take_news(), news);
        link.write(b"unheard");
    }

    let (first, mut second) = (call_in(&link), call_in(&link));
    second.write_all(b"second").unwrap();
    assert_eq!(say(&mut link, &first, b"first"), "first");
    drop(first);
    assert_eq!(read_through(&mut link, "second"), "second");
}

fn a_caller_that_has_finished_sending_gets_its_answer() {
    let mut link = open("listen:0");
    let mut caller = call_in(&link);
    say(&mut link, &caller, b"question");
    caller.shutdown(Shutdown::Write).unwrap();
    eventually(|| !has_carrier(&mut link));
    link.write(b"answer");
    expect(&caller, b"answer");
    caller.set_nonblocking(true).unwrap();
    eventually(|| link.status() == Status::Open && matches!(caller.read(&mut [0]), Ok(0)));
}

fn a_port_in_use_is_refused() {
    let first = open("listen:0");
    let again = format!("listen:{}", first.address().unwrap()).parse().unwrap();
    let error = Link::open(&again, &terminal("vt100")).err().unwrap().to_string();
    assert!(error.contains("in use") && error.contains("choose another"), "{error}");
}
