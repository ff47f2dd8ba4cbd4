//! A syntax error, with its line and a caret.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::visible;
use crate::debugger::InvalidSyntax;

pub fn render(invalid: &InvalidSyntax, colour: bool) -> String {
    let InvalidSyntax { source, error } = invalid;
    let text = source.text();
    let start = text.floor_char_boundary((error.span.start as usize).min(text.trim_end().len()));
    let line = source.line_of(start as u32);
    let span = source.line_span(line).range();
    let end = text.floor_char_boundary((error.span.end as usize).clamp(start, span.end));
    let shown = |until: usize| visible::lines(&text[span.start..until]);
    let excerpt = Snippet::source(shown(span.end))
        .line_start(line as usize)
        .path(visible::line(source.label()))
        .annotation(AnnotationKind::Primary.span(shown(start).len()..shown(end).len()));
    let kind = if error.is_limit { "stopped" } else { "syntax error" };
    let help = error.help.as_deref().map(|help| Level::HELP.message(visible::lines(help)));
    let title = Level::ERROR.with_name(kind).primary_title(visible::lines(&error.message));
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    renderer.render(&[title.element(excerpt).elements(help)])
}
