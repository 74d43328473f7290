//! The front panel: a window that holds the tube, the keyboard, the rear panel, the paper roll and
//! the debugger.
//!
//! It knows nothing of any one terminal. What it draws comes from the machine file and from the
//! views of a [`glasstty_live::Engine`], and it is repainted only when one of those has changed.

mod actions;
mod app;
mod bars;
mod chooser;
mod comparison;
mod debugger;
mod files;
mod keys;
mod paint;
mod preferences;
mod rear;
mod roll;
mod screen;
mod sound;
mod terminal;
mod theme;
mod toasts;
mod tube;
mod window;

pub use self::window::{Display, Failure};

#[cfg(test)]
mod tests;
