//! A key with its modifiers: as pressed, as spelt in the config, and as shown in hints.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Chord {
    pub code: KeyCode,
    modifiers: KeyModifiers,
}

/// The config's name and the label on screen.
const NAMED: [(KeyCode, &str, &str); 15] = [
    (KeyCode::Left, "left", "Left"),
    (KeyCode::Right, "right", "Right"),
    (KeyCode::Up, "up", "Up"),
    (KeyCode::Down, "down", "Down"),
    (KeyCode::Home, "home", "Home"),
    (KeyCode::End, "end", "End"),
    (KeyCode::PageUp, "pageup", "PgUp"),
    (KeyCode::PageDown, "pagedown", "PgDn"),
    (KeyCode::Tab, "tab", "Tab"),
    (KeyCode::Enter, "enter", "Enter"),
    (KeyCode::Esc, "esc", "Esc"),
    (KeyCode::Backspace, "backspace", "Backspace"),
    (KeyCode::Delete, "delete", "Del"),
    (KeyCode::Insert, "insert", "Ins"),
    (KeyCode::Char(' '), "space", "Space"),
];

const ARROWS: [(KeyCode, &str); 4] =
    [(KeyCode::Left, "←"), (KeyCode::Right, "→"), (KeyCode::Up, "↑"), (KeyCode::Down, "↓")];

const MODIFIERS: [(KeyModifiers, &str, &str); 3] = [
    (KeyModifiers::CONTROL, "ctrl-", "Ctrl-"),
    (KeyModifiers::ALT, "alt-", "Alt-"),
    (KeyModifiers::SHIFT, "shift-", "Shift-"),
];

impl Chord {
    /// It always stops or quits, whatever the config says.
    pub const INTERRUPT: Chord = Chord { code: KeyCode::Char('c'), modifiers: KeyModifiers::CONTROL };

    /// Terminals disagree on whether a capital or a back tab also reports Shift.
    fn new(code: KeyCode, modifiers: KeyModifiers) -> Chord {
        match code {
            KeyCode::BackTab => Chord { code: KeyCode::Tab, modifiers: modifiers | KeyModifiers::SHIFT },
            KeyCode::Char(c) if modifiers.contains(KeyModifiers::SHIFT) => {
                Chord { code: KeyCode::Char(c.to_ascii_uppercase()), modifiers: modifiers - KeyModifiers::SHIFT }
            }
            _ => Chord { code, modifiers },
        }
    }

    /// Reads `n`, `N`, `right`, `f5`, `ctrl-r`, `shift-tab` and the like.
    pub fn parse(mut spelling: &str) -> Option<Chord> {
        let mut modifiers = KeyModifiers::NONE;
        while let Some((modifier, prefix, _)) = MODIFIERS.iter().find(|(_, prefix, _)| spelling.starts_with(prefix)) {
            modifiers |= *modifier;
            spelling = &spelling[prefix.len()..];
        }
        let named = || NAMED.iter().find(|(_, name, _)| *name == spelling).map(|row| row.0);
        let function = || spelling.strip_prefix('f')?.parse().ok().filter(|n| (1..=24).contains(n)).map(KeyCode::F);
        let code = spelling.parse().ok().map(KeyCode::Char).or_else(named).or_else(function)?;
        Some(Chord::new(code, modifiers))
    }

    /// The character that this types, if it types one.
    pub fn typed(self) -> Option<char> {
        self.code.as_char().filter(|_| self.modifiers.is_empty())
    }

    pub fn label(self, ascii: bool) -> String {
        let held = MODIFIERS.iter().filter(|row| self.modifiers.contains(row.0)).map(|row| row.2);
        let arrow = ARROWS.iter().find(|row| !ascii && row.0 == self.code).map(|row| row.1);
        let named = arrow.or_else(|| NAMED.iter().find(|row| row.0 == self.code).map(|row| row.2));
        let key = match (named, self.code) {
            (Some(name), _) => name.to_owned(),
            (None, KeyCode::Char(c)) if self.modifiers == KeyModifiers::CONTROL => c.to_uppercase().collect(),
            (None, code) => code.to_string(),
        };
        held.collect::<String>() + &key
    }
}

impl From<KeyEvent> for Chord {
    fn from(key: KeyEvent) -> Chord {
        Chord::new(key.code, key.modifiers)
    }
}

impl From<Chord> for KeyEvent {
    fn from(chord: Chord) -> KeyEvent {
        KeyEvent::new(chord.code, chord.modifiers)
    }
}
