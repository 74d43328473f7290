//! Code in the pages of a ROM that the processor sees one at a time.
//!
//! The C knows nothing of pages. A paged module's constants stay in the fixed ROM, and each of its
//! functions gets a stub there that bears its name, so pointers to either are good from any page.
//! `roms/hp/page_calls/paged_calls.s` is the other half.

use std::fmt::Write;

use super::manifest::Image;

/// A page is linked this far above the one before, which is how the debugger names it too.
const PAGE_STEP: usize = 0x1_0000;

pub(super) fn compile_flags(page: usize) -> [String; 4] {
    ["--codeseg".into(), format!("PAGE{page}"), "--constseg".into(), "CONST".into()]
}

pub(super) fn link_flags(image: &Image) -> impl Iterator<Item = String> {
    let [start, _] = image.window.unwrap_or_default();
    (0..image.pages.len())
        .map(move |page| format!("-Wl-b_PAGE{page}={:#x}", page * PAGE_STEP + start))
}

/// How many addresses the linker's output covers.
pub(super) fn linked_span(image: &Image) -> usize {
    image.rom_size.max(image.pages.len() * PAGE_STEP)
}

/// The ROM as its socket takes it: the fixed part, and then each page.
pub(super) fn gather(image: &Image, linked: Vec<u8>) -> Vec<u8> {
    let Some([start, end]) = image.window else { return linked };
    let pages = linked.chunks(PAGE_STEP).flat_map(|page| page.get(start..end).unwrap_or_default());
    let mut rom: Vec<u8> = linked[..start].iter().chain(pages).copied().collect();
    rom.resize(image.rom_size, 0xFF);
    rom
}

/// Moves a paged module's tables to the fixed ROM: `--constseg` moves only its strings.
///
/// With `--debug`, a record ending in `== .` comes before each table, and one ending in a tab and
/// `= .` before each function.
pub(super) fn fix_tables(assembly: &str, page: usize) -> String {
    let (paged, fixed) = (format!("\t.area _PAGE{page}"), "\t.area _CONST");
    let (mut output, mut area) = (String::new(), "");
    for line in assembly.lines() {
        if line.starts_with("\t.area ") {
            area = line;
        } else if (area == paged && line.ends_with(" == ."))
            || (area == fixed && line.ends_with("\t= ."))
        {
            area = if area == fixed { &paged } else { fixed };
            output.extend([area, "\n"]);
        }
        output.extend([line, "\n"]);
    }
    output
}

/// Renames the functions in SDCC's assembly, and gives their names to stubs.
///
/// Calls within the module go straight to the function, so a static one needs a stub only if its
/// address is taken.
pub(super) fn add_stubs(assembly: &str, page: usize) -> String {
    let functions: Vec<String> = assembly
        .lines()
        .filter_map(|line| Some(format!("_{}", line.strip_prefix("; Function ")?)))
        .collect();
    let is_function = |name: &str| functions.iter().any(|function| function == name);
    let mut output = String::new();
    let mut stubbed = Vec::new();
    for line in assembly.lines() {
        let label = line.trim_end_matches(':');
        let jumps = ["\tcall\t", "\tjp\t", "\tjr\t"].iter().any(|jump| line.starts_with(jump));
        let words = line.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
        let mut named = words.filter(|&word| is_function(word) && !line.starts_with(';'));
        let _ = if is_function(label) {
            writeln!(output, "{label}.paged:")
        } else if jumps && named.next().is_some() {
            writeln!(output, "{line}.paged")
        } else {
            stubbed.extend(named);
            writeln!(output, "{line}")
        };
    }
    output.push_str("\t.area _CODE\n");
    for function in functions.iter().filter(|function| stubbed.contains(&function.as_str())) {
        let _ = writeln!(
            output,
            "{function}:\n\tcall paged_call\n\t.db {page}\n\t.dw {function}.paged"
        );
    }
    output
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_between_functions_is_in_the_fixed_rom() {
        let (table, function) = ("Fm$table$0 == .\n_table:\n\t.db 1\n", "\tG$f$0\t= .\n_f::\n");
        assert_eq!(
            fix_tables(&format!("\t.area _PAGE1\n\tret\n{table}{function}"), 1),
            format!("\t.area _PAGE1\n\tret\n\t.area _CONST\n{table}\t.area _PAGE1\n{function}")
        );
    }

    #[test]
    fn only_functions_that_are_reached_from_outside_get_stubs() {
        let assembly = "\t.globl _open\n; Function helper\n_helper:\n\tret\n; Function hook\n_hook:\n\
            \tret\n; Function open\n_open::\n\tld\thl, #_hook\n\tcall\t_other\n\tjp\tNZ,_helper\n";
        let paged = add_stubs(assembly, 2);
        assert!(paged.contains("\tld\thl, #_hook\n\tcall\t_other\n\tjp\tNZ,_helper.paged\n"));
        assert!(paged.ends_with(
            "\t.area _CODE\n_hook:\n\tcall paged_call\n\t.db 2\n\t.dw _hook.paged\n\
             _open:\n\tcall paged_call\n\t.db 2\n\t.dw _open.paged\n"
        ));
    }
}
