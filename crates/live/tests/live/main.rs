//! The engine, driven as a front end drives it.

use std::path::PathBuf;
use std::thread::sleep;
use std::time::{Duration, Instant};

use glasstty_debug::gdb::Owner;
use glasstty_dumps::SearchPath;
use glasstty_host::LinkSpec;
use glasstty_live::{
    Activity, Command, Engine, Keying, LinkState, Notice, Options, Remote, Speed, View,
};
use glasstty_machine::{Action, Firmware, Machine, Memory, NvmFile, Spec};
use glasstty_session::Session;
use glasstty_testkit::{Suite, tests};
use tempfile::TempDir;

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

fn main() {
    let mut suite = Suite::default();
    // The 9816 has only its boot ROM, which is no terminal.
    for spec in Spec::built_in().unwrap().into_iter().filter(|spec| spec.name != "hp9816") {
        let dumps = firmware(&spec).map(|_| PathBuf::new()).ok_or(format!("{} dumps", spec.name));
        let name = format!("{}_types_a_paste_exactly_before_and_after_a_reset", spec.name);
        suite.test(&name, &[&dumps], move || types_a_paste_exactly(&spec.name));
    }
    tests!(
        suite,
        [],
        a_held_key_repeats_until_everything_is_released,
        a_paste_that_cannot_be_typed_is_refused_whole,
        nothing_is_published_while_nothing_changes,
        switches_and_links_outlast_the_power,
        a_link_that_is_over_says_why_and_can_be_plugged_in_again,
        a_state_brings_back_its_screen_and_its_switches,
        a_strangers_state_waits_and_leaves_the_users_settings_alone,
        gdb_is_cut_off_by_a_change_of_machine_and_can_attach_again,
    );
    suite.run()
}

fn firmware(spec: &Spec) -> Option<Firmware> {
    Firmware::load(spec, &[], &SearchPath::new(&[]).unwrap()).ok()
}

fn power_on(name: &str) -> Machine {
    let spec = Spec::find(name.as_ref()).unwrap();
    let firmware = firmware(&spec).unwrap();
    Machine::new(spec, firmware, Memory::Preset).unwrap()
}

/// A running machine, with a file on port 1.
struct Desk {
    engine: Engine,
    view: View,
    folder: TempDir,
}

impl Desk {
    fn new(name: &str) -> Self {
        Self::with(Session::new(power_on(name)))
    }

    fn with(session: Session) -> Self {
        let (engine, folder) =
            (Engine::start(session, Options::default(), || ()), TempDir::new().unwrap());
        engine.send(Command::Plug(0, LinkSpec::File(folder.path().join("sent"))));
        Self { view: engine.views().recv().unwrap(), engine, folder }
    }

    fn keys(&self, keying: Keying) {
        self.engine.send(Command::Keys(keying));
    }

    fn plug(&self, link: &str) {
        self.engine.send(Command::Plug(0, link.parse().unwrap()));
    }

    fn sent(&self) -> String {
        let bytes = std::fs::read(self.folder.path().join("sent")).unwrap_or_default();
        bytes.iter().map(|&byte| char::from(byte & 0x7F)).collect()
    }

    fn text(&self) -> String {
        let cells = self.view.screen.rows.iter().flat_map(|row| &row.cells);
        cells.map(|cell| self.engine.spec().character(cell.glyph)).collect()
    }

    fn notice(&self) -> Notice {
        self.engine.notices().recv_timeout(PATIENCE).unwrap()
    }

    #[track_caller]
    fn until(&mut self, done: impl Fn(&Self) -> bool) {
        let start = Instant::now();
        while !done(self) {
            assert!(start.elapsed() < PATIENCE, "{:?} {:?}", self.sent(), self.view.status);
            if let Ok(view) = self.engine.views().recv_timeout(Duration::from_millis(20)) {
                self.view = view;
            }
        }
    }
}

fn types_a_paste_exactly(machine: &str) {
    let mut desk = Desk::new(machine);
    desk.engine.send(Command::Speed(Speed::Unlimited));
    let text: String = (' '..='~').chain("aAaa!1!!\tbookkeeper".chars()).collect();
    for round in 1..=2 {
        desk.keys(Keying::Paste(format!("{text}\r\n")));
        desk.until(|desk| desk.sent().matches('\r').count() == round);
        desk.engine.send(Command::Reset);
    }
    assert_eq!(desk.sent(), format!("{text}\r{text}\r"));
}

fn a_held_key_repeats_until_everything_is_released() {
    let mut desk = Desk::new("hp2621b");
    desk.keys(Keying::Press(desk.engine.spec().keyboard.character('X').unwrap()));
    desk.until(|desk| desk.sent().starts_with("XXX") && desk.view.status.keys_down.len() == 2);
    desk.keys(Keying::ReleaseAll);
    desk.until(|desk| desk.view.status.keys_down.is_empty());
    desk.keys(Keying::Paste("y".into()));
    desk.until(|desk| desk.sent().ends_with("Xy"));
}

fn a_paste_that_cannot_be_typed_is_refused_whole() {
    let mut desk = Desk::new("hp2621b");
    desk.keys(Keying::Paste("rm -r café\n".into()));
    assert!(matches!(desk.notice(), Notice::Problem(why) if why.contains("'é'")));
    desk.keys(Keying::Paste("ok".into()));
    desk.until(|desk| desk.sent() == "ok");
}

