//! irb and pry sessions: what was typed stays, results become `# =>` comments, and the rest is emptied.

use std::collections::HashSet;

use super::input::Draft;
use super::{elision, lines, prompt, typography};

/// An entry is parsed again for each line that it grows by.
const MAX_ENTRY_LINES: usize = 300;

struct Session<'a> {
    lines: Vec<&'a str>,
    /// For each line that has a prompt, what follows it.
    typed: Vec<Option<&'a str>>,
    /// The variables that its entries assign.
    assigned: HashSet<&'a str>,
    draft: &'a Draft<'a>,
}

/// Returns whether the text is a transcript.
pub fn keep_entries(draft: &mut Draft) -> bool {
    let Some(session) = Session::find(draft) else { return false };
    let (kept, invalid) = session.rewrite();
    if kept.iter().all(|line| line.trim().is_empty()) && !invalid.is_empty() {
        // With nothing to run, the syntax error is what the user needs to see.
        let typed: Vec<&str> = session.typed.iter().map(|typed| typed.unwrap_or("")).collect();
        draft.replace(typed.join("\n"), "read as an irb or pry session");
        return true;
    }
    draft.replace(kept.join("\n"), "read as an irb or pry session; its `=>` lines are the expected values");
    if !invalid.is_empty() {
        draft.notices.push(format!("skipped what is not valid Ruby at {}", lines::name(&invalid)));
    }
    true
}

/// Mends code that has no prompts but has its results pasted under it.
pub fn comment_out_results(draft: &mut Draft) {
    let lines = lines::split(&draft.text);
    let Some(first) = lines.iter().position(|line| result(line).is_some()) else { return };
    if lines::is_verbatim(&lines, first) || draft.is_valid() {
        return;
    }
    let quoted = draft.grammar.quoted_spans(&draft.text);
    let mut start = 0;
    let rewrite = |line: &str| {
        let offset = start + lines::indentation(line);
        start += line.len() + 1;
        let value = result(line).filter(|_| !typography::is_quoted(&quoted, offset));
        value.map_or(line.to_owned(), |value| format!("# => {value}"))
    };
    let text = lines.into_iter().map(rewrite).collect::<Vec<_>>().join("\n");
    if text != draft.text && draft.grammar.parses(&text) {
        draft.replace(text, format!("read the `=>` lines, from line {}, as expected values", first + 1));
    }
}

/// The value in a `=>` line.
fn result(line: &str) -> Option<&str> {
    let line = line.trim_start();
    line.strip_prefix("=>").or_else(|| line.strip_prefix("=&gt;")).map(str::trim)
}

