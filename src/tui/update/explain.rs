//! The commands that open a panel: why, the fix, the lists of folds and examples, the pipeline, and a value's tree.

use std::sync::Arc;

use super::select;
use crate::insight::diagnosis::{self, Finding};
use crate::insight::pipeline::Pipeline;
use crate::trace::{Ending, StepId, Trace};
use crate::tui::job::Job;
use crate::tui::keys::Command;
use crate::tui::look::Role;
use crate::tui::state::{App, Cursor, Entry, Mended, Pane, Panel, Replay, Run, Sheet, Subject, Tree};
use crate::tui::text;

const VALUE_WIDTH: usize = 120;

/// Closes the panel if it is of this kind, so that the key that opened it also closes it.
fn closes(app: &mut App, is_kind: fn(&mut Panel) -> bool) -> bool {
    app.replay.as_mut().is_some_and(|replay| replay.panel.take_if(is_kind).is_some())
}

pub fn why(app: &mut App) {
    if closes(app, |panel| matches!(panel, Panel::Sheet(sheet) if sheet.hop(0).is_some())) {
        return;
    }
    let (selected, current) = (select::subject(app), select::subject_of_step(app));
    let Some(replay) = &app.replay else { return };
    let sheet = match (selected, replay.run.findings()) {
        (Some(subject), _) => origin_sheet(replay.trace(), &subject, Vec::new()),
        (None, []) => {
            let Some(subject) = current else { return };
            let preface = match replay.trace().ending {
                Ending::Stopped(_) => {
                    Entry::Prose(Role::Warning, "! foldstep found no mistake before the run stopped.".into())
                }
                _ => Entry::Prose(Role::Good, "✓ foldstep found no mistake in this run.".into()),
            };
            origin_sheet(replay.trace(), &subject, vec![preface])
        }
        (None, findings) => findings_sheet(findings, &app.key(Command::Fix)),
    };
    let Some(replay) = &mut app.replay else { return };
    let stops = 0..sheet.stops().len();
    let here = stops
        .into_iter()
        .find(|&stop| sheet.hop(stop).is_some_and(|(hop, finding)| finding.is_some() && hop.step == replay.step));
    replay.open(Panel::Sheet(sheet));
    replay.set_cursor(Pane::Panel, here.map(|item| Cursor { item, top: 0 }));
}

fn findings_sheet(findings: &[Finding], fix_key: &str) -> Sheet {
    let mut entries = Vec::new();
    for (index, finding) in findings.iter().enumerate() {
        entries.extend((index > 0).then_some(Entry::Blank));
        entries.push(Entry::Prose(Role::Bad, format!("✗ {}", text::capitalised(&finding.title))));
        entries.push(Entry::Prose(Role::Plain, finding.explanation.clone()));
        entries.push(Entry::Blank);
        entries.extend(finding.chain.iter().map(|hop| Entry::Hop(hop.clone(), Some(index))));
        if !finding.mends.is_empty() {
            let offer = format!("{fix_key} tries a fix on a copy of the snippet.");
            entries.extend([Entry::Blank, Entry::Prose(Role::Muted, offer)]);
        }
    }
    let title = if findings.len() > 1 { format!("Why · {} findings", findings.len()) } else { "Why".into() };
    Sheet { title, entries, copy: None }
}

fn origin_sheet(trace: &Trace, subject: &Subject, mut entries: Vec<Entry>) -> Sheet {
    let shown = trace.preview(subject.value.datum, subject.at, VALUE_WIDTH);
    let hops = diagnosis::origin(trace, subject.value);
    let heading = if hops.is_empty() { "No step made it." } else { "It came this way:" };
    entries.push(Entry::Prose(Role::Strong, format!("{} is {shown}. {heading}", text::capitalised(&subject.name))));
    entries.extend(hops.into_iter().map(|hop| Entry::Hop(hop, None)));
    let changes = subject.value.object().map_or_else(Vec::new, |object| diagnosis::changes(trace, object, subject.at));
    if !changes.is_empty() {
        entries.extend([Entry::Blank, Entry::Prose(Role::Strong, "It was changed in place:".into())]);
        entries.extend(changes.into_iter().map(|hop| Entry::Hop(hop, None)));
    }
    Sheet { title: "Why".into(), entries, copy: None }
}

