//! Finding a theme by name or path, and resolving it to a style for each role.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use ratatui::style::Style;

use super::role::SCOPES;
use super::theme_file::{Layers, ThemeFile};
use super::{Depth, Role};
use crate::tui::text;
use crate::tui::toml_file::TomlFile;

const BUILT_IN: [(&str, &str); 5] = [
    ("dark", include_str!("../../../themes/dark.toml")),
    ("light", include_str!("../../../themes/light.toml")),
    ("high-contrast", include_str!("../../../themes/high-contrast.toml")),
    ("ansi", include_str!("../../../themes/ansi.toml")),
    ("mono", include_str!("../../../themes/mono.toml")),
];

#[derive(Clone, Debug)]
pub struct Theme {
    pub name: String,
    styles: Vec<Style>,
}

impl Theme {
    /// `name` is a path, a file in the folder of the user's themes, or a built-in theme.
    pub fn load(name: &str, user_themes: Option<&Path>) -> Result<Theme> {
        let mut finder = Finder { user_themes, seen: Vec::new() };
        let theme = finder.layers(name, Path::new(""))?.ok_or_else(|| anyhow!(no_such_theme(name)))?;
        let fallback = Finder::default().layers("mono", Path::new(""))?.unwrap_or_default();
        let style = |scope: &&str| theme.style(scope).or_else(|| fallback.style(scope)).unwrap_or_default();
        Ok(Theme { name: name.to_owned(), styles: SCOPES.iter().map(style).collect() })
    }

    /// The built-in themes other than this one, in the order in which they follow it.
    pub fn built_in_after(name: &str) -> impl Iterator<Item = Theme> {
        let mut names = BUILT_IN.map(|(name, _)| name);
        let next = names.iter().position(|known| *known == name).map_or(0, |at| at + 1);
        names.rotate_left(next);
        names.into_iter().filter(move |other| *other != name).filter_map(|other| Theme::load(other, None).ok())
    }

    pub fn style(&self, role: Role) -> Style {
        self.styles[role as usize]
    }

    pub fn at_depth(mut self, depth: Depth) -> Theme {
        for style in &mut self.styles {
            style.fg = style.fg.map(|colour| depth.nearest(colour));
            style.bg = style.bg.map(|colour| depth.nearest(colour));
        }
        self
    }
}

fn no_such_theme(name: &str) -> String {
    let names = BUILT_IN.map(|(name, _)| name).join(", ");
    format!("there is no theme `{}`; give the path of a .toml file or one of {names}", text::visible(name))
}

#[derive(Default)]
struct Finder<'a> {
    user_themes: Option<&'a Path>,
    /// A file is used once. That ends cycles, and lets the user's `dark` inherit from the built-in one.
    seen: Vec<PathBuf>,
}

impl Finder<'_> {
    fn layers(&mut self, name: &str, beside: &Path) -> Result<Option<Layers>> {
        let path = self.unseen_file(name, beside);
        let file = match (&path, BUILT_IN.iter().find(|(known, _)| *known == name)) {
            (Some(path), _) => TomlFile::read(path)?,
            (None, Some((name, text))) => TomlFile::new(*name, *text),
            (None, None) => return Ok(None),
        };
        let theme: ThemeFile = file.parse()?;
        let folder = path.as_deref().and_then(Path::parent).unwrap_or(beside);
        let mut layers = match &theme.inherits {
            Some(parent) => self.layers(parent.get_ref(), folder)?.ok_or_else(|| {
                file.mistake(parent.span(), format!("`{}` is not a theme that this one can inherit", parent.get_ref()))
            })?,
            None => Layers::default(),
        };
        layers.add(theme, &file)?;
        Ok(Some(layers))
    }

    fn unseen_file(&mut self, name: &str, beside: &Path) -> Option<PathBuf> {
        let is_path = name.ends_with(".toml") || name.contains(std::path::is_separator);
        let path = if is_path { beside.join(name) } else { self.user_themes?.join(format!("{name}.toml")) };
        let identity = path.canonicalize().ok().filter(|real| real.is_file() && !self.seen.contains(real))?;
        self.seen.push(identity);
        Some(path)
    }
}

#[cfg(test)]
mod tests {
    use ratatui::style::{Color, Modifier};

    use super::*;

    fn user_theme(name: &str, text: &str) -> Result<Theme> {
        let folder = tempfile::tempdir()?;
        std::fs::write(folder.path().join(format!("{name}.toml")), text)?;
        Theme::load(name, Some(folder.path()))
    }

    fn mistake(text: &str) -> String {
        let message = user_theme("mine", text).unwrap_err().to_string();
        message.split_once("mine.toml:").unwrap().1.lines().next().unwrap().to_owned()
    }

    #[test]
    fn every_built_in_theme_loads() {
        let names: Vec<String> = Theme::built_in_after("light").map(|theme| theme.name).collect();
        assert_eq!(names, ["high-contrast", "ansi", "mono", "dark"]);
        assert!(Theme::load("light", None).is_ok());
    }

    #[test]
    fn the_default_theme_names_every_scope() {
        for scope in SCOPES {
            assert!(BUILT_IN[0].1.contains(&format!("\"{scope}\" =")), "{scope}");
        }
    }

    #[test]
    fn a_palette_recolours_inherited_styles() {
        let theme = user_theme("dark", "inherits = 'dark'\n[palette]\nviolet = '#010203'").unwrap();
        assert_eq!(theme.style(Role::Keyword).fg, Some(Color::Rgb(1, 2, 3)));
    }

    #[test]
    fn a_missing_scope_takes_its_parent_and_then_the_colourless_style() {
        let theme = user_theme("mine", "[styles]\nsyntax = 'green'").unwrap();
        assert_eq!(theme.style(Role::Member).fg, Some(Color::Green));
        assert_eq!(theme.style(Role::StepExpression), Style::new().add_modifier(Modifier::REVERSED));
    }

    #[test]
    fn mistakes_name_their_line() {
        let misspelt = mistake("[styles]\n'syntax.keywrd' = 'red'");
        assert_eq!(misspelt, "2: unknown scope `syntax.keywrd`; did you mean `syntax.keyword`?");
        assert_eq!(mistake("\n[palette]\nink = '#12'"), "3: `#12` is not a colour");
        assert_eq!(mistake("[styles]\nui = { bg = 'paper' }"), "2: unknown colour `paper`");
        assert_eq!(mistake("inherits = 'mine'"), "1: `mine` is not a theme that this one can inherit");
        assert_eq!(mistake("glow = 1\nversion = 2"), "2: this foldstep reads version 1 of the format, not 2");
    }
}