fn nothing_is_published_while_nothing_changes() {
    let mut desk = Desk::new("hp2621b");
    desk.engine.send(Command::Pause(true));
    desk.until(|desk| matches!(desk.view.status.activity, Activity::Paused(_)));
    desk.engine.send(Command::Pause(true));
    sleep(Duration::from_millis(300));
    assert!(desk.engine.views().is_empty());
}

fn switches_and_links_outlast_the_power() {
    let mut desk = Desk::new("hp2621b");
    desk.plug("exec:echo first; read line; echo second $line; cat");
    desk.until(|desk| desk.text().contains("first"));
    desk.engine.send(Command::Set("baud".into(), "2400".into()));
    desk.engine.send(Command::Power(false));
    desk.until(|desk| desk.view.status.activity == Activity::Off);
    assert!(desk.view.picture.samples().iter().all(|&sample| sample == 0));
    desk.engine.send(Command::Power(true));
    desk.keys(Keying::Paste("life\n".into()));
    desk.until(|desk| desk.text().contains("second life"));
    assert!(!desk.text().contains("first"));
    assert_eq!(desk.view.status.ports[0].format.as_deref(), Some("2400 8N1"));
}

fn a_link_that_is_over_says_why_and_can_be_plugged_in_again() {
    let mut desk = Desk::new("hp2621b");
    let state = |desk: &Desk| desk.view.status.ports[0].state.clone();
    desk.plug(&format!("file:{}/no/such/folder", desk.folder.path().display()));
    desk.until(|desk| matches!(state(desk), LinkState::Failed(why) if why.contains("no/such")));
    for runs in 1..=2 {
        desk.plug("exec:echo goodbye; exit 3");
        desk.until(|desk| desk.text().matches("goodbye").count() == runs);
        desk.until(|desk| matches!(state(desk), LinkState::Ended(why) if why.contains("status 3")));
    }
}

fn a_state_brings_back_its_screen_and_its_switches() {
    let mut desk = Desk::new("hp2621b");
    let path = desk.folder.path().join("state");
    desk.plug("exec:cat");
    desk.keys(Keying::Paste("before".into()));
    desk.engine.send(Command::Set("refresh".into(), "50".into()));
    desk.until(|desk| desk.text().contains("before"));
    desk.engine.send(Command::SaveState(path.clone()));
    desk.engine.send(Command::Set("refresh".into(), "60".into()));
    desk.keys(Keying::Paste("after".into()));
    desk.until(|desk| desk.text().contains("beforeafter"));
    desk.engine.send(Command::LoadState(path));
    desk.keys(Keying::Paste("again".into()));
    desk.until(|desk| desk.text().contains("beforeagain"));
    assert_eq!(desk.view.status.options["refresh"], "50");
}

fn a_strangers_state_waits_and_leaves_the_users_settings_alone() {
    let folder = TempDir::new().unwrap();
    let [state, nvm] = ["state", "nvm"].map(|name| folder.path().join(name));
    let mut session = Session::new(power_on("hp2626a"));
    let (spec, firmware) = (session.machine.spec().clone(), session.machine.firmware().clone());
    let mut theirs = Machine::new(spec, firmware, Memory::Blank).unwrap();
    theirs.run_script();
    assert_ne!(theirs.board().nvm(), session.machine.board().nvm());
    theirs.enqueue(Action::Type(theirs.spec().keyboard.chords("<Return>trespass").unwrap()));
    theirs.save(&state).unwrap();
    session.keep_nvm(NvmFile::open(&nvm, theirs.spec()).unwrap()).unwrap();

    let mut desk = Desk::with(session);
    desk.plug("exec:echo ready; cat");
    desk.until(|desk| desk.text().contains("ready"));
    desk.engine.send(Command::LoadState(state));
    assert!(matches!(desk.notice(), Notice::Done(news) if news.contains("can type into")));
    desk.until(|desk| desk.view.status.activity == Activity::Paused(theirs.elapsed()));
    let settings = std::fs::read(&nvm).unwrap();
    desk.engine.send(Command::Pause(false));
    desk.until(|desk| desk.text().contains("trespass"));
    desk.engine.stop().close().unwrap();
    assert_eq!(std::fs::read(&nvm).unwrap(), settings);
}

fn gdb_is_cut_off_by_a_change_of_machine_and_can_attach_again() {
    static GDB: Remote = Remote::new();
    let options = Options { remote: Some(&GDB), ..Options::default() };
    let start = |name| Engine::start(Session::new(power_on(name)), options, || ());
    let machine_reached = || {
        let (reply, answer) = std::sync::mpsc::channel();
        GDB.lend(Box::new(move |it| reply.send(it.machine().spec().name.clone()).unwrap()));
        answer.recv().ok()
    };
    let first = start("hp2621b");
    GDB.halt();
    assert_eq!(machine_reached().unwrap(), "hp2621b");
    let _second = start("hp200-ite");
    first.stop();
    assert_eq!(machine_reached(), None);
    GDB.release();
    GDB.halt();
    assert_eq!(machine_reached().unwrap(), "hp200-ite");
}
