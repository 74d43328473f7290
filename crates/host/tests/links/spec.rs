//! The names of links.

use glasstty_host::{Link, LinkSpec};
use glasstty_testkit::{Suite, tests};

use crate::{finish, open, terminal};

pub(crate) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        specs_read_back,
        bad_specs_say_why,
        commands_display_quoted,
        plugs_open_nothing
    );
}

fn specs_read_back() {
    for (text, spec) in [
        ("shell", LinkSpec::Shell),
        ("exec:echo a:b", LinkSpec::Exec("echo a:b".into())),
        (r"file:C:\out.txt", LinkSpec::File(r"C:\out.txt".into())),
        ("pty", LinkSpec::Pty),
        ("serial:COM3", LinkSpec::Serial("COM3".into())),
        ("loopback", LinkSpec::Loopback),
        ("none", LinkSpec::None),
    ] {
        assert_eq!(text.parse(), Ok(spec.clone()));
        assert_eq!(spec.to_string(), text);
    }
    for text in ["tcp:localhost:1", "telnet:[::1]:2323", "listen:2323", "listen:0.0.0.0:0"] {
        assert_eq!(text.parse::<LinkSpec>().unwrap().to_string(), text);
    }
    assert_eq!("telnet:localhost".parse::<LinkSpec>(), "telnet:localhost:23".parse());
    assert_eq!("listen:2323".parse::<LinkSpec>(), "listen:127.0.0.1:2323".parse());
}

fn bad_specs_say_why() {
    for (text, cause) in [
        ("", "is not a link; use shell"),
        ("shell:zsh", "is not a link"),
        ("exec: ", "exec needs a command"),
        ("file", "file needs a path"),
        ("serial:", "serial needs a device"),
        ("tcp:localhost", "needs a host and a port"),
        ("tcp:localhost:65536", "up to 65535"),
        ("tcp:::1:23", "tcp:[::1]:2323"),
        ("telnet:2323", "needs a host and a port"),
        ("telnet://localhost", "as in telnet:localhost:2323"),
        ("listen:", "needs a port"),
        ("listen::2323", "needs a port"),
    ] {
        let error = text.parse::<LinkSpec>().unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

fn commands_display_quoted() {
    let spec = LinkSpec::Command(["printf", "[%s]", "it's $HOME", ""].map(Into::into).into());
    assert_eq!(finish(&mut open(&spec.to_string())).0, "[it's $HOME][]");
}

fn plugs_open_nothing() {
    for spec in [LinkSpec::Loopback, LinkSpec::None] {
        assert!(Link::open(&spec, &terminal("vt100")).unwrap().is_none());
    }
}
