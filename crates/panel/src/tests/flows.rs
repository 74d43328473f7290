use std::fs;

use eframe::egui::{
    Event, Modifiers, MouseWheelSource, MouseWheelUnit, OutputCommand, PointerButton, TouchPhase,
    vec2,
};
use egui_kittest::kittest::Queryable;
use glasstty_core::screen::Position;
use glasstty_live::{Command, Speed};
use glasstty_machine::Phosphor;
use winit::keyboard::{Key, KeyCode, ModifiersState, NamedKey};

use super::User;
use crate::keys::{HostKey, Motion};

/// Shows what it is sent, with control characters as `^[`.
const SHOW_KEYS: &str = "stty raw -echo; echo ready; cat -vT";

#[test]
fn keys_that_a_toolkit_would_keep_reach_the_host() {
    let mut user = User::new(SHOW_KEYS);
    user.sees("ready");
    user.types("Hi!");
    for letter in ["c", "v", "x"] {
        user.presses(ModifiersState::CONTROL, Key::Character(letter.into()));
    }
    for key in [NamedKey::Tab, NamedKey::Escape, NamedKey::Enter] {
        user.presses(ModifiersState::empty(), key.into());
    }
    user.presses(ModifiersState::ALT, Key::Character("f".into()));
    user.sees(if cfg!(target_os = "macos") { "Hi!^C^V^X^I^[^Mf" } else { "Hi!^C^V^X^I^[^M^[f" });
    user.types("é");
    user.reads("No key of this keyboard types 'é'");
}

#[test]
fn no_key_stays_down_when_the_focus_goes() {
    let mut user = User::new(SHOW_KEYS);
    let panel = user.window.state_mut();
    panel.terminal.set_modifiers(ModifiersState::SHIFT);
    let meaning = Key::Character("A".into());
    panel.key_moved(&HostKey { code: KeyCode::KeyA, meaning, motion: Motion::Down });
    user.until(|user| user.panel().terminal.status().keys_down.len() == 2);
    user.window.state_mut().terminal.let_go();
    user.until(|user| user.panel().terminal.status().keys_down.is_empty());
}

#[test]
fn the_keyboard_in_the_window_types_and_its_shift_lasts_for_one_key() {
    let mut user = User::new(SHOW_KEYS);
    user.sees("ready");
    user.clicks(&["Key Shift", "Key O", "Key K", "Key Ctrl", "Key G"]);
    user.sees("Ok^G");
}

#[test]
fn a_click_on_a_label_presses_its_key() {
    // The manual's sequence for defining a soft key, and the one that shows their labels.
    let mut user = User::new(r"printf '\033&f1a3k4d5LPICKthird\033&jB'; cat");
    user.sees("PICK");
    user.clicks(&["Label 3"]);
    user.sees("third");
}

#[test]
fn the_wheel_rolls_the_display_and_the_list_of_keys_says_so() {
    let mut user = User::new("seq 101 125; cat");
    user.sees("125");
    assert!(user.screen().starts_with("103"));
    user.points(Position::default(), PointerButton::Primary, false);
    user.window.event(Event::MouseWheel {
        unit: MouseWheelUnit::Line,
        delta: vec2(0.0, 1.0),
        phase: TouchPhase::Move,
        source: MouseWheelSource::Unknown,
        modifiers: Modifiers::NONE,
    });
    user.until(|user| user.screen().starts_with("102"));
    user.clicks(&["Help", "Keys…"]);
    user.reads("PageUp, Wheel up");
}

#[test]
fn the_demonstration_runs_from_the_menu_and_prints() {
    let mut user = User::new("cat");
    user.clicks(&["Machine", "Choose a machine…", "Start HP 2626A"]);
    user.clicks(&["Machine", "Run the demonstration"]);
    user.panel().terminal.send(Command::Speed(Speed::Unlimited));
    user.reads("Tear off");
    user.until(|user| user.panel().terminal.view.paper.as_ref().is_some_and(|it| it.length() > 0));
}

#[test]
fn a_chosen_machine_keeps_its_settings_in_the_panels_folder() {
    let mut user = User::new("cat");
    user.clicks(&["Machine", "Choose a machine…", "Start HP 2392A"]);
    user.clicks(&["Machine", "Choose a machine…", "Start HP 2621B"]);
    user.until(|user| user.folder.path().join("nvm/hp2392a-open.nvm").exists());
}

#[test]
fn a_machine_file_that_could_type_gets_no_link() {
    let mut user = User::new("echo linked; cat");
    user.sees("linked");
    let (context, file) = (user.window.ctx.clone(), user.folder.path().join("theirs.toml"));
    let ours = include_str!("../../../../machines/hp2621b.toml");
    fs::write(&file, ours.replace("startup = \"<Caps>", "startup = \"<Caps>ls<Return>")).unwrap();
    user.window.state_mut().open_files(vec![file], &context);
    user.reads("Nothing is plugged in");
    user.reads("Port 1: none");
}

