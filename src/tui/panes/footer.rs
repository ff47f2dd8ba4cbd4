//! The bottom line: a prompt, the answers to a question, or the hints.

use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use super::canvas::{self, Canvas};
use super::hints;
use crate::tui::look::Role;
use crate::tui::state::{App, Asking, Prompt, Question};
use crate::tui::text;

pub(super) fn draw(canvas: &mut Canvas, app: &App, area: Rect) {
    let choices: &[(&str, &str)] = match (&app.question, &app.prompt) {
        (Some(Question::Discard(_)), _) => &[("s", "save it"), ("d", "discard it"), ("Esc", "cancel")],
        (Some(Question::Replace(_)), _) => &[("y", "replace it"), ("n", "another name"), ("Esc", "cancel")],
        (None, Some(prompt)) => return draw_prompt(canvas, prompt, area),
        (None, None) => return canvas.line(area, hints::line(app, usize::from(area.width))),
    };
    canvas.caret = None;
    canvas.line(area, choices.iter().flat_map(|(key, label)| hints::labelled(&app.look, key, label).spans).collect());
}

fn draw_prompt(canvas: &mut Canvas, prompt: &Prompt, area: Rect) {
    let (label, advice) = match prompt.asking {
        Asking::Step => (" go to step ", ""),
        Asking::Search => (" search ", "text in any value or in the output"),
        Asking::Expression => (" ruby ", "any expression, as things were at this step"),
        Asking::Watch => (" watch ", "an expression to evaluate at every step"),
        Asking::Call => (" call ", "a line that calls one of its methods"),
        Asking::FileName => (" save as ", "a file name, such as snippet.rb"),
    };
    let (look, entered) = (canvas.look, prompt.field.text());
    canvas.line(area, look.span(label, Role::FocusedTitle).into());
    let area = canvas::indented(area, label.len() + 1);
    let (before, after) = entered.split_at(prompt.field.cursor());
    let before = text::visible(before);
    let before = text::tail(&before, usize::from(area.width).saturating_sub(1));
    let advice = if entered.is_empty() { advice } else { "" };
    let spans = [(before, Role::Plain), (after, Role::Plain), (advice, Role::Future)];
    canvas.line(area, spans.into_iter().map(|(words, role)| look.span(words, role)).collect::<Line>());
    canvas.caret = (!area.is_empty()).then(|| Position::new(area.x + text::width(before) as u16, area.y));
}
