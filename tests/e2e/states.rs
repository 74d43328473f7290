//! Saved states and recordings.

use std::time::Duration;

use glasstty_core::picture::Picture;
use glasstty_core::time::Ticks;
use glasstty_machine::{Action, Machine, Report, Spec};
use glasstty_testkit::{Suite, tests};

use crate::support::{Scratch, dumps, numbered_lines, power_on, rows};

pub(crate) fn add(suite: &mut Suite) {
    for Spec { name, .. } in Spec::built_in().unwrap() {
        let needs = dumps(&name);
        suite.test(
            &format!("saving_at_any_moment_changes_nothing_on_{name}"),
            &[&needs],
            move || {
                saving_at_any_moment_changes_nothing(&name);
            },
        );
    }
    tests!(suite, [], a_long_file_arrives_as_if_it_had_been_queued_whole);
    tests!(
        suite,
        [dumps("vt100")],
        a_run_goes_on_from_a_state_with_its_remaining_steps,
        a_recording_of_a_live_program_replays_without_it,
        a_state_holds_no_original_rom_and_wants_the_same_one,
    );
}

fn saving_at_any_moment_changes_nothing(name: &str) {
    let mut steady = power_on(name);
    let requests = "\x1b[?4h\x1b[6n\x1bZ\x1bn\x1b^\x11\x07";
    steady.enqueue(Action::Send(
        format!("{requests}{}", numbered_lines(32).join("\r\n")).into_bytes(),
    ));
    steady.enqueue(Action::Type(steady.spec().keyboard.chords("Hi<Return>").unwrap()));
    steady.enqueue(Action::Settle);

    let (scratch, mut random) = (Scratch::new(), fastrand::Rng::with_seed(1));
    let mut interrupted = steady.clone();
    let mut pictures = [Picture::default(), Picture::default()];
    let stride = steady.ticks(Duration::from_millis(300)).0.max(steady.ready_at().0 / 10);
    while steady.current_action().is_some() {
        interrupted.save(&scratch.path("state")).unwrap();
        interrupted =
            Machine::load(&scratch.path("state"), steady.spec().clone(), steady.firmware())
                .unwrap();

        let moment = steady.now() + Ticks(random.u64(..stride));
        for (machine, picture) in [&mut steady, &mut interrupted].into_iter().zip(&mut pictures) {
            machine.run_until(moment);
            machine.board().draw(picture);
        }
        assert!(steady == interrupted && pictures[0] == pictures[1], "at {moment:?}");
        assert_eq!(
            (steady.events(), Report::of(&steady)),
            (interrupted.events(), Report::of(&interrupted))
        );
    }
}

fn a_run_goes_on_from_a_state_with_its_remaining_steps() {
    let scratch = Scratch::new();
    let host = format!("\x1b[?4h{}\x1b[6n", numbered_lines(40).join("\r\n"));
    let unbroken =
        scratch.send("vt100", &host, &["--type", "done", "--screenshot", "unbroken.png"]);
    assert_eq!(unbroken["sent"], "\x1b[24;31Rdone");
    for moment in ["0.7", "2.6", "4.321"] {
        scratch.send(
            "vt100",
            &host,
            &["--type", "done", "--seconds", moment, "--save-state", "state"],
        );
        assert_eq!(
            scratch.run("vt100", &["--load-state", "state", "--screenshot", "resumed.png"]),
            unbroken
        );
        assert!(scratch.read("resumed.png") == scratch.read("unbroken.png"));
    }
    let later = scratch.run("vt100", &["--load-state", "state", "--seconds", "+1"]);
    assert!((later["emulated_seconds"].as_f64().unwrap() - 5.321).abs() < 0.001);
}

fn a_recording_of_a_live_program_replays_without_it() {
    let scratch = Scratch::new();
    let program = "echo $$; read line; date +%N; echo $line; touch ran";
    let options = [
        "--record",
        "tape",
        "--screenshot",
        "live.png",
        "--type",
        "typed<Return>",
        "--",
        "sh",
        "-c",
        program,
    ];
    let live = scratch.run("vt100", &options);
    assert_eq!(rows(&live)[3], "typed");
    std::fs::remove_file(scratch.path("ran")).unwrap();
    assert_eq!(scratch.run("vt100", &["--replay", "tape", "--screenshot", "replayed.png"]), live);
    assert!(
        scratch.read("live.png") == scratch.read("replayed.png") && !scratch.path("ran").exists()
    );
    assert_eq!(scratch.run("vt100", &["--replay", "tape", "--type", "!"])["sent"], "typed\r!");
}

fn a_state_holds_no_original_rom_and_wants_the_same_one() {
    let scratch = Scratch::new();
    scratch.run("vt100", &["--save-state", "state"]);
    assert!(scratch.read("state").len() < 4096, "the ROMs alone would pack to more");
    scratch.write("other", [0; 8192]);
    let outcome = scratch.glasstty(&[
        "run",
        "vt100",
        "--headless",
        "--load-state",
        "state",
        "--rom",
        "program=other",
    ]);
    outcome.refused(&["another ROM in socket `program`", "538c0083"]);
}

fn a_long_file_arrives_as_if_it_had_been_queued_whole() {
    let (scratch, text) = (Scratch::new(), numbered_lines(1600).join("\r\n"));
    scratch.write("long", &text);
    let spooled = Action::send_file(&scratch.path("long"), 1).unwrap();
    assert!(matches!(spooled, Action::SendSpooled(_)));
    let [mut whole, mut pieces] = [Action::Send(text.into()), spooled].map(|action| {
        let mut machine = power_on("hp2621b");
        machine.enqueue(action);
        machine.run_for(Duration::from_secs(20));
        machine
    });
    pieces.save(&scratch.path("state")).unwrap();
    pieces = Machine::load(&scratch.path("state"), whole.spec().clone(), whole.firmware()).unwrap();
    assert_eq!(Report::of(&pieces), Report::of(&whole));
    whole.run_script();
    pieces.run_script();
    assert!(pieces == whole);
}
