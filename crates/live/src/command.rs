//! What a front end can ask for.

use std::path::PathBuf;
use std::time::Duration;

use glasstty_core::board::Control;
use glasstty_debug::Goal;
use glasstty_host::LinkSpec;
use glasstty_machine::Chord;

use crate::Speed;

/// Something for the engine to do.
#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    /// Works the keyboard.
    Keys(Keying),
    /// Moves the power switch. Links, switches and the non-volatile memory outlast it.
    Power(bool),
    /// Resets the terminal as its operator would, or cycles the power if there is no such way.
    Reset,
    /// Cycles the power, and sends the machine its [`demonstration`](crate::demonstration).
    Demonstrate,
    /// Stops time, or lets it go on.
    Pause(bool),
    /// Goes back by so much and pauses. A key, or ending the pause, goes on afresh from there.
    Rewind(Duration),
    /// Runs to a debugger's goal or a breakpoint and pauses. In the past, history is replayed.
    Go(Goal),
    /// Changes the pace.
    Speed(Speed),
    /// See [`Options::real_power_on`](crate::Options::real_power_on).
    RealPowerOn(bool),
    /// Writes the whole state to a file.
    SaveState(PathBuf),
    /// Goes on from a saved state, with the same links. One that was not saved in this run may be
    /// a stranger's: it waits before it can reach a host, and its settings are not kept.
    LoadState(PathBuf),
    /// Hangs up on a port, counted from zero, and gives it this link, which may be the same one.
    Plug(u8, LinkSpec),
    /// Gives an option of the machine file a value.
    Set(String, String),
    /// Does anything else to the board.
    Operate(Control),
}

/// Keys are pressed in order, each for as long as the firmware needs, however fast these come.
#[derive(Clone, Debug, PartialEq)]
pub enum Keying {
    /// Presses keys and lets them go.
    Tap(Chord),
    /// Presses keys until [`Self::Release`] or the next key, so that the firmware repeats them.
    Press(Chord),
    /// The host is repeating a press. It counts only if the terminal has no repeat of its own.
    Repeat(Chord),
    /// A tap that is dropped if keys are waiting, so that a spun wheel does not run on.
    Nudge(Chord),
    /// Lets go of what was pressed.
    Release(Chord),
    /// Holds these keys between chords, so that a chord that needs them need not wait for them.
    Rest(Vec<u16>),
    /// Lets go of everything but the latching keys.
    ReleaseAll,
    /// Types text, with the machine hurried. Any other key abandons what is left.
    Paste(String),
    /// Abandons a paste.
    StopPaste,
}
