//! The debugger's views.

use eframe::egui::{Event, Key as EguiKey, PointerButton, Role};
use egui_kittest::kittest::{AccessKitNode, Queryable};
use glasstty_core::screen::Position;
use glasstty_debug::Debugger;
use winit::keyboard::{ModifiersState, NamedKey};

use super::User;

impl User {
    fn asks<T: Send + 'static>(&self, question: fn(&mut Debugger) -> T) -> T {
        self.panel().terminal.engine.debug(question).recv().unwrap()
    }

    fn clock(&self) -> u64 {
        self.asks(|debugger| debugger.machine().board().processor().clock().0)
    }

    /// Types a line in the field whose hint begins so.
    fn enters(&mut self, hint: &str, text: &str) {
        let is_it = |node: &AccessKitNode<'_>| {
            node.role() == Role::TextInput
                && node.data().placeholder().is_some_and(|it| it.starts_with(hint))
        };
        self.until(|user| user.window.query_by(is_it).is_some());
        self.window.get_by(is_it).focus();
        self.window.run_steps(2);
        self.window.event(Event::Text(text.into()));
        self.window.key_press(EguiKey::Enter);
        self.window.run_steps(2);
    }

    fn reads_and_clicks(&mut self, words: &str) {
        self.reads(words);
        self.window.query_all_by_label_contains(words).next().unwrap().click();
        self.window.run_steps(2);
    }
}

#[test]
fn a_character_is_blamed_and_the_machine_steps_both_ways_from_its_store() {
    let mut user = User::new("printf 'abab'; cat");
    user.sees("abab");
    assert!(user.window.query_by_label("Disassembly").is_none());
    for pressed in [true, false] {
        user.points(Position { row: 0, column: 2 }, PointerButton::Secondary, pressed);
    }
    user.clicks(&["Blame this character"]);
    user.reads("It came from host byte 2, 'a'");
    let store = user.asks(|debugger| debugger.blame(0, 2).unwrap().store.unwrap().clock.0);
    user.clicks(&["Go to the store"]);
    user.reads(&format!("clock {store} "));
    assert!(!user.screen().contains("aba"));

    user.clicks(&["Step"]);
    user.until(|user| user.clock() > store && user.panel().terminal.is_paused());
    user.presses(ModifiersState::SHIFT, NamedKey::F10.into());
    user.until(|user| user.clock() == store);
    user.clicks(&["Continue"]);
    user.sees("abab");
}

#[test]
fn a_breakpoint_stops_it_and_every_view_has_its_say() {
    let mut user = User::new("printf 'ready'; cat");
    user.sees("ready");
    user.clicks(&["Debugger", "Breakpoints"]);
    user.enters("ADDRESS", "mian");
    user.reads("did you mean `main`");
    user.clicks(&["Add", "A byte from the host"]);
    user.types("q");
    user.reads("Breakpoint 1: port 1 received 'q'");

    user.enters("Find", "\"ready\"");
    user.enters("Go to 0x1234", "main");
    for (view, words) in [
        ("Disassembly", "main:"),
        ("Source", "main(void)"),
        ("Trace", "af="),
        ("Call stack", "main+"),
        ("Registers", "iff1"),
        ("Timeline", "marks"),
        ("Chips", "cpu"),
        ("Glyph ROM", "512 glyphs"),
        ("Key matrix", "Labels"),
        ("Profiler", "Choose a span"),
        ("20 ms", "held by the video"),
        ("Serial log", "received  71  'q'    byte 5"),
    ] {
        user.clicks(&[view]);
        user.reads(words);
    }
    user.clicks(&["Watch"]);
    user.enters("Add:", "6 * 7");
    user.reads("0x2a   42 '*'");

    user.reads_and_clicks("'r'    byte 0");
    user.reads("in the past");
    assert_eq!(
        user.asks(|it| it
            .serial_log(it.extent().span.start..it.now())
            .unwrap()
            .pop()
            .unwrap()
            .text),
        "'r'"
    );
}

#[test]
fn the_layout_is_remembered_but_the_debugger_starts_hidden() {
    let mut user = User::new("cat");
    user.clicks(&["Debugger", "Key matrix"]);
    user.reads("Labels");
    let mut user = User::with_folder("cat", user.folder);
    user.window.run_steps(2);
    assert!(!user.panel().debugger.is_open());
    user.clicks(&["Debugger"]);
    user.reads("+7");
}
