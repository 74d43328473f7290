//! What the menus and the window's own shortcuts do.

use std::time::Duration;

use eframe::egui::{Button, Context, Ui, ViewportCommand};
use glasstty_live::{Activity, Command, Keying};
use winit::keyboard::ModifiersState;

use crate::app::{Drawer, Panel};
use crate::files::Purpose;
use crate::keys::HostKey;

const REWIND_STEP: Duration = Duration::from_secs(2);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Action {
    Choose,
    Demonstrate,
    Power,
    Reset,
    Pause,
    Rewind,
    SaveState,
    LoadState,
    Quit,
    Copy,
    Paste,
    StopPaste,
    Reconnect,
    Screenshot,
    FullScreen,
    Keyboard,
    Open(Drawer),
    Debugger,
    KeySheet,
}

/// Each goes with Ctrl and Shift, or on a Mac with Command. Ctrl alone is the terminal's.
pub(crate) const SHORTCUTS: [(char, Action); 14] = [
    ('M', Action::Choose),
    ('P', Action::Pause),
    ('Z', Action::Rewind),
    ('Q', Action::Quit),
    ('C', Action::Copy),
    ('V', Action::Paste),
    ('S', Action::Screenshot),
    ('F', Action::FullScreen),
    ('K', Action::Keyboard),
    ('R', Action::Open(Drawer::Rear)),
    ('L', Action::Open(Drawer::Paper)),
    ('X', Action::Open(Drawer::Comparison)),
    ('D', Action::Debugger),
    ('H', Action::KeySheet),
];
const ON_A_MAC: bool = cfg!(target_os = "macos");

impl Action {
    pub(crate) fn of_key(key: &HostKey, modifiers: ModifiersState) -> Option<Self> {
        let for_the_window = modifiers == ModifiersState::CONTROL | ModifiersState::SHIFT
            || (ON_A_MAC && modifiers == ModifiersState::SUPER);
        match key.name() {
            Some("F11") => Some(Self::FullScreen),
            Some("Insert") if modifiers == ModifiersState::SHIFT => Some(Self::Paste),
            _ => {
                let letter = key.letter().filter(|_| for_the_window)?;
                SHORTCUTS.iter().find(|(known, _)| *known == letter).map(|&(_, action)| action)
            }
        }
    }

    /// A text field has its own use for these keys.
    pub(crate) fn is_editing(self) -> bool {
        matches!(self, Self::Copy | Self::Paste | Self::Rewind)
    }

    pub(crate) fn shortcut(self) -> String {
        let held = if ON_A_MAC { "Cmd" } else { "Ctrl-Shift" };
        match SHORTCUTS.iter().find(|(_, action)| *action == self) {
            _ if self == Self::FullScreen && !ON_A_MAC => "F11".into(),
            Some((letter, _)) => format!("{held}-{letter}"),
            None => String::new(),
        }
    }
}

impl Panel {
    /// A menu item for each action.
    pub(crate) fn items(&mut self, ui: &mut Ui, actions: &[Action]) {
        for &action in actions {
            if ui.add(Button::new(self.name_of(action)).shortcut_text(action.shortcut())).clicked()
            {
                self.actions.push(action);
            }
        }
    }

    pub(crate) fn name_of(&self, action: Action) -> &'static str {
        match action {
            Action::Choose => "Choose a machine…",
            Action::Power if self.terminal.status().activity == Activity::Off => "Power on",
            Action::Power => "Power off",
            Action::Demonstrate => "Run the demonstration",
            Action::Reset => "Reset",
            Action::Pause if self.terminal.is_paused() => "Continue",
            Action::Pause => "Pause",
            Action::Rewind => "Rewind 2 seconds",
            Action::SaveState => "Save state…",
            Action::LoadState => "Load state…",
            Action::Quit => "Quit",
            Action::Copy => "Copy",
            Action::Paste => "Paste",
            Action::StopPaste => "Stop pasting",
            Action::Reconnect => "Reconnect",
            Action::Screenshot => "Save a screenshot…",
            Action::FullScreen if self.full_screen => "Leave full screen",
            Action::FullScreen => "Full screen",
            Action::Keyboard => "Keyboard",
            Action::Open(Drawer::Rear) => "Rear panel",
            Action::Open(Drawer::Paper) => "Paper",
            Action::Open(Drawer::Comparison) => "Compare",
            Action::Debugger => "Debugger",
            Action::KeySheet => "Keys…",
        }
    }

    pub(crate) fn perform(&mut self, action: Action, context: &Context) {
        let terminal = &self.terminal;
        let status = terminal.status();
        match action {
            Action::Choose => self.chooser.open(),
            Action::Power => terminal.send(Command::Power(status.activity == Activity::Off)),
            Action::Demonstrate => terminal.send(Command::Demonstrate),
            Action::Reset => terminal.send(Command::Reset),
            Action::Pause => terminal.send(Command::Pause(!terminal.is_paused())),
            Action::Rewind => terminal.send(Command::Rewind(REWIND_STEP)),
            Action::SaveState => self.ask_for_path(Purpose::SaveState),
            Action::LoadState => self.ask_for_path(Purpose::LoadState),
            Action::Screenshot => self.take_screenshot(context),
            Action::Quit => context.send_viewport_cmd(ViewportCommand::Close),
            Action::Copy => context.copy_text(self.screen.text(terminal)),
            Action::Paste => context.send_viewport_cmd(ViewportCommand::RequestPaste),
            Action::StopPaste => terminal.work_keys([Keying::StopPaste]),
            Action::Reconnect => {
                if let Some((port, _)) = terminal.lost_link() {
                    terminal
                        .send(Command::Plug(port, status.ports[usize::from(port)].link.clone()));
                }
            }
            Action::FullScreen => {
                context.send_viewport_cmd(ViewportCommand::Fullscreen(!self.full_screen));
            }
            Action::KeySheet => self.key_sheet_open ^= true,
            Action::Keyboard => self.preferences.keyboard ^= true,
            Action::Open(drawer) => {
                self.drawer = Some(drawer).filter(|_| self.drawer != Some(drawer));
            }
            Action::Debugger => self.debugger.toggle(context),
        }
    }
}