pub fn fix(app: &mut App) {
    let item = select::item(app);
    let Some(replay) = &app.replay else { return };
    let pointed = match (&replay.panel, item) {
        (Some(Panel::Sheet(sheet)), Some(item)) => sheet.hop(item).and_then(|(_, finding)| finding),
        _ => None,
    };
    let findings = replay.run.findings();
    let wanted = pointed.or_else(|| findings.iter().position(|finding| !finding.mends.is_empty())).unwrap_or(0);
    let is_tried = |aside: &Replay| aside.mended.as_ref().is_some_and(|mended| mended.finding == wanted);
    if replay.mended.is_some() || app.aside.as_ref().is_some_and(is_tried) {
        switch_runs(app);
    } else if findings.is_empty() {
        app.tell("foldstep found no mistake in this run, so it has no fix to try.");
    } else {
        app.start(Job::Fix(replay.run.clone(), wanted));
    }
}

pub fn fixed(app: &mut App, fixed: Option<(Arc<Run>, Mended, StepId)>) {
    let Some((run, mended, step)) = fixed.filter(|(run, ..)| !run.trace().is_empty()) else {
        return app.tell(format!("There is no usual fix for this. {} shows where it began.", app.key(Command::Why)));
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
        && let Some(sheet) = replay.mended.as_ref().map(fix_sheet)
    {
        replay.open(Panel::Sheet(sheet));
    }
}

fn fix_sheet(mended: &Mended) -> Sheet {
    let mut entries = vec![Entry::Prose(Role::Strong, text::capitalised(&mended.summary))];
    entries.extend(changed_lines(&mended.diff));
    entries.push(Entry::Blank);
    for (label, role, result) in [("before", Role::Muted, &mended.before), ("after", Role::Strong, &mended.after)] {
        let labels = std::iter::once(label).chain(std::iter::repeat(""));
        entries
            .extend(labels.zip(result.lines()).map(|(label, line)| Entry::Verbatim(role, format!("{label:8}{line}"))));
    }
    let (role, verdict) = match mended.verified {
        true => (Role::Good, "✓ Verified: the finding is gone. Check that the new result is right."),
        false => (Role::Warning, "! Not verified: the finding is still there, or something else went wrong."),
    };
    entries.extend([Entry::Blank, Entry::Prose(role, verdict.into())]);
    Sheet { title: "Fix · tried on a copy; your file is unchanged".into(), entries, copy: Some(mended.diff.clone()) }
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

pub fn folds(app: &mut App) {
    if closes(app, |panel| matches!(panel, Panel::Folds)) {
        return;
    }
    match app.replay.as_mut().filter(|replay| replay.table().is_some()) {
        Some(replay) => replay.open(Panel::Folds),
        None => app.tell("This run has no folds, iterators or loops."),
    }
}

pub fn examples(app: &mut App) {
    if closes(app, |panel| matches!(panel, Panel::Examples)) {
        return;
    }
    match app.replay.as_mut().filter(|replay| !replay.trace().examples.is_empty()) {
        Some(replay) => replay.open(Panel::Examples),
        None => app.tell("This run has no specs or tests."),
    }
}

pub fn pipeline(app: &mut App) {
    if !closes(app, |panel| matches!(panel, Panel::Pipeline(_)))
        && let Some(replay) = &app.replay
    {
        app.start(Job::Pipeline(replay.run.clone(), replay.step));
    }
}

pub fn show_pipeline(app: &mut App, pipeline: Option<Pipeline>) {
    match (pipeline, &mut app.replay) {
        (Some(pipeline), Some(replay)) => replay.open(Panel::Pipeline(pipeline)),
        _ => app.tell("There is no chain here. The pipeline view is for calls such as `list.select { }.map { }`."),
    }
}

pub fn view(app: &mut App) {
    if !closes(app, |panel| matches!(panel, Panel::Value(..)))
        && let Some(subject) = select::subject(app).or_else(|| select::subject_of_step(app))
        && let Some(replay) = &mut app.replay
    {
        let tree = Tree::of(&subject);
        replay.open(Panel::Value(subject, tree));
    }
}
