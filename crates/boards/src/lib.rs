//! Logic boards, one folder each. A board's `wiring.rs` reads like its schematic.
