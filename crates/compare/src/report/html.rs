//! The report as one page that needs no other file and runs no script.

use base64::prelude::{BASE64_STANDARD, Engine};

use super::{counted, coverage, particulars, place, quoted, standing};
use crate::{Aspects, Comparison, Finding, Identity, Outcome, Scene, View};

const STYLE: &str = include_str!("page.css");
/// Screens are drawn at least this wide.
const COLUMNS: usize = 80;

/// Each comparison's verdict, with the machine's raster and text beside the peer's screen.
pub fn html(comparisons: &[Comparison]) -> String {
    let title = |it: &Comparison| format!("{} against {}", it.machine.name, it.peer.name);
    let title = escape(&comparisons.iter().map(title).collect::<Vec<_>>().join(", "));
    let body: String = comparisons.iter().map(section).collect();
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{STYLE}</style>\n<main>\n{body}</main>\n\
         <footer>Written by glasstty {}. Rows, columns and bytes count from 0. \
         Cells that differ are red, the cursor is a yellow box, and blinking text is slanted.</footer>\n</html>\n",
        env!("CARGO_PKG_VERSION")
    )
}

fn section(comparison: &Comparison) -> String {
    let Comparison { machine, peer, outcomes, wanted, .. } = comparison;
    let mut page = format!("<h1>{} against {}</h1>\n", heading(machine), heading(peer));
    let notes = coverage(comparison.compared(), *wanted).join(".<br>\n");
    page += &format!("<p>{}<br>\n{notes}.</p>\n", standing(comparison));
    let sides = [machine, peer];

    if let [outcome] = outcomes.as_slice() {
        let (name, verdict) = (escape(&outcome.name), verdict(outcome));
        page += &format!("<p class=\"verdict\"><code>{name}</code>: {verdict}</p>\n");
        if let Some(finding) = &outcome.finding {
            page += &format!("<h2>At the first difference</h2>\n{}", scene(&finding.scene, sides));
            page += &format!(
                "{}<h2>Minimal input</h2>\n{}",
                debugger(finding),
                minimal(finding, sides)
            );
        }
        return page + "<h2>At the end</h2>\n" + &scene(&outcome.end, sides);
    }

    let (groups, differing) = (comparison.groups(), comparison.findings().count());
    let (same, ways) = (outcomes.len() - differing, counted(groups.len(), "minimal form"));
    page += &format!("<p class=\"verdict\">{same} same, {differing} different, in {ways}</p>\n");
    for (index, group) in groups.iter().enumerate() {
        let ((_, finding), count) = (group.members[0], counted(group.members.len(), "input"));
        let (open, form) = (if index == 0 { " open" } else { "" }, escape(&group.form));
        let (input, shown) = (code(&finding.minimal), minimal(finding, sides) + &debugger(finding));
        page += &format!(
            "<details{open}><summary><b>{form}</b> {input} {count}</summary>\n{shown}</details>\n"
        );
    }
    page += "<h2>Inputs</h2>\n<table>\n";
    for outcome in outcomes {
        page +=
            &format!("<tr><th scope=\"row\">{}<td>{}\n", escape(&outcome.name), verdict(outcome));
    }
    page + "</table>\n"
}

fn heading(Identity { title, kind, .. }: &Identity) -> String {
    let badge = kind.map(|kind| format!(" <span class=\"kind\">{kind}</span>"));
    escape(title) + &badge.unwrap_or_default()
}

fn verdict(Outcome { length, looks, finding, .. }: &Outcome) -> String {
    let (length, looks) = (counted(*length, "byte"), counted(*looks, "look"));
    match finding {
        None => format!("<span class=\"same\">same</span> ({length}, {looks})"),
        Some(it) => format!("<span class=\"differs\">differs</span> {}", escape(&place(it))),
    }
}

fn minimal(finding: &Finding, sides: [&Identity; 2]) -> String {
    let (input, length) = (code(&finding.minimal), counted(finding.minimal.len(), "byte"));
    format!("<p>{input} ({length})</p>\n{}", scene(&finding.minimal_scene, sides))
}

fn debugger(finding: &Finding) -> String {
    let advice =
        |it: &String| format!("<p>Open the firmware there: <code>{}</code></p>\n", escape(it));
    finding.debugger.as_ref().map(advice).unwrap_or_default()
}

fn scene(scene: &Scene, [machine, peer]: [&Identity; 2]) -> String {
    let [ours, theirs] = [machine, peer].map(|side| escape(&side.name));
    let width =
        scene.peer.iter().chain([&scene.machine]).map(View::width).fold(COLUMNS, usize::max);
    let figure = |caption: String, body: String| {
        format!("<figure><figcaption>{caption}</figcaption>\n{body}</figure>\n")
    };
    let mut page = format!("<div class=\"screens\" style=\"--columns: {width}\">\n");
    if let Some(png) = &scene.raster {
        let image = format!(
            "<img alt=\"The picture on the tube; its text follows the peer's\" \
             src=\"data:image/png;base64,{}\">",
            BASE64_STANDARD.encode(png)
        );
        page += &figure(format!("{ours}, the raster"), image);
    }
    let shown = match &scene.peer {
        Ok(view) => screen(view, scene, width),
        Err(_) => format!("<p class=\"differs\">{}</p>", escape(&scene.summary())),
    };
    page += &figure(theirs.clone(), shown);
    page += &figure(format!("{ours}, as text"), screen(&scene.machine, scene, width));
    page += "</div>\n";

    let particulars = particulars(scene);
    if !particulars.is_empty() {
        page += &format!("<table>\n<tr><th>{}<th>{ours}<th>{theirs}\n", scene.summary());
        for particular in particulars {
            let [left, right] = particular.sides.map(|side| escape(&side));
            page += &format!("<tr><th scope=\"row\">{}<td>{left}<td>{right}\n", particular.subject);
        }
        page += "</table>\n";
    }
    page
}

/// Text, with a class for each enhancement, for the cursor, and for a cell that differs.
fn screen(view: &View, scene: &Scene, width: usize) -> String {
    let mut lines = Vec::new();
    for row in 0..view.height() {
        let styled = |column| {
            let cell = view.cell(row, column);
            let mut classes = Aspects::of(cell.enhancements()).names();
            let is_cursor = view.cursor.map(|place| place.map(usize::from)) == Some([row, column]);
            classes.extend(is_cursor.then(|| "cursor".into()));
            classes
                .extend(scene.difference.cells.contains(&(row, column)).then(|| "marked".into()));
            Some((classes.join(" "), cell.character()?))
        };
        let cells: Vec<(String, char)> = (0..width).filter_map(styled).collect();
        let run = |run: &[(String, char)]| {
            let text = escape(&run.iter().map(|&(_, character)| character).collect::<String>());
            match run[0].0.as_str() {
                "" => text,
                classes => format!("<span class=\"{classes}\">{text}</span>"),
            }
        };
        let line: String = cells.chunk_by(|left, right| left.0 == right.0).map(run).collect();
        lines.push(line.trim_end_matches(' ').to_owned());
    }
    // A browser drops the line feed after the opening tag, and the one before the closing tag.
    format!("<pre>\n{}\n</pre>", lines.join("\n"))
}

fn code(bytes: &[u8]) -> String {
    format!("<code>{}</code>", escape(&quoted(bytes)))
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
