//! Files that the user names or drops: states, screenshots, printouts and dumps.
//!
//! The dialogue is our own, since a native one needs a toolkit or a portal that may be absent.

use std::fs::File;
use std::io::Read;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::sync::{Arc, OnceLock};

use eframe::egui::{Button, ColorImage, Context, Id, Key, Modal, Rect, ScrollArea, TextEdit, Ui};
use glasstty_live::Command;
use glasstty_machine::{Spec, write_file};

use crate::app::Panel;
use crate::roll::Sheet;
use crate::theme;

/// More than this many files in a folder are not listed.
const LISTED: usize = 2000;

pub(crate) enum Purpose {
    SaveState,
    LoadState,
    /// The whole window, when it has been drawn, and the part that is wanted, in pixels.
    Screenshot(Arc<OnceLock<Arc<ColorImage>>>, Rect),
    Paper(Sheet),
    HostBytes(Vec<u8>),
    AddDumps,
}

impl Purpose {
    /// The dialogue's title, its button, and the endings of the files that it lists.
    fn wording(&self) -> (&'static str, &'static str, &'static [&'static str]) {
        match self {
            Self::SaveState => ("Save the machine's state", "Save", &[".state"]),
            Self::LoadState => ("Load a state", "Load", &[".state"]),
            Self::Screenshot(..) => ("Save a screenshot", "Save", &[".png"]),
            Self::Paper(_) => {
                ("Save the paper as .pdf, .png or .txt", "Save", &[".pdf", ".png", ".txt"])
            }
            Self::HostBytes(_) => ("Save the host's bytes", "Save", &[".raw"]),
            Self::AddDumps => ("Add the dumps in a folder, zip or file", "Add", &[""]),
        }
    }

    fn writes(&self) -> bool {
        !matches!(self, Self::LoadState | Self::AddDumps)
    }
}

/// Asks for a path.
pub(crate) struct Prompt {
    purpose: Purpose,
    path: String,
    /// A folder, and the names in it. Those of folders end in a separator.
    listing: Option<(PathBuf, Vec<String>)>,
}

impl Prompt {
    fn new(purpose: Purpose, spec: &Spec, data: Option<&Path>) -> Self {
        let folder = match purpose {
            Purpose::SaveState | Purpose::LoadState => data
                .map(|data| data.join("states"))
                .filter(|it| std::fs::create_dir_all(it).is_ok()),
            Purpose::Screenshot(..) => dirs::picture_dir(),
            Purpose::Paper(_) | Purpose::HostBytes(_) => dirs::document_dir(),
            Purpose::AddDumps => dirs::download_dir(),
        };
        let folder = folder.filter(|it| it.is_dir()).or_else(dirs::home_dir).unwrap_or_default();
        let ending = purpose.wording().2[0];
        let numbered = (1..).map(|number| folder.join(format!("{}-{number}{ending}", spec.name)));
        let path = match purpose {
            Purpose::LoadState => numbered.take_while(|path| path.exists()).last(),
            Purpose::AddDumps => None,
            _ => numbered.into_iter().find(|path| !path.exists()),
        };
        Self { purpose, path: path.unwrap_or(folder.join("")).display().to_string(), listing: None }
    }

    fn awaits_picture(&self) -> bool {
        matches!(&self.purpose, Purpose::Screenshot(picture, _) if picture.get().is_none())
    }

    fn chosen(&self) -> PathBuf {
        let within_home = self.path.strip_prefix("~/").zip(dirs::home_dir());
        within_home.map_or_else(|| self.path.clone().into(), |(rest, home)| home.join(rest))
    }

    /// Returns whether the user has accepted or declined, once they have.
    fn show(&mut self, ui: &mut Ui) -> Option<bool> {
        let (title, verb, _) = self.purpose.wording();
        ui.set_width(ui.ctx().content_rect().width().min(600.0) - 60.0);
        let heading = ui.heading(title);
        ui.add_space(4.0);
        let field = TextEdit::singleline(&mut self.path).desired_width(f32::INFINITY).margin(6);
        let field = ui.add(field).labelled_by(heading.id);
        let entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if !field.has_focus() {
            field.request_focus();
        }
        self.show_folder(ui);
        ui.separator();

        let path = self.chosen();
        let replaces = self.purpose.writes() && path.is_file();
        let usable = match self.purpose {
            Purpose::AddDumps => path.exists(),
            Purpose::LoadState => path.is_file(),
            _ => !path.is_dir() && !self.path.is_empty(),
        };
        ui.horizontal(|ui| {
            let accept =
                ui.add_enabled(usable, theme::main_button(if replaces { "Replace" } else { verb }));
            let declined = ui.button("Cancel").clicked();
            if replaces {
                ui.colored_label(theme::ACCENT, "There is already a file of this name.");
            }
            let accepted = accept.clicked() || (entered && usable && !replaces);
            (accepted || declined).then_some(accepted)
        })
        .inner
    }

