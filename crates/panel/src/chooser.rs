//! The list of machines, each with its kind and the state of its ROMs.

use std::path::{Path, PathBuf};
use std::thread;

use crossbeam_channel::{Receiver, bounded};
use eframe::egui::{
    Align, Color32, Context, Id, Layout, Modal, RichText, Role, ScrollArea, Sense, Ui, WidgetInfo,
    vec2,
};
use glasstty_dumps::{Inventory, SearchPath, user_rom_folder};
use glasstty_host::LinkSpec;
use glasstty_live::{Command, Home};
use glasstty_machine::{Availability, Kind, Spec};

use crate::app::Panel;
use crate::files::Purpose;
use crate::paint::plastic;
use crate::theme;
use crate::toasts::{Teller, Trouble};
use crate::tube::tint;

struct Entry {
    spec: Spec,
    availability: Availability,
    /// The part numbers of the chips that it cannot run without.
    missing: Vec<String>,
}

pub(crate) struct Chooser {
    open: bool,
    /// Empty for the usual places.
    pub(crate) rom_path: Vec<PathBuf>,
    entries: Vec<Entry>,
    /// A search can take a while, so it has a thread of its own.
    search: Option<Receiver<Vec<Entry>>>,
    teller: Teller,
}

impl Chooser {
    pub(crate) fn new(rom_path: Vec<PathBuf>, teller: Teller) -> Self {
        Self { open: false, rom_path, entries: Vec::new(), search: None, teller }
    }

    pub(crate) fn is_open(&self) -> bool {
        self.open
    }

    pub(crate) fn open(&mut self) {
        self.add_dumps(Vec::new());
    }

    /// Files away any known dumps in these places, and shows what can be run.
    pub(crate) fn add_dumps(&mut self, places: Vec<PathBuf>) {
        if !places.is_empty() {
            // They must be found now, even if the user ROM folder is not being searched.
            let searched = SearchPath::new(&self.rom_path).map(|it| it.places().to_vec());
            self.rom_path = searched.unwrap_or_default();
            self.rom_path.retain(|place| place.exists());
            self.rom_path.extend(places.iter().cloned());
        }
        let (rom_path, teller) = (self.rom_path.clone(), self.teller.clone());
        let (deliver, search) = bounded(1);
        thread::spawn(move || {
            if !places.is_empty() {
                teller.report(file_away(&places));
            }
            match survey(&rom_path) {
                Ok(entries) => drop(deliver.send(entries)),
                Err(cause) => teller.report(Err(cause)),
            }
            teller.waker.wake();
        });
        (self.open, self.search) = (true, Some(search));
    }
}

fn search(specs: &[Spec], places: &[PathBuf]) -> Result<Inventory, Trouble> {
    Ok(Inventory::search(specs.iter().flat_map(|spec| &spec.sockets), &SearchPath::new(places)?)?)
}

fn survey(rom_path: &[PathBuf]) -> Result<Vec<Entry>, Trouble> {
    let specs = Spec::built_in()?;
    let inventory = search(&specs, rom_path)?;
    let entry = |spec: Spec| {
        let needed = spec.sockets.iter().filter(|it| !it.optional && it.builtin.is_none());
        let chips =
            needed.filter(|it| inventory.complete_dump(it).is_none()).flat_map(|it| it.chips());
        let missing = chips.filter(|chip| inventory.location(chip).is_none());
        Entry {
            missing: missing.map(|chip| chip.part.clone()).collect(),
            availability: Availability::of(&spec, &inventory),
            spec,
        }
    };
    let mut entries: Vec<Entry> = specs.into_iter().map(entry).collect();
    entries.sort_by_key(|entry| !entry.availability.runnable);
    Ok(entries)
}

fn file_away(places: &[PathBuf]) -> Result<String, Trouble> {
    let (specs, folder) = (Spec::built_in()?, user_rom_folder()?);
    let inventory = search(&specs, places)?;
    let mut found = Vec::new();
    for spec in &specs {
        let filed = inventory.file_away(&spec.name, &spec.sockets, &folder)?;
        found.extend(filed.into_iter().map(|chip| chip.part));
    }
    if found.is_empty() {
        let chips = specs.iter().flat_map(|spec| &spec.sockets).flat_map(|socket| socket.chips());
        let misses = chips.flat_map(|chip| inventory.near_misses(chip)).cloned();
        let notes: String =
            misses.chain(inventory.skipped()).take(3).map(|it| format!("\n{it}")).collect();
        return Err(format!(
            "no known dump is there; `glasstty roms` lists their checksums{notes}"
        )
        .into());
    }
    Ok(format!("Filed {} in {}", found.join(", "), folder.display()))
}

