//! Which views are where, and the file that remembers it.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use eframe::egui::Rect;
use egui_dock::{DockState, Node, NodeIndex, Split, Surface, TabIndex, Tree};
use glasstty_machine::{read_text, write_file};
use serde::{Deserialize, Serialize};

use super::views::Tab;

const FORMAT: u32 = 1;
const FILE: &str = "debugger.toml";
const FILE_LIMIT_MIB: u64 = 1;

/// The docking library's own types change with its releases, so they are not what is stored.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Layout {
    format: u32,
    /// The part of the window's width that the debugger takes.
    pub(super) share: f32,
    docked: Option<Pane>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    floating: Vec<Floating>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase", deny_unknown_fields)]
enum Pane {
    Tabs { views: Vec<Tab>, front: usize },
    Beside { share: f32, panes: Box<[Pane; 2]> },
    Above { share: f32, panes: Box<[Pane; 2]> },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Floating {
    corner: [f32; 2],
    size: [f32; 2],
    pane: Pane,
}

impl Default for Layout {
    fn default() -> Self {
        use Tab::*;
        let tabs = |views: &[Tab]| Pane::Tabs { views: views.into(), front: 0 };
        let above = |share, upper, lower| Pane::Above { share, panes: [upper, lower].into() };
        let left = above(
            0.62,
            tabs(&[Code, Source, Trace, Names]),
            tabs(&[Memory, Serial, Profiler, Glyphs, Keys]),
        );
        let lower = above(0.5, tabs(&[Stack, Breakpoints, Blame]), tabs(&[Timeline, Chips]));
        let right = above(0.25, tabs(&[Registers, Watch]), lower);
        let docked = Some(Pane::Beside { share: 0.58, panes: [left, right].into() });
        Self { format: FORMAT, share: 0.62, docked, floating: Vec::new() }
    }
}

impl Layout {
    pub(super) fn of(dock: &DockState<Tab>, share: f32) -> Self {
        let floating = dock.iter_surfaces().filter_map(|surface| {
            let Surface::Window(tree, _) = surface else { return None };
            let rect = tree.root_node()?.rect().filter(Rect::is_finite)?;
            let pane = Pane::of(tree, NodeIndex::root())?;
            Some(Floating {
                corner: rect.min.round().into(),
                size: rect.size().round().into(),
                pane,
            })
        });
        let docked = Pane::of(dock.main_surface(), NodeIndex::root());
        Self { format: FORMAT, share, docked, floating: floating.collect() }
    }

    pub(super) fn dock(&self) -> DockState<Tab> {
        let mut dock = DockState::new(vec![Tab::Code]);
        match &self.docked {
            Some(pane) => pane.build(dock.main_surface_mut(), NodeIndex::root()),
            None => dock.retain_tabs(|_| false),
        }
        for Floating { corner, size, pane } in &self.floating {
            let surface = dock.add_window(vec![Tab::Code]);
            pane.build(&mut dock[surface], NodeIndex::root());
            if let Some(window) = dock.get_window_state_mut(surface) {
                window.set_position((*corner).into()).set_size((*size).into());
            }
        }
        dock
    }

    fn parse(text: &str) -> Result<Self, String> {
        let worded = |cause: toml::de::Error| cause.message().trim_end().to_owned();
        let table: toml::Table = toml::from_str(text).map_err(worded)?;
        if table.get("format").and_then(toml::Value::as_integer) > Some(FORMAT.into()) {
            return Err("it is from a newer glasstty".into());
        }
        let layout: Self = table.try_into().map_err(worded)?;
        let mut panes = layout.docked.iter().chain(layout.floating.iter().map(|it| &it.pane));
        let mut lengths = layout.floating.iter().flat_map(|it| [it.corner, it.size]).flatten();
        let mut seen = HashSet::new();
        let is_sound = is_share(layout.share)
            && panes.all(|pane| pane.is_sound(&mut seen))
            && lengths.all(|length| length.abs() < f32::from(u16::MAX));
        if is_sound { Ok(layout) } else { Err("a view is there twice, or a size is wrong".into()) }
    }
}

fn is_share(share: f32) -> bool {
    (0.0..=1.0).contains(&share)
}

impl Pane {
    fn of(tree: &Tree<Tab>, index: NodeIndex) -> Option<Self> {
        let both = || Some([Self::of(tree, index.left())?, Self::of(tree, index.right())?].into());
        match tree.iter().nth(index.0)? {
            Node::Leaf(leaf) if !leaf.is_empty() => Some(Self::Tabs {
                views: leaf.tabs.clone(),
                front: leaf.active.0.min(leaf.len() - 1),
            }),
            Node::Horizontal(split) => Some(Self::Beside { share: split.fraction, panes: both()? }),
            Node::Vertical(split) => Some(Self::Above { share: split.fraction, panes: both()? }),
            _ => None,
        }
    }

