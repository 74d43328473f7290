//! The debugger's memory limit rests on `Machine::footprint`. The allocator is the judge of it.

use glasstty_dumps::SearchPath;
use glasstty_machine::{Action, Firmware, Kind, Machine, Memory, Spec};
use tempfile::TempDir;

/// The machine after it has taken `text`.
fn after(spec: Spec, text: &str) -> Machine {
    let empty = TempDir::new().unwrap();
    let no_dumps = SearchPath::new(&[empty.path().into()]).unwrap();
    let firmware = Firmware::load(&spec, &[], &no_dumps).unwrap();
    let mut machine = Machine::new(spec, firmware, Memory::Preset).unwrap();
    machine.enqueue(Action::Send(text.into()));
    machine.enqueue(Action::Settle);
    machine.run_script();
    machine
}

fn lines(count: usize) -> String {
    "The quick brown fox jumps over the lazy dog.\r\n".repeat(count)
}

fn bytes_in_a_snapshot(machine: &Machine) -> usize {
    allocation_counter::measure(|| drop(machine.clone())).bytes_max as usize
}

#[test]
fn a_snapshot_takes_no_more_than_its_footprint() {
    let specs = Spec::built_in().unwrap().into_iter();
    let machines: Vec<_> = specs
        .filter(|spec| spec.kind != Kind::Original)
        .map(|spec| after(spec, &lines(30)))
        .collect();
    assert!(!machines.is_empty());
    for machine in machines {
        let (taken, footprint) = (bytes_in_a_snapshot(&machine), machine.footprint());
        assert!(taken <= footprint, "{}: {taken} bytes, not {footprint}", machine.spec().name);
    }
}

#[test]
fn a_long_printout_does_not_enlarge_a_snapshot() {
    let [short, long] = [30, 430].map(|count| {
        let logged = format!("\x1B&p11C{}", lines(count));
        let machine = after(Spec::find("hp2621b".as_ref()).unwrap(), &logged);
        assert_eq!(machine.board().paper().unwrap().stripes().count(), count);
        [bytes_in_a_snapshot(&machine), machine.footprint()]
    });
    // Queues vary by a few KB. A copy of the 400 lines more would take over 70 KB.
    assert!(long[0] < short[0] + 8000 && long[1] < short[1] + 8000, "{short:?} to {long:?}");
}
