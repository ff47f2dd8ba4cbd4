//! Which names are near enough to another to be what was meant.

use strsim::{jaro_winkler, levenshtein};

/// Case and the `@` of an instance variable are the commonest slips, so they do not count.
fn plain(name: &str) -> String {
    name.replace('@', "").to_lowercase()
}

/// The names that Ruby would offer after "Did you mean?", the likeliest first.
pub fn corrections(wrong: &str, names: impl IntoIterator<Item = String>) -> Vec<String> {
    let typed = plain(wrong);
    let length = typed.chars().count();
    let least_likeness = if length > 3 { 0.8 } else { 0.77 };
    let likeness = |name: &String| jaro_winkler(&plain(name), &typed);
    let mut alike: Vec<String> = names.into_iter().filter(|it| it != wrong && likeness(it) >= least_likeness).collect();
    alike.sort_by(|one, other| likeness(other).total_cmp(&likeness(one)).then_with(|| one.cmp(other)));
    alike.dedup();

    let distance = |name: &String| levenshtein(&plain(name), &typed);
    let mistyped: Vec<String> = alike.iter().filter(|name| distance(name) <= length.div_ceil(4)).cloned().collect();
    if !mistyped.is_empty() {
        return mistyped;
    }
    alike.into_iter().filter(|name| distance(name) < length.min(plain(name).chars().count())).take(1).collect()
}
