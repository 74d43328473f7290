//! The H19 on its original firmware.

use std::collections::BTreeSet;
use std::time::Duration;

use glasstty_machine::{Action, Report};
use glasstty_testkit::{Suite, tests};
use serde_json::json;

use crate::support::{Scratch, check_cases, dumps, numbered_lines, power_on, rows};

pub(crate) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [dumps("h19")],
        h19_passes_the_cases_recorded_from_mame,
        h19_passes_the_cases_from_its_firmware_listing,
        h19_shows_a_programs_output_at_the_rate_of_its_switches,
        h19_types_all_of_ascii,
        h19_loses_nothing_to_slow_commands_at_19200,
        h19_draws_a_block_cursor_and_reverse_video,
        h19_refreshes_at_the_rate_of_its_switch,
    );
}

fn h19_passes_the_cases_recorded_from_mame() {
    check_cases("h19", "h19");
}

fn h19_passes_the_cases_from_its_firmware_listing() {
    check_cases("h19", "h19-hardware");
}

fn h19_shows_a_programs_output_at_the_rate_of_its_switches() {
    let options =
        ["--set", "baud=1200", "--set", "parity=even", "--", "sh", "-c", "stty speed; echo $TERM"];
    let dump = Scratch::new().run("h19", &options);
    assert_eq!((&rows(&dump)[..3], &dump["cursor"]), (&["1200", "h19", ""][..], &json!([2, 0])));
}

fn h19_types_all_of_ascii() {
    let ascii: String =
        ('\x01'..='\x7f').filter(|code| !"\x11\x13\n\x1c".contains(*code)).collect();
    let mut machine = power_on("h19");
    machine
        .enqueue(Action::Type(machine.spec().keyboard.chords(&ascii.replace('<', "<<")).unwrap()));
    machine.run_script();
    assert_eq!(Report::of(&machine).sent, ascii);
}

fn h19_loses_nothing_to_slow_commands_at_19200() {
    let lines = numbered_lines(1000);
    let inserted_at_the_top: String =
        lines.iter().map(|line| format!("\x1bH\x1bL{line}")).collect();
    let shown = |obey| {
        let mut machine = power_on("h19");
        machine.set("baud", "19200").unwrap();
        machine.obey_flow_control(obey).unwrap();
        machine.enqueue(Action::Send(inserted_at_the_top.clone().into_bytes()));
        machine.enqueue(Action::Settle);
        let mut seen = BTreeSet::new();
        while machine.current_action().is_some() {
            machine.run_for(Duration::from_millis(50));
            seen.extend(Report::of(&machine).rows);
        }
        lines.iter().filter(|&line| seen.contains(line)).count()
    };
    assert_eq!(shown(true), lines.len());
    assert!(shown(false) < lines.len());
}

fn h19_draws_a_block_cursor_and_reverse_video() {
    let scratch = Scratch::new();
    let lit_cells = |seconds| {
        scratch.send(
            "h19",
            "\x1bp \x1bq ",
            &["--set", "cursor=block", "--seconds", seconds, "--screenshot", "out.png"],
        );
        let picture = scratch.picture("out.png");
        assert_eq!((picture[0].len(), picture.len()), (640, 500));
        (0..80)
            .filter(|cell| picture[8][cell * 8..][..8].iter().all(|&dot| dot > 0))
            .collect::<Vec<_>>()
    };
    // Half a blink is sixteen frames.
    assert_eq!(
        BTreeSet::from([lit_cells("1"), lit_cells("1.2667")]),
        BTreeSet::from([vec![0], vec![0, 2]])
    );
}

fn h19_refreshes_at_the_rate_of_its_switch() {
    for (refresh, frames) in [("60", 600), ("50", 500)] {
        let mut machine = power_on("h19");
        machine.set("refresh", refresh).unwrap();
        machine.run_for(Duration::from_secs(1));
        let before = machine.board().frames();
        machine.run_for(Duration::from_secs(10));
        assert!((machine.board().frames() - before).abs_diff(frames) <= 1, "{refresh}");
    }
}
