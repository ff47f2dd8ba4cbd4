//! One theme file, checked and laid over those that it inherits from.

use std::collections::{BTreeMap, HashMap};

use anyhow::Result;
use ratatui::style::{Color, Modifier, Style};
use serde::Deserialize;
use serde::de::IgnoredAny;
use toml::{Spanned, Value};

use super::{colour, role};
use crate::tui::toml_file::{TomlFile, unknown};

const MODIFIERS: [(&str, Modifier); 6] = [
    ("bold", Modifier::BOLD),
    ("dim", Modifier::DIM),
    ("italic", Modifier::ITALIC),
    ("underlined", Modifier::UNDERLINED),
    ("reversed", Modifier::REVERSED),
    ("crossed-out", Modifier::CROSSED_OUT),
];

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ThemeFile {
    #[serde(rename = "version")]
    _version: Option<IgnoredAny>,
    pub inherits: Option<Spanned<String>>,
    #[serde(default)]
    palette: BTreeMap<String, Spanned<String>>,
    #[serde(default)]
    styles: BTreeMap<Spanned<String>, Value>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a colour, or a table of `fg`, `bg` and `modifiers`")]
struct Recipe {
    fg: Option<String>,
    bg: Option<String>,
    #[serde(default)]
    modifiers: Vec<String>,
}

/// Styles keep their colours' names until the end, so that a theme's palette also recolours what it inherits.
#[derive(Default)]
pub struct Layers {
    palette: HashMap<String, Color>,
    recipes: HashMap<String, Recipe>,
}

impl Layers {
    pub fn add(&mut self, theme: ThemeFile, file: &TomlFile) -> Result<()> {
        for (name, spelling) in theme.palette {
            let wrong = || file.mistake(spelling.span(), format!("`{}` is not a colour", spelling.get_ref()));
            self.palette.insert(name, colour::parse(spelling.get_ref()).ok_or_else(wrong)?);
        }
        for (scope, value) in theme.styles {
            let recipe = self.check(scope.get_ref(), value).map_err(|message| file.mistake(scope.span(), message))?;
            self.recipes.insert(scope.into_inner(), recipe);
        }
        Ok(())
    }

    /// The style of a scope, or else of its nearest parent that has one.
    pub fn style(&self, scope: &str) -> Option<Style> {
        self.cook(role::lineage(scope).find_map(|scope| self.recipes.get(scope))?).ok()
    }

    fn check(&self, scope: &str, value: Value) -> Result<Recipe, String> {
        if !role::is_scope(scope) {
            return Err(unknown("scope", scope, role::SCOPES.iter().copied()));
        }
        let recipe = match value {
            Value::String(fg) => Recipe { fg: Some(fg), ..Recipe::default() },
            table => table.try_into().map_err(|error: toml::de::Error| error.message().to_owned())?,
        };
        self.cook(&recipe).map(|_| recipe)
    }

    fn cook(&self, recipe: &Recipe) -> Result<Style, String> {
        let mut style = Style::new();
        style.fg = recipe.fg.as_deref().map(|name| self.colour(name)).transpose()?;
        style.bg = recipe.bg.as_deref().map(|name| self.colour(name)).transpose()?;
        for name in &recipe.modifiers {
            let found = MODIFIERS.iter().find(|(known, _)| known == name);
            style = style.add_modifier(found.ok_or_else(|| unknown("modifier", name, MODIFIERS.map(|row| row.0)))?.1);
        }
        Ok(style)
    }

    fn colour(&self, name: &str) -> Result<Color, String> {
        let found = self.palette.get(name).copied().or_else(|| colour::parse(name));
        found.ok_or_else(|| unknown("colour", name, self.palette.keys().map(String::as_str)))
    }
}
