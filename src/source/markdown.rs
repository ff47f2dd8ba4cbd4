//! Ruby in Markdown's fenced blocks.

use std::ops::Range;

use super::error::Cause;
use super::input::Draft;
use super::{lines, prompt};

const RUBY_TAGS: [&str; 7] = ["ruby", "rb", "irb", "pry", "lang-ruby", "lang-rb", "language-ruby"];
const PLAIN_TAGS: [&str; 6] = ["", "text", "txt", "plain", "console", "code"];
const OUTPUT_WORDS: [&str; 7] = ["output", "print", "result", "error", "return", "expect", "i get"];

struct Block {
    tag: String,
    indentation: usize,
    /// Indices of the lines between the fences.
    body: Range<usize>,
}

/// Empties every line that is not in a block of Ruby.
pub fn keep_fenced_ruby(draft: &mut Draft) -> Result<(), Cause> {
    if !draft.text.contains("```") && !draft.text.contains("~~~") {
        return Ok(());
    }
    let lines = lines::split(&draft.text);
    let mut blocks = blocks(&lines);
    let Some(first_fence) = blocks.first().map(|block| block.body.start - 1) else { return Ok(()) };
    if lines::is_verbatim(&lines, first_fence) || draft.is_valid() {
        return Ok(());
    }
    blocks.retain(|block| lines[block.body.clone()].iter().any(|line| !line.trim().is_empty()));
    if blocks.is_empty() {
        // The copy began after the opening fence.
        blocks.push(Block { tag: String::new(), indentation: 0, body: 0..first_fence });
    }
    let chosen = choose(&blocks, &lines, draft);
    if chosen.is_empty() {
        return Err(Cause::OtherLanguage { language: blocks[0].tag.clone(), line: blocks[0].body.start });
    }
    let mut kept = vec![""; lines.len()];
    for block in &chosen {
        block.body.clone().for_each(|index| kept[index] = lines::outdent(lines[index], block.indentation));
    }
    let starts: Vec<usize> = chosen.iter().map(|block| block.body.start + 1).collect();
    draft.replace(kept.join("\n"), format!("read as Markdown; kept the fenced Ruby at {}", lines::name(&starts)));
    Ok(())
}

/// The blocks tagged as Ruby. With none, the first plain one and later ones that do not look like its output.
fn choose<'a>(blocks: &'a [Block], lines: &[&str], draft: &Draft) -> Vec<&'a Block> {
    let tagged = |tags: &'static [&str]| blocks.iter().filter(move |block| tags.contains(&block.tag.as_str()));
    let is_session = |block: &Block| lines[block.body.clone()].iter().any(|line| prompt::strip(line).is_some());
    let is_output = |block: &Block| {
        let introduction = lines[..block.body.start - 1].iter().rfind(|line| !line.trim().is_empty());
        let introduction = introduction.map_or(String::new(), |line| line.to_lowercase());
        !block.tag.is_empty()
            || OUTPUT_WORDS.iter().any(|word| introduction.contains(word))
            || !(is_session(block) || draft.grammar.parses(&lines[block.body.clone()].join("\n")))
    };
    match tagged(&RUBY_TAGS).collect::<Vec<_>>() {
        ruby if !ruby.is_empty() => ruby,
        _ => tagged(&PLAIN_TAGS).take(1).chain(tagged(&PLAIN_TAGS).skip(1).filter(|block| !is_output(block))).collect(),
    }
}

fn blocks(lines: &[&str]) -> Vec<Block> {
    let (mut blocks, mut next) = (Vec::new(), 0);
    while let Some((index, (marks, info))) = (next..lines.len()).find_map(|index| Some((index, fence(lines[index])?))) {
        let closes =
            |line: &str| fence(line).is_some_and(|(closer, info)| closer.starts_with(marks) && info.is_empty());
        let end = (index + 1..lines.len()).find(|&later| closes(lines[later])).unwrap_or(lines.len());
        let tag = info.trim_start_matches(['{', '.']).split([' ', ':', ',', '{', '}']).next().unwrap_or("");
        blocks.push(Block {
            tag: tag.to_lowercase(),
            indentation: lines::indentation(lines[index]),
            body: index + 1..end,
        });
        next = end + 1;
    }
    blocks
}

/// A fence's marks, and the text after them.
fn fence(line: &str) -> Option<(&str, &str)> {
    let line = line.trim();
    let mark = line.chars().next().filter(|mark| matches!(mark, '`' | '~'))?;
    let (marks, info) = line.split_at(line.len() - line.trim_start_matches(mark).len());
    (marks.len() >= 3 && !info.contains('`')).then_some((marks, info.trim()))
}
