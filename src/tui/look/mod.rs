//! How the interface looks: themes, their colours, and the ASCII-only mode.

pub mod ascii;
mod colour;
mod role;
mod theme;
mod theme_file;

use ratatui::style::Style;
use ratatui::text::{Line, Span};

pub use colour::Depth;
pub use role::Role;
pub use theme::Theme;

use super::text;

/// The themes that `t` cycles through, and the one in use.
#[derive(Clone)]
pub struct Look {
    themes: Vec<Theme>,
    current: usize,
    depth: Depth,
    pub ascii: bool,
}

impl Look {
    pub fn new(theme: Theme, depth: Depth, ascii: bool) -> Look {
        Look { themes: vec![theme.at_depth(depth)], current: 0, depth, ascii }
    }

    pub fn style(&self, role: Role) -> Style {
        self.themes[self.current].style(role)
    }

    /// Any text, made safe to draw.
    pub fn span(&self, text: impl AsRef<str>, role: Role) -> Span<'static> {
        Span::styled(text::visible(text.as_ref()), self.style(role))
    }

    /// A sentence in which `code` stands out. The backticks stay, since one may be part of the user's own value.
    pub fn prose(&self, mut sentence: &str, role: Role) -> Line<'static> {
        let mut line = Line::default();
        while let Some((before, rest)) = sentence.split_once('`')
            && let Some((code, after)) = rest.split_once('`')
        {
            line.extend([self.span(before, role), self.span(format!("`{code}`"), Role::Code)]);
            sentence = after;
        }
        line + self.span(sentence, role)
    }

    /// Moves on to the next theme and gives its name. The others are only parsed now, to keep start-up short.
    pub fn cycle(&mut self) -> &str {
        if let [first] = &self.themes[..] {
            let others: Vec<Theme> = Theme::built_in_after(&first.name).collect();
            self.themes.extend(others.into_iter().map(|theme| theme.at_depth(self.depth)));
        }
        self.current = (self.current + 1) % self.themes.len();
        &self.themes[self.current].name
    }
}