impl Panel {
    pub(crate) fn show_chooser(&mut self, context: &Context) {
        let chooser = &mut self.chooser;
        if let Some(entries) = chooser.search.as_ref().and_then(|search| search.try_recv().ok()) {
            chooser.entries = entries;
        }
        if !chooser.open || self.prompt.is_some() {
            return;
        }
        let (mut chosen, mut adding) = (None, false);
        let modal = Modal::new(Id::unique("chooser")).frame(theme::dialogue()).show(context, |ui| {
            let room = context.content_rect().size();
            ui.set_width(room.x.min(660.0) - 60.0);
            ui.heading("Choose a machine");
            ui.add_space(6.0);
            let height = (room.y - 220.0).max(80.0);
            ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
                for entry in &chooser.entries {
                    if entry.show(ui, entry.spec.name == self.terminal.spec.name) {
                        chosen = Some(PathBuf::from(&entry.spec.name));
                    }
                }
            });
            ui.add_space(6.0);
            ui.weak("Drop ROM dumps on this window to add them: files, zips or folders, under any names.");
            ui.horizontal(|ui| {
                adding = ui.button("Add dumps…").clicked();
                chooser.open &= !ui.button("Close").clicked();
            });
        });
        chooser.open &= !modal.should_close();
        if adding {
            self.ask_for_path(Purpose::AddDumps);
        }
        if let Some(machine) = chosen {
            self.start_machine(&machine, context);
        }
    }

    /// Starts a machine by name or from its file, on fresh links of the present kinds.
    pub(crate) fn start_machine(&mut self, machine: &Path, context: &Context) {
        let opened = || -> Result<_, Trouble> {
            let dumps = SearchPath::new(&self.chooser.rom_path)?;
            Ok(Home(self.folder.clone()).open(Spec::find(machine)?, &dumps)?)
        };
        let session = match opened() {
            Ok(session) => session,
            Err(cause) => return self.toasts.problem(cause),
        };
        let mut links: Vec<_> =
            self.terminal.status().ports.iter().map(|it| it.link.clone()).collect();
        if !session.machine.spec().is_trusted() {
            links.clear();
            self.toasts.problem(
                "Nothing is plugged in, since this machine file could type into a shell. \
                 If you trust it, choose a link on the rear panel.",
            );
        } else if !self.terminal.spec.is_trusted() && links.first() == Some(&LinkSpec::None) {
            links[0] = LinkSpec::Shell;
        }
        let ports = 0..session.machine.ports();
        self.change_machine(session, context);
        // The old machine has now let go of any device or port number.
        ports.zip(links).for_each(|(port, link)| self.terminal.send(Command::Plug(port, link)));
        self.chooser.open = false;
    }
}

impl Entry {
    /// Returns whether it was chosen.
    fn show(&self, ui: &mut Ui, running: bool) -> bool {
        let Availability { kind, dumped, runnable } = self.availability;
        let (colour, meaning) = match kind {
            Kind::Original => (theme::GOOD, "The maker's own ROMs, on a documented board."),
            Kind::OpenFirmware => {
                (theme::INFO, "Firmware written from the manual, on a documented board.")
            }
            _ => (theme::ACCENT, "Firmware written from the manual, on a board of our own design."),
        };
        let roms = match (dumped, runnable) {
            (true, _) => RichText::new("Dumps found").weak(),
            (false, true) => RichText::new("Needs no dumps").weak(),
            (false, false) => {
                RichText::new(format!("Missing: {}", self.missing.join(", "))).color(theme::BAD)
            }
        };
        let row = |ui: &mut Ui| {
            self.thumbnail(ui);
            ui.vertical(|ui| {
                ui.set_width(ui.available_width() - 84.0);
                ui.spacing_mut().item_spacing.y = 2.0;
                ui.spacing_mut().interact_size.y = 14.0;
                ui.horizontal(|ui| {
                    ui.label(RichText::new(&self.spec.title).size(15.0).strong());
                    ui.label(theme::caption(&kind.to_string()).color(colour));
                });
                ui.label(RichText::new(meaning).small());
                ui.horizontal_wrapped(|ui| {
                    let size = &self.spec.terminal;
                    let (term, rows, columns) = (&size.term, size.rows, size.columns);
                    ui.label(
                        RichText::new(format!("{columns} × {rows}   TERM={term} ")).small().weak(),
                    );
                    ui.label(roms.small());
                });
            });
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let start = ui.add_enabled(
                    runnable,
                    theme::main_button(if running { "Restart" } else { "Start" }),
                );
                let name = format!("Start {}", self.spec.title);
                start.widget_info(|| WidgetInfo::labeled(Role::Button, runnable, &name));
                start.clicked()
            })
            .inner
        };
        theme::card().inner_margin(10).show(ui, |ui| ui.horizontal(row).inner).inner
    }

    /// A cabinet in the machine's colours, which is dark if it cannot run.
    fn thumbnail(&self, ui: &mut Ui) {
        let (rect, _) = ui.allocate_exact_size(vec2(62.0, 52.0), Sense::hover());
        let mut glass = rect.shrink(5.0);
        glass.max.y -= 4.0;
        ui.painter().rect_filled(rect, 6, plastic(self.spec.panel.case));
        ui.painter().rect_filled(glass, 5, Color32::from_rgb(14, 17, 16));
        let lengths = [30.0, 18.0, 36.0, 5.0].into_iter().filter(|_| self.availability.runnable);
        for (line, length) in lengths.enumerate() {
            let left = glass.left() + 7.0;
            let y = glass.top() + 9.0 + 7.0 * line as f32;
            ui.painter().hline(left..=left + length, y, (2.0, tint(self.spec.panel.phosphor)));
        }
    }
}
