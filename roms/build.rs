//! Lists the images, symbols and sources for `src/lib.rs` to embed.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=.");
    let mut files = Vec::new();
    collect(Path::new("."), &mut files)?;
    files.sort();
    let tables = [
        table("IMAGES", "[u8]", "include_bytes", &["bin", "elf"], &files),
        table("TEXTS", "str", "include_str", &["noi", "cdb", "c", "h", "s", "inc"], &files),
    ];
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    fs::write(out.join("files.rs"), tables.concat())
}

fn collect(folder: &Path, files: &mut Vec<String>) -> io::Result<()> {
    for entry in folder.read_dir()? {
        let path = entry?.path();
        if path.is_dir() {
            collect(&path, files)?;
        } else {
            let parts: Vec<_> = path.iter().skip(1).map(|part| part.to_string_lossy()).collect();
            files.push(parts.join("/"));
        }
    }
    Ok(())
}

fn table(name: &str, content: &str, include: &str, kinds: &[&str], files: &[String]) -> String {
    let rows: Vec<_> = files
        .iter()
        .filter(|file| file.rsplit_once('.').is_some_and(|(_, kind)| kinds.contains(&kind)))
        .map(|file| {
            format!(r#"({file:?}, {include}!(concat!(env!("CARGO_MANIFEST_DIR"), "/", {file:?})))"#)
        })
        .collect();
    format!("static {name}: &[(&str, &{content})] = &[{}];\n", rows.join(",\n"))
}