    fn show_folder(&mut self, ui: &mut Ui) {
        let path = self.chosen();
        let folder = path.ancestors().find(|it| it.is_dir()).unwrap_or(Path::new("."));
        self.listing.take_if(|(listed, _)| listed != folder);
        let endings = self.purpose.wording().2;
        let (_, names) = self.listing.get_or_insert_with(|| (folder.into(), list(folder, endings)));
        let kept_name = path.file_name().filter(|_| self.purpose.writes() && !path.is_dir());

        let rows =
            ScrollArea::vertical().auto_shrink(false).min_scrolled_height(180.0).max_height(180.0);
        rows.show_rows(ui, ui.spacing().interact_size.y, names.len(), |ui, visible| {
            for name in &names[visible] {
                if ui.add(Button::selectable(folder.join(name) == path, name)).clicked() {
                    let up = folder.parent().filter(|_| name.starts_with(".."));
                    let mut next = up.map_or_else(|| folder.join(name), Path::to_owned);
                    if next.is_dir() {
                        next.push(kept_name.unwrap_or_default());
                    }
                    self.path = next.display().to_string();
                }
            }
        });
    }
}

fn list(folder: &Path, endings: &[&str]) -> Vec<String> {
    let name = |entry: std::fs::DirEntry| {
        let name = entry.file_name().into_string().ok().filter(|name| !name.starts_with('.'))?;
        if entry.path().is_dir() {
            return Some(format!("{name}{MAIN_SEPARATOR}"));
        }
        endings.iter().any(|ending| name.ends_with(ending)).then_some(name)
    };
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let mut names: Vec<String> = entries.take(LISTED).filter_map(name).collect();
    names.push(format!("..{MAIN_SEPARATOR}"));
    names.sort_by_key(|name| (!name.ends_with(MAIN_SEPARATOR), name.to_lowercase()));
    names
}

impl Panel {
    pub(crate) fn ask_for_path(&mut self, purpose: Purpose) {
        self.prompt = Some(Prompt::new(purpose, &self.terminal.spec, self.folder.as_deref()));
    }

    /// The picture is taken now, as it is, and named afterwards.
    pub(crate) fn take_screenshot(&mut self, context: &Context) {
        let Some(case) = self.screen.case else { return };
        let picture = Arc::new(OnceLock::new());
        let deliver = Arc::clone(&picture);
        let waker = self.waker.clone();
        context.request_screenshot(move |image| {
            deliver.set(image).ok();
            waker.wake();
        });
        let part = case.whole * context.pixels_per_point();
        self.ask_for_path(Purpose::Screenshot(picture, part));
    }

    pub(crate) fn show_prompt(&mut self, context: &Context) {
        let Some(prompt) = self.prompt.as_mut().filter(|it| !it.awaits_picture()) else { return };
        let modal = Modal::new(Id::unique("prompt"))
            .frame(theme::dialogue())
            .show(context, |ui| prompt.show(ui));
        let Some(accepted) = modal.inner.or(modal.should_close().then_some(false)) else { return };
        let Some(prompt) = self.prompt.take().filter(|_| accepted) else { return };

        let (path, teller) = (prompt.chosen(), self.toasts.teller());
        let saved = format!("Saved {}", path.display());
        let outcome = match &prompt.purpose {
            Purpose::SaveState => return self.terminal.send(Command::SaveState(path)),
            Purpose::LoadState => return self.terminal.send(Command::LoadState(path)),
            Purpose::AddDumps => return self.chooser.add_dumps(vec![path]),
            Purpose::Paper(sheet) => sheet.save(path),
            Purpose::HostBytes(bytes) => write_file(&path, bytes).map_err(|it| it.to_string()),
            Purpose::Screenshot(picture, part) => write_png(picture.wait(), *part, &path),
        };
        // What could not be saved there can still be saved elsewhere.
        if outcome.is_err() {
            self.prompt = Some(prompt);
        }
        teller.report(outcome.map(|()| saved));
    }

    /// Does with dropped files what their kind calls for.
    pub(crate) fn open_files(&mut self, paths: Vec<PathBuf>, context: &Context) {
        match paths.as_slice() {
            [path] if is_state(path) => self.terminal.send(Command::LoadState(path.clone())),
            [path] if path.extension().is_some_and(|it| it == "toml") => {
                self.start_machine(path, context);
            }
            _ => self.chooser.add_dumps(paths),
        }
    }
}

fn is_state(path: &Path) -> bool {
    const HEADING: &[u8] = b"glasstty state ";
    let mut start = [0; HEADING.len()];
    path.is_file()
        && File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start == HEADING
}

fn write_png(window: &ColorImage, part: Rect, path: &Path) -> Result<(), String> {
    let all = Rect::from_min_max([0.0; 2].into(), window.size.map(|side| side as f32).into());
    let image = window.region(&Rect::from_min_max(all.clamp(part.min), all.clamp(part.max)), None);
    let samples: Vec<u8> = image.pixels.iter().flat_map(|it| [it.r(), it.g(), it.b()]).collect();
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, image.width() as u32, image.height() as u32);
    encoder.set_color(png::ColorType::Rgb);
    let encoded = encoder.write_header().and_then(|mut writer| writer.write_image_data(&samples));
    encoded.map_err(|cause| cause.to_string())?;
    write_file(path, &file).map_err(|cause| cause.to_string())
}