    /// Takes the place of the leaf at `index`.
    fn build(&self, tree: &mut Tree<Tab>, index: NodeIndex) {
        match self {
            Self::Tabs { views, front } => {
                if let Ok(leaf) = tree.leaf_mut(index) {
                    (leaf.tabs, leaf.active) = (views.clone(), TabIndex(*front));
                }
            }
            Self::Beside { share, panes } | Self::Above { share, panes } => {
                let side =
                    if matches!(self, Self::Beside { .. }) { Split::Right } else { Split::Below };
                let halves = tree.split(index, side, *share, Node::leaf(Tab::Code));
                panes.iter().zip(halves).for_each(|(pane, half)| pane.build(tree, half));
            }
        }
    }

    fn is_sound(&self, seen: &mut HashSet<Tab>) -> bool {
        match self {
            Self::Tabs { views, front } => {
                *front < views.len() && views.iter().all(|&it| seen.insert(it))
            }
            Self::Beside { share, panes } | Self::Above { share, panes } => {
                is_share(*share) && panes.iter().all(|pane| pane.is_sound(seen))
            }
        }
    }
}

/// The layout's file. One that cannot be read is left as it is.
pub(super) struct Store {
    path: Option<PathBuf>,
    pub(super) saved: Layout,
}

impl Store {
    pub(super) fn new(folder: Option<PathBuf>) -> Self {
        Self { path: folder.map(|folder| folder.join(FILE)), saved: Layout::default() }
    }

    pub(super) fn load(&mut self) -> Result<(), String> {
        let found = self.path.as_deref().map(read).transpose().inspect_err(|_| self.path = None)?;
        self.saved = found.unwrap_or_default();
        Ok(())
    }

    /// Writes it if it has changed.
    pub(super) fn keep(&mut self, layout: Layout) -> Result<(), String> {
        let has_changed = std::mem::replace(&mut self.saved, layout) != self.saved;
        let Some(path) = self.path.as_ref().filter(|_| has_changed) else { return Ok(()) };
        // A newer release may have written it meanwhile.
        read(path)?;
        let text = toml::to_string(&self.saved).map_err(|cause| cause.to_string())?;
        write_file(path, text.as_bytes()).map_err(|cause| cause.to_string())
    }
}

fn read(path: &Path) -> Result<Layout, String> {
    if !path.exists() {
        return Ok(Layout::default());
    }
    let text = read_text(path, FILE_LIMIT_MIB).map_err(|cause| cause.to_string())?;
    let named = |cause| format!("{}: {cause}; remove it to have the layout kept", path.display());
    Layout::parse(&text).map_err(named)
}

#[cfg(test)]
mod tests {
    use super::*;

    const FORMAT_1: &str = include_str!("../../../../tests/fixtures/1/debugger.toml");

    #[test]
    fn the_usual_layout_has_every_view_and_comes_back_from_its_file() {
        let dock = Layout::default().dock();
        assert!(Tab::ALL.iter().all(|tab| dock.find_tab(tab).is_some()));
        let text = toml::to_string(&Layout::of(&dock, Layout::default().share)).unwrap();
        assert_eq!(Layout::parse(&text), Ok(Layout::default()));
    }

    #[test]
    fn format_1_opens() {
        let dock = Layout::parse(FORMAT_1).unwrap().dock();
        let places = dock.iter_all_tabs().map(|(path, &tab)| (path.surface.0, path.node.0, tab));
        assert_eq!(
            places.collect::<Vec<_>>(),
            [(0, 1, Tab::Code), (0, 1, Tab::Source), (0, 2, Tab::Registers), (1, 0, Tab::Timeline)]
        );
    }

    #[test]
    fn a_newer_or_unsound_file_is_refused_and_left_as_it_is() {
        let folder = tempfile::tempdir().unwrap();
        for (good, bad, cause) in [
            ("format = 1", "format = 2\nnew = 1", "newer"),
            ("front = 1", "front = 2", "size is wrong"),
            ("0.7", "nan", "size is wrong"),
            ("timeline", "code", "twice"),
            ("timeline", "oscilloscope", "unknown variant"),
        ] {
            let (path, text) = (folder.path().join(FILE), FORMAT_1.replace(good, bad));
            std::fs::write(&path, &text).unwrap();
            let mut store = Store::new(Some(folder.path().into()));
            assert!(store.load().unwrap_err().contains(cause), "{bad}");
            store.keep(Layout { share: 0.4, ..Layout::default() }).unwrap();
            assert_eq!(std::fs::read_to_string(&path).unwrap(), text);
        }
    }
}
