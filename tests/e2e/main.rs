//! End-to-end tests: the `glasstty` command and whole machines, as users drive them.

mod command_line;
mod compare;
mod concept_avt;
mod concept_avt_timing;
mod curses;
mod debugger;
mod fixtures;
mod h19;
mod hds200;
mod hp200_ite;
mod hp2392a;
mod hp2621b;
mod hp2626a;
mod hp9816;
mod hp_block_mode;
mod hp_native;
mod library;
mod links;
mod mutations;
mod paper;
mod random_roms;
mod states;
#[cfg(unix)]
mod stored_files;
mod support;
mod text_front_end;
mod vt100;

use glasstty_testkit::Suite;

fn main() {
    let mut suite = Suite::default();
    command_line::add(&mut suite);
    compare::add(&mut suite);
    concept_avt::add(&mut suite);
    concept_avt_timing::add(&mut suite);
    curses::add(&mut suite);
    debugger::add(&mut suite);
    fixtures::add(&mut suite);
    h19::add(&mut suite);
    hds200::add(&mut suite);
    hp200_ite::add(&mut suite);
    hp2392a::add(&mut suite);
    hp2621b::add(&mut suite);
    hp2626a::add(&mut suite);
    hp9816::add(&mut suite);
    hp_block_mode::add(&mut suite);
    hp_native::add(&mut suite);
    library::add(&mut suite);
    links::add(&mut suite);
    mutations::add(&mut suite);
    paper::add(&mut suite);
    random_roms::add(&mut suite);
    states::add(&mut suite);
    #[cfg(unix)]
    stored_files::add(&mut suite);
    text_front_end::add(&mut suite);
    vt100::add(&mut suite);
    suite.run();
}
