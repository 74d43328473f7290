//! What a program inherits.

use glasstty_testkit::{Suite, program, tests};

use crate::relay;

pub(crate) fn add(suite: &mut Suite) {
    tests!(suite, [], the_outer_terminal_is_forgotten, the_shell_is_the_users, lc_all_gives_way);
    tests!(suite, [program("locale")], the_character_set_is_ascii);
    tests!(suite, [program("bash")], readline_keeps_its_settings_but_not_bracketed_paste);
}

fn the_outer_terminal_is_forgotten() {
    let outer = ["LINES", "COLUMNS", "COLORTERM", "TERMCAP", "TERM", "KEPT"].map(|it| (it, "77"));
    assert_eq!(relay("h19", "exec:env | grep '=77$'", &outer), "KEPT=77\r\n");
}

fn the_shell_is_the_users() {
    assert!(relay("h19", "shell", &[("SHELL", "/usr/bin/env")]).contains("TERM=h19\r\n"));
}

fn readline_keeps_its_settings_but_not_bracketed_paste() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join(".inputrc"), "set comment-begin mine\n").unwrap();
    let home = home.path().to_str().unwrap();
    let outer = [("HOME", home), ("XDG_CACHE_HOME", home), ("INPUTRC", "")];
    let settings = relay("h19", "exec:bash --norc -ic 'bind -v'", &outer);
    assert!(settings.contains("comment-begin mine") && settings.contains("bracketed-paste off"));
}

fn lc_all_gives_way() {
    let outer = [("LC_ALL", "C.UTF-8"), ("LC_TIME", "POSIX"), ("LANG", "POSIX")];
    let printed = relay("h19", "exec:echo $LC_ALL,$LC_TIME,$LANG,$LC_CTYPE", &outer);
    assert_eq!(printed, ",,C.UTF-8,C\r\n");
}

fn the_character_set_is_ascii() {
    for variable in ["LANG", "LC_CTYPE", "LC_ALL"] {
        let charmap = relay("h19", "exec:locale charmap", &[(variable, "C.UTF-8")]);
        assert!(["ANSI_X3.4-1968", "US-ASCII"].contains(&charmap.trim()), "{charmap}");
    }
}
