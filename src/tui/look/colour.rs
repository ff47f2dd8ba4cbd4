//! Colours as themes spell them, and as the terminal can show them.

use ratatui::style::Color;

const HUES: [&str; 8] = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

const ANSI: [Color; 16] = {
    use Color::*;
    [
        Black,
        Red,
        Green,
        Yellow,
        Blue,
        Magenta,
        Cyan,
        Gray,
        DarkGray,
        LightRed,
        LightGreen,
        LightYellow,
        LightBlue,
        LightMagenta,
        LightCyan,
        White,
    ]
};

/// Reads `#rrggbb`, a number up to 255, `default`, or a name such as `red` or `bright-red`.
pub fn parse(text: &str) -> Option<Color> {
    if let Some(digits) = text.strip_prefix('#') {
        let well_formed = digits.len() == 6 && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
        return u32::from_str_radix(digits, 16).ok().filter(|_| well_formed).map(Color::from_u32);
    }
    if text == "default" {
        return Some(Color::Reset);
    }
    let (hue, offset) = text.strip_prefix("bright-").map_or((text, 0), |hue| (hue, HUES.len()));
    let named = HUES.iter().position(|name| *name == hue).map(|at| ANSI[at + offset]);
    named.or_else(|| text.parse().ok().map(Color::Indexed))
}

/// How many colours the terminal has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    Full,
    Indexed,
}

impl Depth {
    pub fn nearest(self, colour: Color) -> Color {
        match (self, colour) {
            (Depth::Indexed, Color::Rgb(red, green, blue)) => Color::Indexed(nearest_index([red, green, blue])),
            _ => colour,
        }
    }
}

fn nearest_index(wanted: [u8; 3]) -> u8 {
    let distance = |index: &u8| -> u32 {
        channels(*index).iter().zip(wanted).map(|(has, wants)| u32::from(has.abs_diff(wants)).pow(2)).sum()
    };
    // The first 16 are whatever the user made them.
    (16..=255).min_by_key(distance).unwrap_or(16)
}

/// An entry of xterm's table: a cube of six levels, then a ramp of greys.
fn channels(index: u8) -> [u8; 3] {
    if index >= 232 {
        return [8 + 10 * (index - 232); 3];
    }
    let cube = index - 16;
    [cube / 36, cube / 6 % 6, cube % 6].map(|level| if level == 0 { 0 } else { 55 + 40 * level })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_every_spelling() {
        assert_eq!(parse("#ff8000"), Some(Color::Rgb(255, 128, 0)));
        assert_eq!(parse("bright-black"), Some(Color::DarkGray));
        assert_eq!(parse("208"), Some(Color::Indexed(208)));
        assert_eq!(parse("default"), Some(Color::Reset));
        for wrong in ["#fff", "#+12345", "256", "mauve", ""] {
            assert_eq!(parse(wrong), None, "{wrong}");
        }
    }

    #[test]
    fn falls_back_on_the_nearest_of_256() {
        assert_eq!(Depth::Indexed.nearest(Color::Rgb(250, 130, 5)), Color::Indexed(208));
        assert_eq!(Depth::Indexed.nearest(Color::Rgb(28, 28, 30)), Color::Indexed(234));
    }
}
