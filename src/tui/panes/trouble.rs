//! What shows when there is no run to step through: a syntax error with its caret, or a snippet without steps.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::Slot;
use super::canvas::Canvas;
use super::code::{self, Painter};
use super::view::{Row, View};
use crate::debugger::{InvalidSyntax, LoadError};
use crate::report::ending;
use crate::source::{Source, Span};
use crate::syntax;
use crate::trace::Ending;
use crate::tui::keys::Command;
use crate::tui::look::{Look, Role};
use crate::tui::state::{App, Listing, Run, Trouble};
use crate::tui::text;

pub(super) fn draw(canvas: &mut Canvas, app: &App, area: Rect) {
    let Some(trouble) = &app.trouble else { return };
    let (look, slot) = (&app.look, Slot::new(area, app.area));
    let (width, height) = (usize::from(slot.inner.width), usize::from(slot.inner.height));
    let paragraph =
        |words: &str, role| text::hang(vec![text::spaces(1)], &look.prose(words, role), width.saturating_sub(1));
    let (title, mut lines) = match trouble {
        Trouble::NotLoaded(error) => ("It cannot run", paragraph(&format!("✗ {}", headline(error)), Role::Bad)),
        Trouble::NoSteps(run) => ("Nothing to step through", paragraph(&without_steps(run), Role::Strong)),
    };
    let saving = if app.document.as_ref().is_some_and(|it| it.path().is_some()) {
        " It runs again whenever it is saved."
    } else {
        ""
    };
    lines.extend(paragraph(&format!("Press {} to edit it.{saving}", app.key(Command::Edit)), Role::Muted));
    lines.push(Line::default());
    let room = height.saturating_sub(lines.len() + 1);
    lines.extend(match trouble {
        Trouble::NotLoaded(LoadError::Syntax(invalid, _)) => {
            around(look, &invalid.source, Some(marked(invalid)), width, room)
        }
        Trouble::NotLoaded(LoadError::Unreadable(_)) => Vec::new(),
        Trouble::NoSteps(run) => around(look, run.source(0), None, width, room),
    });
    let view = View { rows: lines.into_iter().map(Row::plain).collect(), ..View::default() };
    canvas.pane(slot, &view.titled(title, ""), true);
}

pub fn headline(error: &LoadError) -> String {
    let sentence = |words: &str| text::capitalised(words.trim_end_matches('.')) + ".";
    match error {
        LoadError::Unreadable(message) => format!("{}.", message.trim_end_matches('.')),
        LoadError::Syntax(invalid @ InvalidSyntax { source, error }, _) => {
            let kind = if error.is_limit { "Past a limit" } else { "Syntax error" };
            let help = error.help.as_deref().map_or_else(String::new, |help| format!(" {}", sentence(help)));
            let line = source.line_of(marked(invalid).start);
            let is_one_of_many = source.label() != source.name() || source.label().contains('/');
            let file = if is_one_of_many { format!(" of {}", source.label()) } else { String::new() };
            sentence(&format!("{kind} on line {line}{file}: {}", error.message)) + &help
        }
    }
}

fn without_steps(run: &Run) -> String {
    let trace = run.trace();
    let outcome = match (&trace.ending, trace.last_value) {
        (Ending::Raised(uncaught), _) => format!("It raised {}: {}", uncaught.class, uncaught.message),
        (Ending::Stopped(_), _) => ending::stop_message(trace).unwrap_or_default(),
        (_, Some(last)) => format!("Its last value is {}.", trace.preview(trace.val(last).datum, 0, 200)),
        _ => String::new(),
    };
    format!("The snippet made no steps. {outcome} {}", run.recording.notices.join("; "))
}

/// The error's line, and the caret under it.
pub fn excerpt(look: &Look, error: &LoadError, width: usize) -> Vec<Line<'static>> {
    let LoadError::Syntax(invalid, _) = error else { return Vec::new() };
    around(look, &invalid.source, Some(marked(invalid)), width, 1)
}

/// An error at the end of the input is shown after the last thing written.
fn marked(InvalidSyntax { source, error }: &InvalidSyntax) -> Span {
    let start = error.span.start.min(source.text().trim_end().len() as u32);
    Span { start, end: error.span.end.max(start) }
}

fn around(look: &Look, source: &Source, error: Option<Span>, width: usize, rows: usize) -> Vec<Line<'static>> {
    let gutter = code::digits(source) + 4;
    let listing = Listing::new(source, source.line_count(), width.saturating_sub(gutter + 1).max(12), |_| 0);
    let painter = Painter { look, source, tokens: &syntax::highlight(source.text()), marks: Vec::new() };
    let wrong = error.map(|span| listing.row_of(span.start));
    let top = wrong.unwrap_or(0).saturating_sub(rows * 2 / 3).min(listing.rows.len().saturating_sub(rows));
    let mut lines = Vec::new();
    for (index, &row) in listing.rows.iter().enumerate().skip(top).take(rows) {
        let start = [text::spaces(2), painter.number(row, Role::LineNumber), text::spaces(2)];
        lines.push(start.into_iter().chain(painter.code(row).spans).collect());
        if let Some(span) = error.filter(|_| wrong == Some(index)) {
            let (from, to) = (painter.column(row, span.start), painter.column(row, span.end));
            lines.push(
                vec![text::spaces(gutter + from), look.span("^".repeat(to.saturating_sub(from).max(1)), Role::Bad)]
                    .into(),
            );
        }
    }
    lines
}
