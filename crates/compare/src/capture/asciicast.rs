//! An asciicast is a JSON heading, then an event a line. Version 1 kept the events in the heading.

use glasstty_dumps::decode_text;
use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};

#[derive(Deserialize)]
struct Heading {
    version: u64,
    #[serde(flatten)]
    size: Size,
    term: Option<Size>,
    #[serde(default)]
    stdout: Vec<(IgnoredAny, String)>,
}

#[derive(Clone, Copy, Deserialize)]
struct Size {
    #[serde(alias = "height")]
    rows: Option<u64>,
    #[serde(alias = "width")]
    cols: Option<u64>,
}

/// The output, and the rows and columns that it was recorded on.
pub(super) fn read(file: &[u8]) -> Result<(Vec<u8>, Option<[u64; 2]>), String> {
    let text = decode_text(file).map_err(|cause| cause.to_string())?.replace("\r\n", "\n");
    let lines = (1..).zip(text.split(['\n', '\r']).map(str::trim));
    let mut lines = lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
    let heading: Heading = match serde_json::from_str(&text) {
        Ok(whole_file) => lines.by_ref().last().map(|_| whole_file).ok_or("it is empty")?,
        Err(_) => parse(lines.next().ok_or("it is empty")?)?,
    };
    if !(1..=3).contains(&heading.version) {
        return Err(format!("version {} is unknown; 1, 2 and 3 are read", heading.version));
    }

    let mut output: String = heading.stdout.into_iter().map(|(_, data)| data).collect();
    for line in lines {
        let (IgnoredAny, code, data): (_, String, String) = parse(line)?;
        if code == "o" {
            output += &data;
        }
    }
    let Size { rows, cols } = heading.term.unwrap_or(heading.size);
    Ok((output.into_bytes(), rows.zip(cols).map(Into::into)))
}

fn parse<T: DeserializeOwned>((number, line): (usize, &str)) -> Result<T, String> {
    serde_json::from_str(line).map_err(|cause| {
        format!("line {number}: {}", cause.to_string().replace("line 1 column", "column"))
    })
}
