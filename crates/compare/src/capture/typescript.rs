//! `script` puts a line of its own before the session, and a blank line and another after it.

use glasstty_dumps::decode_text;

/// util-linux translates the words, but not the fields in brackets.
pub(super) fn is_heading(line: &str) -> bool {
    let has_fields = ["[TERM=\"", "[COMMAND=\""].iter().any(|field| line.contains(field));
    line.starts_with("Script started on ") || has_fields && line.trim_end().ends_with(']')
}

fn is_ending(line: &[u8]) -> bool {
    let line = String::from_utf8_lossy(line);
    line.starts_with("Script done on ") || line.contains("[COMMAND_EXIT_CODE=\"")
}

pub(super) fn read(file: &[u8]) -> Result<Vec<u8>, String> {
    // Only a detour through an editor or PowerShell makes one UTF-16.
    let is_utf16 = file.iter().take(4).any(|&byte| byte == 0);
    let decoded = is_utf16.then(|| decode_text(file).ok()).flatten();
    let file = decoded.as_ref().map_or(file, |text| text.as_bytes()).trim_ascii_start();
    let heading_end = file.iter().position(|&byte| byte == b'\n').unwrap_or(file.len());
    let (heading, session) =
        (&file[..heading_end], file.get(heading_end + 1..).unwrap_or_default());
    if heading.trim_ascii_end().contains(&b'\r') {
        return Err("its line feeds were changed to carriage returns; use the original".into());
    }

    let trimmed = session.trim_ascii_end();
    let last_line = trimmed.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
    if !is_ending(&trimmed[last_line..]) {
        return Ok(session.to_vec());
    }
    let line_end: &[u8] = if heading.ends_with(b"\r") { b"\r\n" } else { b"\n" };
    Ok(session[..last_line].strip_suffix(line_end).unwrap_or(&session[..last_line]).to_vec())
}
