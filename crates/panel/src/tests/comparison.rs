use std::fs;

use eframe::egui::{Event, Key};
use egui_kittest::kittest::Queryable;

use super::User;

fn compare_with(user: &mut User, peer: &str) {
    user.window.get_by_role_and_label(eframe::egui::Role::ComboBox, "Compare with").click();
    user.clicks(&[peer]);
}

#[test]
fn a_difference_is_counted_located_and_saved() {
    // To an HP terminal ESC D is cursor left, and to an ANSI one it is a line feed.
    let mut user = User::new(r"stty -echo; printf ab; read line; printf '\033Dc'; cat");
    user.sees("ab");
    user.clicks(&["Compare"]);
    compare_with(&mut user, "Alacritty");
    user.reads("The screens agree");
    user.reads("does not speak for the real terminal");
    user.reads("Not compared (the peer does not report it): blink");
    user.types("\n");
    user.reads("They differ in text, cursor (2 cells)");
    user.clicks(&["Text"]);
    user.reads("They differ in cursor");

    user.clicks(&["Find where they part"]);
    user.reads(r#"after byte 3, in "\eD""#);
    user.clicks(&["Save the host's bytes…"]);
    user.names("host.raw", "Save");
    assert_eq!(fs::read(user.folder.path().join("host.raw")).unwrap(), b"ab\x1BDc");

    user.clicks(&["Start afresh"]);
    user.reads("The screens agree");
}

#[test]
fn a_peer_that_fails_is_a_result() {
    let mut user = User::new("cat");
    user.clicks(&["Compare"]);
    compare_with(&mut user, "A command");
    user.clicks(&["The peer's command"]);
    user.window.event(Event::Text("exit 7".into()));
    user.window.key_press(Key::Enter);
    user.reads("The peer crashed");
}
