//! Which key does what. One table feeds the bindings, the help and the hints.

mod chord;
mod table;

pub use chord::Chord;
pub use table::{BINDINGS, Command, Group};

/// The default bindings with the user's laid over them.
#[derive(Clone, Debug)]
pub struct Keymap(Vec<(Chord, Command)>);

impl Default for Keymap {
    fn default() -> Keymap {
        let rows = BINDINGS.iter().flat_map(|row| row.keys.iter().map(|key| (key, row.command)));
        Keymap(rows.filter_map(|(key, command)| Some((Chord::parse(key)?, command))).collect())
    }
}

impl Keymap {
    /// Gives a command exactly these keys, taking them from any other command.
    pub fn bind(&mut self, command: Command, chords: &[Chord]) {
        self.0.retain(|(chord, bound)| *bound != command && !chords.contains(chord));
        self.0.extend(chords.iter().map(|chord| (*chord, command)));
    }

    pub fn command(&self, pressed: Chord) -> Option<Command> {
        self.0.iter().find(|(chord, _)| *chord == pressed).map(|(_, command)| *command)
    }

    /// The first is the one that hints show.
    pub fn chords(&self, wanted: Command) -> impl Iterator<Item = Chord> {
        self.0.iter().filter(move |(_, command)| *command == wanted).map(|(chord, _)| *chord)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_default_key_reaches_its_own_command() {
        let keymap = Keymap::default();
        for row in BINDINGS {
            for key in row.keys {
                assert_eq!(Chord::parse(key).and_then(|chord| keymap.command(chord)), Some(row.command), "{key}");
            }
        }
    }

    #[test]
    fn the_manual_lists_every_command_with_its_keys() {
        let manual = include_str!("../../../docs/interface.md");
        for row in BINDINGS {
            let keys: Vec<String> = row.keys.iter().map(|key| format!("`{key}`")).collect();
            let line = format!("| {} | {} | `{}` |", keys.join(" "), row.help, row.name);
            assert!(manual.contains(&line), "docs/interface.md lacks\n{line}");
        }
    }
}