#[test]
fn text_is_selected_copied_and_pasted() {
    let mut user = User::new("echo one two; echo three four; cat");
    user.sees("four");
    user.points(Position { row: 0, column: 4 }, PointerButton::Primary, true);
    user.points(Position { row: 1, column: 4 }, PointerButton::Primary, false);
    let selected = &user.window.output().platform_output.commands;
    assert_eq!(*selected, [OutputCommand::TextSelectionSettled("two\nthree".into())]);
    user.presses(ModifiersState::CONTROL | ModifiersState::SHIFT, Key::Character("C".into()));
    user.window.step();
    let copied = &user.window.output().platform_output.commands;
    assert_eq!(*copied, [OutputCommand::CopyText("two\nthree".into())]);
    user.window.event(Event::Paste("A=\"{b}\" | ~c".into()));
    user.sees("A=\"{b}\" | ~c");
}

#[test]
fn the_end_of_a_program_is_announced_and_it_can_be_run_again() {
    let mut user = User::new("echo hello");
    user.reads("The program has exited");
    user.clicks(&["Reconnect"]);
    user.sees("hello\nhello");
    user.reads("The program has exited");
    user.types("\n");
    user.sees("hello\nhello\nhello");
}

#[test]
fn the_rear_panel_changes_switches_and_links() {
    let mut user = User::new("cat");
    user.clicks(&["Rear panel", "Switch left 0", "Reset"]);
    user.reads("4800 8N1");
    user.clicks(&["A command"]);
    user.window.key_press_modifiers(Modifiers::COMMAND, eframe::egui::Key::A);
    user.window.event(Event::Text("echo replugged; cat".into()));
    user.clicks(&["Connect"]);
    user.sees("replugged");
}

#[test]
fn what_is_printed_can_be_torn_off_and_saved() {
    // Log bottom copies each line to the printer as the cursor leaves it.
    let mut user = User::new(r"printf '\033&p11Cfirst\n'; read line; cat");
    user.reads("1 line");
    user.until(|user| !user.panel().terminal.status().busy);
    user.clicks(&["Tear off"]);
    user.types("second\n");
    user.until(|user| user.window.query_by_label("1 line").is_some());
    user.until(|user| !user.panel().terminal.status().busy);
    for (button, file, text) in
        [("Save sheet…", "1.txt", "first\n"), ("Save…", "2.txt", "second\n")]
    {
        user.clicks(&[button]);
        user.names(file, "Save");
        assert_eq!(fs::read_to_string(user.folder.path().join(file)).unwrap(), text);
    }
}

#[test]
fn a_state_is_saved_and_loaded_across_a_power_cut() {
    let mut user = User::new("echo remember; cat");
    user.sees("remember");
    user.clicks(&["Machine", "Save state…"]);
    user.names("kept.state", "Save");
    user.reads("Saved");
    user.clicks(&["Machine", "Power off", "Switch on"]);
    user.until(|user| !user.screen().contains("remember"));
    user.clicks(&["Machine", "Load state…"]);
    user.names("kept.state", "Load");
    user.sees("remember");
}

#[test]
fn rewinding_takes_back_what_was_typed() {
    let mut user = User::new("echo start; sleep 3; echo waited; cat");
    user.sees("waited");
    user.clicks(&["Machine", "Pause", "Machine", "Rewind 2 seconds"]);
    user.until(|user| user.screen().contains("start") && !user.screen().contains("waited"));
    user.clicks(&["Resume"]);
    user.types("onward");
    user.sees("onward");
}

#[test]
fn the_chooser_names_what_is_missing_and_starts_what_is_not() {
    let mut user = User::new("echo fresh; cat");
    user.types("stale");
    user.sees("stale");
    user.clicks(&["Machine", "Choose a machine…"]);
    user.reads("Missing: 23-061E2");
    user.reads("RECONSTRUCTION");
    user.clicks(&["Start HP 2621B"]);
    user.until(|user| user.screen().contains("fresh") && !user.screen().contains("stale"));

    fs::write(user.folder.path().join("junk.bin"), [7; 2048]).unwrap();
    let (context, junk) = (user.window.ctx.clone(), user.folder.path().join("junk.bin"));
    user.window.state_mut().open_files(vec![junk], &context);
    user.reads("No known dump is there");
}

#[test]
fn choices_are_remembered_and_a_damaged_file_of_them_is_left_alone() {
    let mut user = User::new("cat");
    user.clicks(&["View", "Amber", "Keyboard"]);
    let user = User::with_folder("cat", user.folder);
    let panel = user.panel();
    assert_eq!(panel.preferences.look(&panel.terminal.spec).phosphor, Phosphor::Amber);
    assert!(user.window.query_by_label("Key Q").is_none());

    let file = user.folder.path().join("preferences.toml");
    fs::write(&file, "glow = maybe").unwrap();
    let mut user = User::with_folder("cat", user.folder);
    user.reads("preferences.toml: line 1");
    user.clicks(&["Keyboard"]);
    assert_eq!(fs::read_to_string(file).unwrap(), "glow = maybe");
}

#[test]
fn a_window_in_which_nothing_changes_asks_for_no_repaint() {
    let mut user = User::new("echo still; cat");
    user.sees("still");
    user.presses(ModifiersState::CONTROL | ModifiersState::SHIFT, Key::Character("P".into()));
    user.reads("Paused");
    user.window.run_steps(30);
    assert!(!user.window.ctx.has_requested_repaint(), "{:?}", user.window.ctx.repaint_causes());
}
