//! Showing a fix, and switching between the run with it and the original.

use std::sync::Arc;

use super::{search, select};
use crate::debugger::fix::Fix;
use crate::trace::StepId;
use crate::tui::job::Job;
use crate::tui::keys::Command;
use crate::tui::look::Role;
use crate::tui::state::{App, Entry, Mended, Panel, Replay, Run, Sheet};
use crate::tui::text;

pub fn toggle(app: &mut App) {
    let item = select::item(app);
    let Some(replay) = &app.replay else { return };
    let pointed = match (&replay.panel, item) {
        (Some(Panel::Sheet(sheet)), Some(item)) => sheet.hop(item).and_then(|(_, finding)| finding),
        _ => None,
    };
    let findings = replay.run.findings();
    let wanted = pointed.or(replay.run.first_with_a_fix()).unwrap_or(0);
    let is_tried = |aside: &Replay| aside.mended.as_ref().is_some_and(|mended| mended.finding == wanted);
    if replay.mended.is_some() || app.aside.as_ref().is_some_and(is_tried) {
        switch_runs(app);
    } else if replay.run.awaits_a_search() {
        search::await_the_fix(app);
    } else if findings.is_empty() {
        app.tell("foldstep found no mistake in this run, so it has no fix to try.");
    } else {
        app.start(Job::Fix(replay.run.clone(), wanted));
    }
}

pub fn tried(app: &mut App, fixed: Option<(Arc<Run>, Mended, StepId)>) {
    let Some((run, mended, step)) = fixed.filter(|(run, ..)| !run.trace().is_empty()) else {
        return app.tell(format!("No small edit mends this. {} shows where it may have begun.", app.key(Command::Why)));
    };
    let mut replay = Replay::new(run);
    replay.go(step);
    replay.mended = Some(mended);
    app.aside = Some(replay);
    switch_runs(app);
}

fn switch_runs(app: &mut App) {
    std::mem::swap(&mut app.replay, &mut app.aside);
    app.watches.forget();
    if let Some(replay) = &mut app.replay
        && let Some(sheet) = replay.mended.as_ref().map(|mended| fix_sheet(&mended.fix))
    {
        replay.open(Panel::Sheet(sheet));
    }
}

fn fix_sheet(fix: &Fix) -> Sheet {
    let diff = fix.diff_text();
    let mut entries = vec![Entry::Prose(Role::Strong, text::capitalised(&fix.summary))];
    entries.extend(changed_lines(&diff));
    entries.push(Entry::Blank);
    for (label, role, result) in [("before", Role::Muted, &fix.before), ("after", Role::Strong, &fix.after)] {
        let labels = std::iter::once(label).chain(std::iter::repeat(""));
        entries
            .extend(labels.zip(result.lines()).map(|(label, line)| Entry::Verbatim(role, format!("{label:8}{line}"))));
    }
    let (role, mark) = if fix.verified { (Role::Good, "✓") } else { (Role::Warning, "!") };
    entries.extend([Entry::Blank, Entry::Prose(role, format!("{mark} {}", fix.verdict))]);
    Sheet { title: "Fix · tried on a copy; your file is unchanged".into(), entries, copy: Some(diff) }
}

/// With one line of context on each side, which leaves a small window room for the results.
fn changed_lines(diff: &str) -> Vec<Entry> {
    let lines: Vec<&str> = diff.lines().skip_while(|line| !line.starts_with("@@")).collect();
    let is_change = |at: usize| lines.get(at).is_some_and(|line| line.starts_with(['+', '-']));
    let entry = |(at, line): (usize, &&str)| {
        let role = match line.chars().next()? {
            '+' => Role::Added,
            '-' => Role::Removed,
            ' ' if is_change(at + 1) || is_change(at.saturating_sub(1)) => Role::Muted,
            _ => return None,
        };
        Some(Entry::Verbatim(role, (*line).to_owned()))
    };
    lines.iter().enumerate().filter_map(entry).collect()
}
