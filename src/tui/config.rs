//! The user's preferences: flags first, then `NO_COLOR`, then the config file, then what the terminal suggests.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::Result;
use serde::Deserialize;
use serde::de::IgnoredAny;
use toml::{Spanned, Value};

use super::keys::{BINDINGS, Chord, Keymap};
use super::look::{Depth, Look, Theme};
use super::toml_file::{TomlFile, unknown};

pub struct Preferences {
    pub look: Look,
    pub keymap: Keymap,
    pub mouse: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ConfigFile {
    #[serde(rename = "version")]
    _version: Option<IgnoredAny>,
    theme: Option<Spanned<String>>,
    ascii: Option<bool>,
    mouse: Option<bool>,
    #[serde(default)]
    keys: BTreeMap<Spanned<String>, Value>,
}

/// What the process's surroundings say about the user and the terminal.
#[derive(Default)]
pub struct Environment {
    folder: Option<PathBuf>,
    no_colour: bool,
    true_colour: bool,
    few_colours: bool,
    legacy_encoding: bool,
}

impl Environment {
    pub fn detect() -> Environment {
        let variable = |name: &str| std::env::var(name).ok().filter(|value| !value.is_empty());
        let term = variable("TERM").unwrap_or_default();
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(variable).unwrap_or_default();
        Environment {
            folder: (variable("FOLDSTEP_CONFIG_DIR").map(PathBuf::from))
                .or_else(|| Some(dirs::config_dir()?.join("foldstep"))),
            no_colour: variable("NO_COLOR").is_some(),
            true_colour: matches!(variable("COLORTERM").as_deref(), Some("truecolor" | "24bit")) || cfg!(windows),
            few_colours: matches!(&*term, "linux" | "ansi" | "screen" | "xterm-color") || term.starts_with("vt"),
            legacy_encoding: locale.split_once('.').is_some_and(|(_, set)| !set.to_lowercase().starts_with("utf")),
        }
    }
}

impl Preferences {
    pub fn load(theme_flag: Option<&str>, ascii_flag: bool, environment: &Environment) -> Result<Preferences> {
        let folder = environment.folder.as_deref();
        let file = match folder.map(|folder| folder.join("config.toml")).filter(|path| path.is_file()) {
            Some(path) => TomlFile::read(&path)?,
            None => TomlFile::new("config.toml", ""),
        };
        let config: ConfigFile = file.parse()?;
        let themes = folder.map(|folder| folder.join("themes"));
        let load = |name: &str| Theme::load(name, themes.as_deref());
        let theme = match (theme_flag, &config.theme) {
            (Some(name), _) => load(name)?,
            _ if environment.no_colour => Theme::load("mono", None)?,
            (None, Some(name)) => load(&beside(folder, name.get_ref()))
                .map_err(|error| file.mistake(name.span(), error.to_string().lines().next().unwrap_or("")))?,
            (None, None) => load(if environment.few_colours && !environment.true_colour { "ansi" } else { "dark" })?,
        };
        let depth = if environment.true_colour { Depth::Full } else { Depth::Indexed };
        let ascii = ascii_flag || config.ascii.unwrap_or(environment.legacy_encoding);
        let keymap = keymap(&config.keys, &file)?;
        Ok(Preferences { look: Look::new(theme, depth, ascii), keymap, mouse: config.mouse.unwrap_or(true) })
    }
}

/// A theme's path in the config is relative to the config.
fn beside(folder: Option<&Path>, theme: &str) -> String {
    match folder {
        Some(folder) if theme.ends_with(".toml") => folder.join(theme).to_string_lossy().into_owned(),
        _ => theme.to_owned(),
    }
}

fn keymap(rows: &BTreeMap<Spanned<String>, Value>, file: &TomlFile) -> Result<Keymap> {
    let mut keymap = Keymap::default();
    let mut taken = Vec::new();
    let mut rows: Vec<_> = rows.iter().collect();
    rows.sort_by_key(|(name, _)| name.span().start);
    for (name, keys) in rows {
        let wrong = |message: String| file.mistake(name.span(), message);
        let Some(row) = BINDINGS.iter().find(|row| row.name == name.get_ref()) else {
            return Err(wrong(unknown("command", name.get_ref(), BINDINGS.iter().map(|row| row.name))));
        };
        let keys = keys.as_array().map_or(std::slice::from_ref(keys), Vec::as_slice);
        let chords: Vec<Chord> = keys.iter().map(|key| chord(key, &taken)).collect::<Result<_, _>>().map_err(wrong)?;
        keymap.bind(row.command, &chords);
        taken.extend(chords);
    }
    Ok(keymap)
}

fn chord(key: &Value, taken: &[Chord]) -> Result<Chord, String> {
    match key.as_str().and_then(Chord::parse) {
        None => Err(format!("{key} is not a key; keys look like \"n\", \"right\", \"f5\" and \"ctrl-n\"")),
        Some(Chord::INTERRUPT) => Err(format!("{key} always stops or quits, and cannot be bound")),
        Some(chord) if taken.contains(&chord) => Err(format!("{key} is bound twice")),
        Some(chord) => Ok(chord),
    }
}

#[cfg(test)]
mod tests {
    use super::super::keys::Command;
    use super::super::look::Role;
    use super::*;

    fn load(config: &str, theme_flag: Option<&str>, no_colour: bool) -> Result<Preferences> {
        let folder = tempfile::tempdir()?;
        std::fs::write(folder.path().join("config.toml"), config)?;
        let environment = Environment { folder: Some(folder.path().into()), no_colour, ..Environment::default() };
        Preferences::load(theme_flag, false, &environment)
    }

    fn mistake(config: &str) -> String {
        let message = load(config, None, false).err().unwrap().to_string();
        message.split_once("config.toml:").unwrap().1.lines().next().unwrap().to_owned()
    }

    #[test]
    fn a_binding_replaces_the_defaults_and_takes_its_key() {
        let keymap = load("[keys]\nstep = ['n', 'ctrl-n']\nquit = 'Q'", None, false).unwrap().keymap;
        let command = |key| keymap.command(Chord::parse(key).unwrap());
        assert_eq!(
            [command("n"), command("ctrl-n"), command("Q")],
            [Command::Step, Command::Step, Command::Quit].map(Some)
        );
        assert_eq!([command("l"), command("q")], [None, None]);
    }

    #[test]
    fn no_color_beats_the_config_and_the_flag_beats_both() {
        let background =
            |flag, no_colour| load("theme = 'light'", flag, no_colour).unwrap().look.style(Role::Screen).bg;
        assert_eq!(background(None, true), None);
        assert_eq!(background(Some("light"), true), background(None, false));
        assert_ne!(background(Some("dark"), false), background(None, false));
    }

    #[test]
    fn mistakes_name_their_line() {
        assert_eq!(mistake("[keys]\n\nstpe = 'n'"), "3: unknown command `stpe`; did you mean `step`?");
        assert_eq!(mistake("[keys]\nwhy = 'n'\nstep = 'n'"), "3: \"n\" is bound twice");
        assert!(mistake("[keys]\nstep = 'hyper-n'").starts_with("2: \"hyper-n\" is not a key"));
        assert!(mistake("\ntheme = 'sepia'").starts_with("2: there is no theme `sepia`"));
        assert!(mistake("ascii = true\nthem = 'dark'").starts_with("2: unknown field `them`"));
        assert!(mistake("ascii = true\nmouse = ").starts_with("2: "));
    }
}
