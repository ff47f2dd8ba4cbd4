//! What Ruby's methods and operators do, in a few words each.

const GLOSSARY: &str = include_str!("glossary.txt");

/// "`select` keeps the elements for which its block is truthy".
pub fn meaning(name: &str) -> Option<String> {
    let mut rows = GLOSSARY.lines().filter_map(|line| line.split_once('\t'));
    rows.find(|(known, _)| *known == name).map(|(_, meaning)| format!("`{name}` {meaning}"))
}

/// A sentence that sets what is written against what is needed.
pub fn contrast(written: &str, needed: &str) -> String {
    match (meaning(written), meaning(needed)) {
        (Some(written), Some(needed)) => format!("{written}, but {needed}, and that is what is needed here."),
        (Some(written), None) => format!("{written}. This needs `{needed}`."),
        _ if needed.strip_suffix('!') == Some(written) => {
            format!("`{written}` returns a changed copy, but `{needed}` changes the object itself.")
        }
        _ if written.strip_suffix('!') == Some(needed) => format!(
            "`{written}` changes the object itself, and may return nil when nothing changes. `{needed}` returns a changed copy."
        ),
        _ => format!("This calls `{written}` where it needs `{needed}`."),
    }
}
