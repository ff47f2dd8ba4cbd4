//! Line numbers that were copied with the code.

use super::input::Draft;
use super::lines;

/// Removes the numbers when every line has one and they count up.
pub fn remove(draft: &mut Draft) {
    let lines = lines::split(&draft.text);
    let numbered = lines.iter().filter(|line| !line.trim().is_empty()).map(|line| split_number(line));
    let Some(numbered) = numbered.collect::<Option<Vec<_>>>() else { return };
    let counts_up = numbered.windows(2).all(|pair| pair[0].0 < pair[1].0 && pair[1].0 - pair[0].0 <= 3);
    let code = || numbered.iter().map(|(_, code)| code).filter(|code| !code.trim().is_empty());
    let Some(margin) = code().map(|code| lines::indentation(code)).min().filter(|_| counts_up) else { return };
    if draft.is_valid() {
        // `1. puts x` calls `puts` on 1.
        if numbered.len() > 1 && lines[0].trim_start().starts_with("1. ") {
            draft.notices.push("line 1 seems to start with a line number, but is valid Ruby; left as it is".into());
        }
        return;
    }
    let without = |line: &&str| split_number(line).map_or("", |(_, code)| lines::outdent(code, margin)).to_owned();
    let text = lines.iter().map(without).collect::<Vec<_>>().join("\n");
    if numbered.len() > 1 || draft.grammar.parses(&text) {
        draft.replace(text, "removed the number at the start of each line");
    }
}

/// A line's number, and what follows it and its separator. A debugger's listing marks one line with `=>`.
fn split_number(line: &str) -> Option<(u32, &str)> {
    let line = line.trim_start();
    let line = line.strip_prefix("=>").map_or(line, str::trim_start);
    let rest = line.trim_start_matches(|c: char| c.is_ascii_digit());
    let number = line[..line.len() - rest.len()].parse().ok()?;
    let after_bar = || rest.trim_start().strip_prefix(['|', '│']);
    let code = rest.strip_prefix([':', '.', ')']).or_else(after_bar).unwrap_or(rest);
    let separated = code.is_empty() || code.starts_with(char::is_whitespace) || rest.starts_with([':', '|']);
    separated.then_some((number, code))
}