impl<'a> Session<'a> {
    fn find(draft: &'a Draft) -> Option<Session<'a>> {
        let lines = lines::split(&draft.text);
        let mut typed: Vec<_> = lines.iter().map(|line| prompt::strip(line)).collect();
        if typed.iter().all(Option::is_none) && lines.iter().any(|line| result(line).is_some()) {
            typed = lines.iter().map(|line| prompt::strip_bare(line)).collect();
        }
        let first = typed.iter().position(Option::is_some)?;
        let targets = typed.iter().flatten().filter_map(|code| Some(code.split_once('=')?.0.trim()));
        let assigned = targets.filter(|name| name.starts_with(char::is_lowercase)).collect();
        let is_session =
            !lines::is_verbatim(&lines, first) && (prompt::is_unmistakable(lines[first]) || !draft.is_valid());
        is_session.then_some(Session { lines, typed, assigned, draft })
    }

    /// The new lines, and the numbers of those where an entry with a syntax error starts.
    fn rewrite(&self) -> (Vec<String>, Vec<usize>) {
        let (mut kept, mut invalid) = (vec![String::new(); self.lines.len()], Vec::new());
        let mut next = self.keep_unprompted_start(&mut kept);
        while let Some(start) = (next..self.lines.len()).find(|&index| self.typed[index].is_some()) {
            let Some(end) = self.entry_end(start) else {
                invalid.push(start + 1);
                next = (start..self.lines.len()).find(|&index| self.typed[index].is_none()).unwrap_or(self.lines.len());
                continue;
            };
            (start..end).for_each(|index| kept[index] = self.code(index).to_owned());
            self.keep_result(start, end, &mut kept);
            next = end;
        }
        (kept, invalid)
    }

    /// Code above the first prompt is kept when it defines something, or when the copy began after a prompt.
    /// Returns the index of the first prompt.
    fn keep_unprompted_start(&self, kept: &mut [String]) -> usize {
        let prompt = self.typed.iter().position(Option::is_some).unwrap_or(0);
        let result = self.lines[..prompt].iter().position(|line| result(line).is_some());
        let above = &self.lines[..result.unwrap_or(prompt)];
        let defines = above.iter().any(|line| line.trim() == "end" || line.contains(" = "));
        if (defines || result.is_some()) && !above.is_empty() && self.parses(&above.join("\n")) {
            above.iter().zip(kept.iter_mut()).for_each(|(line, kept)| *kept = (*line).to_owned());
            self.keep_result(0, above.len(), kept);
        }
        prompt
    }

    fn code(&self, index: usize) -> &str {
        self.typed[index].unwrap_or(self.lines[index])
    }

    /// Where the entry that starts at a line becomes whole. Its later lines need not have prompts.
    fn entry_end(&self, start: usize) -> Option<usize> {
        let mut entry = String::new();
        for index in (start..self.lines.len()).take(MAX_ENTRY_LINES) {
            let follows_output = index > start && self.typed[index].is_some() && self.typed[index - 1].is_none();
            if follows_output || (self.typed[index].is_none() && result(self.lines[index]).is_some()) {
                return None;
            }
            entry = entry + self.code(index) + "\n";
            let chained = self.typed.get(index + 1).copied().flatten().is_some_and(continues_chain);
            if !chained && self.parses(&entry) {
                return Some(index + 1);
            }
        }
        None
    }

    /// An entry may use the session's variables, as in `total /2`, so on a second try they are declared first.
    fn parses(&self, entry: &str) -> bool {
        let grammar = self.draft.grammar;
        let mut entry = Draft { text: entry.into(), notices: Vec::new(), grammar };
        typography::repair(&mut entry);
        elision::remove(&mut entry);
        if entry.is_valid() {
            return true;
        }
        let used = entry.text.split(|c| !is_name_character(c)).filter(|word| self.assigned.contains(word));
        let declarations: String = used.map(|name| format!("{name} = nil\n")).collect();
        !declarations.is_empty() && grammar.parses(&(declarations + &entry.text))
    }

    /// Puts the entry's result after its last line, or on a line of its own if that one ends in a comment or heredoc.
    fn keep_result(&self, start: usize, end: usize, kept: &mut [String]) {
        let mut output = (end..self.lines.len()).take_while(|&index| self.typed[index].is_none());
        let shown = |index: usize| result(self.lines[index].trim_start().trim_start_matches(['#', ' ']));
        let Some((at, first)) = output.find_map(|index| Some((index, shown(index)?))) else { return };
        let wraps = first.is_empty() || first.ends_with([',', '[', '{', '=']);
        let more = output.map(|index| self.lines[index].trim()).take_while(|line| wraps && !line.is_empty());
        let value = std::iter::once(first).chain(more).collect::<Vec<_>>().join(" ");
        let escaped = self.lines[at].trim_start().starts_with("=&gt;");
        let value = if escaped { typography::decode_entities(value.trim()) } else { value.trim().to_owned() };
        let entry = kept[start..end].join("\n");
        if value.is_empty() || value.ends_with("...") || entry.trim().is_empty() {
            return;
        }
        let with_comment = format!("{entry} # =>");
        let quoted = self.draft.grammar.quoted_spans(&with_comment);
        if quoted.last().is_some_and(|comment| comment.start as usize == entry.len() + 1) {
            kept[end - 1] += &format!(" # => {value}");
        } else {
            kept[at] = format!("# => {value}");
        }
    }
}

fn continues_chain(code: &str) -> bool {
    code.trim_start().trim_start_matches('&').strip_prefix('.').is_some_and(|rest| !rest.starts_with('.'))
}

fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}
