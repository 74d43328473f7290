//! Results in the XML that CI services read.

use super::Outcome;

pub(super) fn document(machine: &str, outcomes: &[Outcome<'_>]) -> String {
    let failures = outcomes.iter().filter(|outcome| !outcome.differences.is_empty()).count();
    let counts = format!(r#"tests="{}" failures="{failures}""#, outcomes.len());
    let cases: String = outcomes.iter().map(|outcome| test_case(machine, outcome)).collect();
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {counts}>\n  \
         <testsuite name=\"{machine}\" {counts}>\n{cases}  </testsuite>\n</testsuites>\n"
    )
}

fn test_case(machine: &str, Outcome { case, differences }: &Outcome<'_>) -> String {
    let opening = format!(r#"    <testcase classname="{machine}" name="{}""#, escape(&case.name));
    if differences.is_empty() {
        return opening + "/>\n";
    }
    let (message, details) = (escape(&case.origin), escape(&differences.join("\n")));
    format!(
        "{opening}>\n      <failure message=\"{message}\">{details}</failure>\n    </testcase>\n"
    )
}

/// XML has no way at all to hold most control characters, so they are spelt out.
fn escape(text: &str) -> String {
    let escaped = |character: char| match character {
        '&' | '<' | '>' | '"' => format!("&#{};", character as u32),
        '\n' => character.to_string(),
        '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => character.escape_default().to_string(),
        _ => character.to_string(),
    };
    text.chars().map(escaped).collect()
}
