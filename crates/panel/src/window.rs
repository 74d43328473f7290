//! The native window, and the key events that are taken before egui can see them.
//!
//! egui merges the keypad with the other keys, and makes Ctrl-C, Tab and Esc its own. A terminal
//! needs all of those as they were pressed.

use std::cell::RefCell;
use std::path::PathBuf;
use std::rc::Rc;

use eframe::egui::{Context, Ui, ViewportBuilder, Visuals};
use eframe::{EframeWinitApplication, NativeOptions, UserEvent};
use glasstty_live::{Home, Options, finish_on_signals};
use glasstty_session::Session;
use winit::application::ApplicationHandler;
use winit::event::{KeyEvent, StartCause, WindowEvent};
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::keyboard::{Key, KeyCode, PhysicalKey};
use winit::window::WindowId;

use crate::app::Panel;
use crate::keys::{HostKey, Motion};
use crate::preferences::SMALLEST_SIZE;
use crate::tube::case;

const USUAL_SIZE: [f32; 2] = [1340.0, 980.0];

/// Why there is no window.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    /// There is nowhere to put one.
    #[error("there is no display")]
    NoDisplay,
    /// The keyboard's library is absent.
    #[error("a window needs the library libxkbcommon-x11, which is not installed")]
    NoKeyboardLibrary,
    /// The display would not give one that OpenGL can draw in.
    #[error("a window needs OpenGL 2 or later, which this display lacks; Mesa provides it")]
    NoGraphics,
    /// Anything else.
    #[error("the display cannot be used: {0}")]
    Other(String),
}

/// A connection to the user's desktop. A process can have only one.
pub struct Display(EventLoop<UserEvent>);

impl Display {
    /// Connects, without yet showing anything.
    pub fn open() -> Result<Self, Failure> {
        #[cfg(target_os = "linux")]
        {
            let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
            if !(is_set("DISPLAY") || cfg!(feature = "wayland") && is_set("WAYLAND_DISPLAY")) {
                return Err(Failure::NoDisplay);
            }
            // winit would panic.
            if is_set("DISPLAY") && xkbcommon_dl::x11::xkbcommon_x11_option().is_none() {
                return Err(Failure::NoKeyboardLibrary);
            }
        }
        let described = |cause: winit::error::EventLoopError| {
            // The text begins with the place in winit's source that raised it.
            let cause = cause.to_string();
            Failure::Other(cause.split_once(": ").map_or(&*cause, |(_, rest)| rest).to_owned())
        };
        EventLoop::with_user_event().build().map(Self).map_err(described)
    }

    /// Runs `session` in a window until that is closed. Returns the session then in it, which is
    /// another if the user has changed machines. Their dumps are sought in `rom_path`.
    pub fn show(
        self,
        session: Session,
        options: Options,
        rom_path: Vec<PathBuf>,
    ) -> (Session, Result<(), Failure>) {
        let folder = Home::usual().folder("").inspect_err(|cause| log::warn!("{cause}")).ok();
        // The machine boots while the window is being made.
        let panel = Panel::new(session, options, rom_path, folder);
        let viewport = ViewportBuilder::default()
            .with_title(panel.title())
            .with_app_id("glasstty")
            .with_icon(case::icon())
            .with_inner_size(panel.preferences.window.unwrap_or(USUAL_SIZE))
            .with_min_inner_size(SMALLEST_SIZE);
        let native = NativeOptions { viewport, ..NativeOptions::default() };

        let panel = Rc::new(RefCell::new(panel));
        let mut opened = false;
        let create = Box::new(|creation: &eframe::CreationContext<'_>| {
            opened = true;
            finish_on_signals().unwrap_or_else(|cause| log::warn!("cannot catch signals: {cause}"));
            panel.borrow_mut().attach(&creation.egui_ctx);
            Ok(Box::new(Shared(Rc::clone(&panel))) as Box<dyn eframe::App>)
        });
        let eframe = eframe::create_native("glasstty", native, create, &self.0);
        let ran = self.0.run_app(&mut KeysFirst { eframe, panel: &panel });

        let panel = Rc::into_inner(panel).expect("the window has let go of its panel");
        let ran = ran.map_err(|cause| Failure::Other(cause.to_string()));
        (panel.into_inner().close(), if opened { ran } else { Err(Failure::NoGraphics) })
    }
}

struct Shared(Rc<RefCell<Panel>>);

impl eframe::App for Shared {
    fn logic(&mut self, context: &Context, _: &mut eframe::Frame) {
        self.0.borrow_mut().listen(context);
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.0.borrow_mut().show(ui);
    }

    fn clear_color(&self, _: &Visuals) -> [f32; 4] {
        self.0.borrow().backdrop().to_normalized_gamma_f32()
    }
}

struct KeysFirst<'a> {
    eframe: EframeWinitApplication<'a>,
    panel: &'a RefCell<Panel>,
}

impl ApplicationHandler<UserEvent> for KeysFirst<'_> {
    fn window_event(&mut self, events: &ActiveEventLoop, window: WindowId, event: WindowEvent) {
        let taken = match &event {
            // On gaining the focus, keys that are already down are reported as pressed.
            WindowEvent::KeyboardInput { event, is_synthetic, .. } => {
                (*is_synthetic && event.state.is_pressed())
                    || self.panel.borrow_mut().key_moved(&host_key(event))
            }
            WindowEvent::ModifiersChanged(modifiers) => {
                self.panel.borrow_mut().terminal.set_modifiers(modifiers.state());
                false
            }
            WindowEvent::Focused(false) => {
                self.panel.borrow_mut().terminal.let_go();
                false
            }
            _ => false,
        };
        let paints = event == WindowEvent::RedrawRequested;
        if !taken {
            self.eframe.window_event(events, window, event);
        }
        if paints {
            log::debug!("painted");
        }
    }

    fn resumed(&mut self, events: &ActiveEventLoop) {
        self.eframe.resumed(events);
    }

    fn new_events(&mut self, events: &ActiveEventLoop, cause: StartCause) {
        self.eframe.new_events(events, cause);
    }

    fn user_event(&mut self, events: &ActiveEventLoop, event: UserEvent) {
        self.eframe.user_event(events, event);
    }

    fn about_to_wait(&mut self, events: &ActiveEventLoop) {
        self.eframe.about_to_wait(events);
    }

    fn suspended(&mut self, events: &ActiveEventLoop) {
        self.eframe.suspended(events);
    }

    fn exiting(&mut self, events: &ActiveEventLoop) {
        self.eframe.exiting(events);
    }
}

fn host_key(event: &KeyEvent) -> HostKey {
    // Only the text knows of a dead key before this one: ^ and Space give ^.
    let composed = event.text.clone().filter(|text| !text.contains(char::is_control));
    HostKey {
        code: match event.physical_key {
            PhysicalKey::Code(code) => code,
            PhysicalKey::Unidentified(_) => KeyCode::Fn,
        },
        meaning: composed.map_or_else(|| event.logical_key.clone(), Key::Character),
        motion: match (event.state.is_pressed(), event.repeat) {
            (true, false) => Motion::Down,
            (true, true) => Motion::Repeat,
            (false, _) => Motion::Up,
        },
    }
}
