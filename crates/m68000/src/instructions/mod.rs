//! The instructions, each written as its sequence of bus cycles and idle clocks.

mod compute;
mod control;
mod moves;
