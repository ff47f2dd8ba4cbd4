//! The panel that says why: the findings, or how any value came about.

use super::{explain, select};
use crate::insight::diagnosis::{self, Contrast, Finding, Relation};
use crate::report::why::imitation_lines;
use crate::trace::{Ending, Trace};
use crate::tui::keys::Command;
use crate::tui::look::Role;
use crate::tui::state::{App, Cursor, Entry, Pane, Panel, Run, Sheet, Subject};
use crate::tui::text;

const VALUE_WIDTH: usize = 120;

/// On a value that another was computed from, it goes on to that value.
pub fn toggle(app: &mut App) {
    let source = match (app.replay.as_ref().and_then(|replay| replay.panel.as_ref()), select::item(app)) {
        (Some(Panel::Sheet(sheet)), Some(item)) => sheet.source(item).cloned(),
        _ => None,
    };
    if source.is_some() || !explain::closes(app, |panel| matches!(panel, Panel::Sheet(sheet) if sheet.hop(0).is_some()))
    {
        open(app, source.or_else(|| select::subject(app)));
    }
}

/// With no value selected, it shows the findings, or else the value of the step.
pub fn open(app: &mut App, selected: Option<Subject>) {
    let Some(replay) = &app.replay else { return };
    let why_key = app.key(Command::Why);
    let sheet = match (selected, replay.run.findings()) {
        (Some(subject), _) => origin_sheet(replay.trace(), &subject, Vec::new(), &why_key),
        (None, []) => {
            let Some(subject) = select::subject_of_step(app) else { return };
            let preface = match replay.trace().ending {
                Ending::Stopped(_) => {
                    Entry::Prose(Role::Warning, "! foldstep found no mistake before the run stopped.".into())
                }
                _ => Entry::Prose(Role::Good, "✓ foldstep found no mistake in this run.".into()),
            };
            origin_sheet(replay.trace(), &subject, vec![preface], &why_key)
        }
        (None, _) => findings_sheet(&replay.run, &app.key(Command::Fix)),
    };
    let Some(replay) = &mut app.replay else { return };
    let is_here =
        |&stop: &usize| sheet.hop(stop).is_some_and(|(hop, finding)| finding.is_some() && hop.step == replay.step);
    let here = (0..sheet.stops().len()).find(is_here);
    replay.open(Panel::Sheet(sheet));
    replay.set_cursor(Pane::Panel, here.map(|item| Cursor { item, top: 0 }));
}

fn findings_sheet(run: &Run, fix_key: &str) -> Sheet {
    let findings = run.findings();
    let mut entries = Vec::new();
    for (index, finding) in findings.iter().enumerate() {
        entries.extend((index > 0).then_some(Entry::Blank));
        entries.extend(finding_entries(index, finding));
        if let Some(fix) = run.fix(index) {
            let offer = format!("{fix_key} tries a fix on a copy: {}.", fix.summary);
            entries.extend([Entry::Blank, Entry::Prose(Role::Muted, offer)]);
        }
    }
    let title = if findings.len() > 1 { format!("Why · {} findings", findings.len()) } else { "Why".into() };
    Sheet { title, entries, copy: None }
}

fn finding_entries(index: usize, finding: &Finding) -> Vec<Entry> {
    let mut entries = vec![
        Entry::Prose(Role::Bad, format!("✗ {}", text::capitalised(&finding.title))),
        Entry::Prose(Role::Plain, finding.explanation.clone()),
        Entry::Blank,
    ];
    let mut hops = finding.chain.iter().map(|hop| Entry::Hop(hop.clone(), Some(index)));
    entries.extend(hops.by_ref());
    if let Some(Contrast { wanted, got, difference }) = &finding.contrast {
        entries.push(Entry::Blank);
        entries.push(Entry::Verbatim(Role::Good, format!("wanted  {wanted}")));
        entries.push(Entry::Verbatim(Role::Bad, format!("got     {got}")));
        entries.extend(difference.clone().map(|sentence| Entry::Prose(Role::Plain, sentence)));
    }
    if let Some(imitation) = &finding.imitation {
        entries.extend([Entry::Blank, Entry::Prose(Role::Strong, imitation.sentence.clone())]);
        let line = |(line, differs)| Entry::Verbatim(if differs { Role::Bad } else { Role::Plain }, line);
        entries.extend(imitation_lines(imitation).into_iter().map(line));
    }
    if !finding.suspects.is_empty() {
        entries.extend([Entry::Blank, Entry::Prose(Role::Strong, "The mistake could also be here:".into())]);
        entries.extend(finding.suspects.iter().map(|hop| Entry::Hop(hop.clone(), Some(index))));
    }
    entries
}

fn origin_sheet(trace: &Trace, subject: &Subject, mut entries: Vec<Entry>, why_key: &str) -> Sheet {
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
    let (conditions, ingredients): (Vec<_>, Vec<_>) = diagnosis::sources(trace, subject.value, subject.at)
        .into_iter()
        .partition(|it| it.relation == Relation::Condition);
    for (heading, sources) in [("It was computed from these", ingredients), ("These tests chose its path", conditions)]
    {
        if !sources.is_empty() {
            entries.extend([Entry::Blank, Entry::Prose(Role::Strong, format!("{heading} ({why_key} follows one):"))]);
        }
        entries.extend(sources.into_iter().map(|source| {
            let subject = Subject { name: source.name(trace), value: source.value, at: source.step, variable: None };
            Entry::Source(source.hop(trace), subject)
        }));
    }
    Sheet { title: "Why".into(), entries, copy: None }
}
