//! An edit as a unified diff of the file as it is on disk, whatever was done to read it.

use std::path::{Component, Path};

use similar::{DiffTag, TextDiff};

use crate::source::Source;

const CONTEXT: usize = 2;

/// A diff that `git apply` and `patch` take, in the project's folder. Its bytes are in the file's own encoding.
pub fn between(old: &Source, new: &str) -> Vec<u8> {
    // A diff cannot describe UTF-16, or lines that end in a lone CR; it is then of the text as it was read.
    let saved = old.saved();
    let is_in_lines = !saved.contains(&0) && (saved.contains(&b'\n') || !saved.contains(&b'\r'));
    let before = if is_in_lines { saved } else { old.text().as_bytes() };
    let after = with_edit(before, old.text(), new);
    let name = header_name(old.label());
    let mut patch = format!("--- {name}\n+++ {name}\n").into_bytes();
    let diff = TextDiff::from_lines(before, &after[..]);
    // Writing to memory cannot fail.
    _ = diff.unified_diff().context_radius(CONTEXT).to_writer(&mut patch);
    patch
}

/// `git apply` drops a path's first part and `patch -p0` does not, so that part is `.`. Neither leaves its folder.
fn header_name(label: &str) -> String {
    let path = Path::new(label);
    let here = std::env::current_dir().unwrap_or_default();
    let path = path.strip_prefix(here).unwrap_or(path);
    let is_outside = path.components().any(|part| !matches!(part, Component::Normal(_) | Component::CurDir));
    let parts = path.components().filter(|part| matches!(part, Component::Normal(_)));
    let mut names: Vec<_> = parts.map(|part| part.as_os_str().to_string_lossy()).collect();
    if is_outside {
        names.drain(..names.len().saturating_sub(1));
    }
    let start = if names.len() > 1 { "./" } else { "" };
    let end = if label.contains(' ') { "\t" } else { "" };
    format!("{start}{}{end}", names.join("/"))
}

/// Reading keeps every line at its number, so the edit carries over line by line.
fn with_edit(saved: &[u8], old: &str, new: &str) -> Vec<u8> {
    let saved_lines: Vec<&[u8]> = saved.split_inclusive(|&byte| byte == b'\n').collect();
    let (old_lines, new_lines): (Vec<&str>, Vec<&str>) = (old.lines().collect(), new.lines().collect());
    let line_end: &[u8] = if saved_lines.first().is_some_and(|it| it.ends_with(b"\r\n")) { b"\r\n" } else { b"\n" };
    let is_utf8 = str::from_utf8(saved).is_ok();
    let encoded = |line: &str| match is_utf8 {
        true => line.as_bytes().to_vec(),
        false => encoding_rs::WINDOWS_1252.encode(line).0.into_owned(),
    };
    let mut lines: Vec<Vec<u8>> = Vec::new();
    for (tag, before, after) in TextDiff::from_slices(&old_lines, &new_lines).ops().iter().map(|op| op.as_tag_tuple()) {
        if tag == DiffTag::Equal {
            lines.extend(before.filter_map(|index| saved_lines.get(index)).map(|line| line.to_vec()));
            continue;
        }
        for (offset, index) in after.enumerate() {
            let replaced = Some(before.start + offset).filter(|at| before.contains(at));
            let margin = replaced.and_then(|at| margin(saved_lines.get(at)?, old_lines[at])).unwrap_or_default();
            lines.push([margin, &encoded(new_lines[index]), line_end].concat());
        }
    }
    let mut edited = Vec::new();
    for line in lines {
        if edited.last().is_some_and(|&last| last != b'\n') {
            edited.extend(line_end);
        }
        edited.extend(line);
    }
    if !saved.ends_with(b"\n") && edited.ends_with(line_end) {
        edited.truncate(edited.len() - line_end.len());
    }
    edited
}

/// What stood before the code on a line: a byte-order mark, a prompt or a line number.
fn margin<'s>(saved: &'s [u8], read: &str) -> Option<&'s [u8]> {
    let code = read.split(" # =>").next().unwrap_or(read);
    Some(&saved[..memchr::memmem::find(saved, code.as_bytes())?])
}
