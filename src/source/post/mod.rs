//! A question as it was posted: sentences around the code, with its output or its backtrace under it.

mod backtrace;
mod sentence;

pub use sentence::{leading_value, wanted_value};

use super::input::Draft;
use super::{lines, typography};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Code,
    Prose,
    /// What the asker's run printed, a backtrace included.
    Output,
}

/// Empties every line that is not code. A value that the asker says was wanted becomes a `# =>` comment.
pub fn keep_code(draft: &mut Draft) {
    let lines = lines::split(&draft.text);
    if !lines.iter().any(|line| backtrace::is_line(line) || sentence::is_likely(line)) {
        return;
    }
    let is_valid = draft.is_valid();
    let parts = parts(draft, &lines, is_valid);
    let is_kept = |index: &usize| parts[*index] == Part::Code;
    let (kept, dropped): (Vec<usize>, Vec<usize>) = (0..lines.len()).partition(is_kept);
    let Some(&last) = kept.iter().rfind(|&&index| !lines[index].trim().is_empty()) else { return };
    if dropped.is_empty() {
        return;
    }
    let mut code = vec![String::new(); lines.len()];
    kept.iter().for_each(|&index| code[index] = lines[index].to_owned());
    if is_valid && !draft.grammar.parses(&code.join("\n")) {
        return;
    }
    let dropped: Vec<usize> = dropped.iter().map(|index| index + 1).collect();
    let mut notice = format!("read as a posted question; left out what is not code at {}", lines::name(&dropped));
    let is_unannotated = !code[last].contains('#') && !code[last].trim_start().starts_with("=>");
    if let Some(wanted) = first_wish(&lines, &parts).filter(|_| is_unannotated && code[last].trim() != "end") {
        code[last] += &format!(" # => {wanted}");
        notice += &format!(", and took {wanted} as what line {} should give", last + 1);
    }
    draft.replace(code.join("\n"), notice);
}

fn parts(draft: &Draft, lines: &[&str], is_valid: bool) -> Vec<Part> {
    // An apostrophe in a sentence would seem to open a string, so only valid text is asked where its strings are.
    let quoted = if is_valid { draft.grammar.quoted_spans(&draft.text) } else { Vec::new() };
    let mut parts = vec![Part::Code; lines.len()];
    let mut offset = 0;
    for (index, line) in lines.iter().enumerate() {
        let is_quoted = typography::is_quoted(&quoted, offset + lines::indentation(line));
        offset += line.len() + 1;
        // `TypeError: 1,` may be an entry of a Hash.
        let is_an_entry = is_valid && lines::indentation(line) > 0 && backtrace::is_headline(line.trim());
        let part = if backtrace::is_line(line) && !is_an_entry {
            Part::Output
        } else if sentence::is_certain(line) || (!is_valid && sentence::is_likely(line)) {
            Part::Prose
        } else {
            continue;
        };
        if !is_quoted && !lines::is_verbatim(lines, index) {
            parts[index] = part;
        }
    }
    for index in 0..lines.len() {
        let follows_code = || (0..index).any(|above| parts[above] == Part::Code && !lines[above].trim().is_empty());
        if parts[index] == Part::Prose && sentence::introduces_output(lines[index]) && follows_code() {
            mark_output(&lines[index + 1..], &mut parts[index + 1..]);
        }
        // Ruby quotes the line that raised, above its carets.
        if index > 0 && parts[index] == Part::Output && backtrace::is_underline(lines[index]) {
            parts[index - 1] = Part::Output;
        }
    }
    parts
}

/// Marks the paragraph that comes next, unless it is plainly more code.
fn mark_output(lines: &[&str], parts: &mut [Part]) {
    let start = lines.iter().take_while(|line| line.trim().is_empty()).count();
    let goes_on = |&index: &usize| !lines[index].trim().is_empty() && parts[index] != Part::Prose;
    let end = start + (start..lines.len()).take_while(goes_on).count();
    let is_result = lines.get(start).is_some_and(|line| line.trim_start().starts_with("=>"));
    if is_result || !lines[start..end].iter().any(|line| sentence::is_plainly_code(line)) {
        parts[start..end].fill(Part::Output);
    }
}

fn first_wish(lines: &[&str], parts: &[Part]) -> Option<String> {
    let prose = (0..lines.len()).filter(|&index| parts[index] == Part::Prose);
    let mut values = prose.filter_map(|index| {
        let below = (index + 1..lines.len()).filter(|&later| !lines[later].trim().is_empty());
        let output: Vec<&str> = below.take_while(|&it| parts[it] == Part::Output).map(|it| lines[it].trim()).collect();
        wanted_value(lines[index], &output.join(" ")).map(String::from)
    });
    values.next()
}
