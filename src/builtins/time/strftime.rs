//! `strftime` with Ruby's directives and flags, which differ from those of C and of `jiff`.

use super::moment::Moment;

pub const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];
const WEEKDAYS: [&str; 7] = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
const WIDEST_FIELD: usize = 10_000;

pub enum Fault {
    /// The format ends inside a directive.
    Unfinished,
    TooWide,
}

pub fn strftime(moment: &Moment, format: &[u8]) -> Result<Vec<u8>, Fault> {
    let (mut text, mut rest) = (Vec::new(), format);
    while let Some(&byte) = rest.split_off_first() {
        let mut after = rest;
        let directive = if byte == b'%' { Directive::parse(&mut after)? } else { None };
        match directive.and_then(|directive| directive.render(moment)) {
            Some(field) => {
                text.extend(field.bytes());
                rest = after;
            }
            None => text.push(byte),
        }
    }
    Ok(text)
}

#[derive(Clone, Copy, Default)]
struct Directive {
    /// `-`
    unpadded: bool,
    /// `0` or `_`
    filler: Option<char>,
    /// `^`
    upcase: bool,
    /// `#`
    swap_case: bool,
    width: Option<usize>,
    colons: usize,
    letter: u8,
}

enum Field {
    /// With its usual width and filler.
    Number(i64, usize, char),
    Text(String),
    /// Short for another format.
    Format(&'static str),
}

impl Directive {
    /// What follows a `%`. `None` if it is not a directive, and so stands for itself.
    fn parse(rest: &mut &[u8]) -> Result<Option<Directive>, Fault> {
        let mut directive = Directive::default();
        directive.letter = loop {
            match (*rest.split_off_first().ok_or(Fault::Unfinished)?, directive.width) {
                (b'-', _) => directive.unpadded = true,
                (b'^', _) => directive.upcase = true,
                (b'#', _) => directive.swap_case = true,
                (b'_', _) => directive.filler = Some(' '),
                (b'0', None) => directive.filler = Some('0'),
                (b'0'..=b'9', Some(WIDEST_FIELD..)) => return Err(Fault::TooWide),
                (digit @ b'0'..=b'9', width) => {
                    directive.width = Some(width.unwrap_or(0) * 10 + usize::from(digit - b'0'))
                }
                (b':', _) if matches!(rest.first(), Some(b':' | b'z')) => directive.colons += 1,
                (b'E', _) if rest.first().is_some_and(|next| b"cCxXyY".contains(next)) => {}
                (b'O', _) if rest.first().is_some_and(|next| b"deHkIlmMSuUVwWy".contains(next)) => {}
                (letter, _) => break letter,
            }
        };
        Ok(Some(directive).filter(|_| directive.colons <= 3))
    }

    fn render(self, moment: &Moment) -> Option<String> {
        Some(match self.letter {
            b'z' => self.offset(moment),
            b'L' | b'N' => {
                let places = self.width.unwrap_or(if self.letter == b'L' { 3 } else { 9 });
                pad(&moment.decimals(places).to_string(), places, '0')
            }
            letter => match field(moment, letter)? {
                Field::Number(number, width, filler) => self.number(number, width, filler),
                Field::Text(text) => self.text(text),
                Field::Format(format) => {
                    let text = String::from_utf8(strftime(moment, format.as_bytes()).ok()?).ok()?;
                    Directive { unpadded: false, swap_case: false, ..self }.text(text)
                }
            },
        })
    }

    fn number(self, number: i64, width: usize, filler: char) -> String {
        let width = if self.unpadded { 0 } else { self.width.unwrap_or(width) };
        signed(if number < 0 { "-" } else { "" }, number.unsigned_abs(), width, self.filler.unwrap_or(filler))
    }

    fn text(self, mut text: String) -> String {
        if self.swap_case && matches!(self.letter, b'p' | b'Z') {
            text.make_ascii_lowercase();
        } else if self.upcase || self.swap_case {
            text.make_ascii_uppercase();
        }
        let width = self.width.filter(|_| !self.unpadded && !text.is_empty());
        pad(&text, width.unwrap_or(0), self.filler.unwrap_or(' '))
    }

    /// The colons choose among `+0930`, `+09:30`, `+09:30:00`, and the shortest that is exact.
    fn offset(self, moment: &Moment) -> String {
        let (west, total) = (moment.offset() < 0, u64::from(moment.offset().unsigned_abs()));
        let (minutes, seconds) = (total / 60 % 60, total % 60);
        let finer = match (self.colons, minutes, seconds) {
            (0, ..) => format!("{minutes:02}"),
            (3, 0, 0) => String::new(),
            (1, ..) | (3, _, 0) => format!(":{minutes:02}"),
            _ => format!(":{minutes:02}:{seconds:02}"),
        };
        let sign = if west || (self.unpadded && moment.zone.is_utc()) { "-" } else { "+" };
        let width = self.width.unwrap_or(0).saturating_sub(finer.len()).max(3);
        signed(sign, total / 3600, width, self.filler.unwrap_or('0')) + &finer
    }
}

fn pad(text: &str, width: usize, filler: char) -> String {
    std::iter::repeat_n(filler, width.saturating_sub(text.len())).chain(text.chars()).collect()
}

/// Zeros go after the sign, and spaces before it.
fn signed(sign: &str, magnitude: u64, width: usize, filler: char) -> String {
    match filler {
        '0' => sign.to_owned() + &pad(&magnitude.to_string(), width.saturating_sub(sign.len()), filler),
        _ => pad(&format!("{sign}{magnitude}"), width, filler),
    }
}

fn field(moment: &Moment, letter: u8) -> Option<Field> {
    date_field(moment, letter).or_else(|| time_field(moment, letter)).or_else(|| {
        Some(match letter {
            b'c' => Field::Format("%a %b %e %T %Y"),
            b'D' | b'x' => Field::Format("%m/%d/%y"),
            b'F' => Field::Format("%Y-%m-%d"),
            b'v' => Field::Format("%e-%^b-%4Y"),
            b'T' | b'X' => Field::Format("%H:%M:%S"),
            b'R' => Field::Format("%H:%M"),
            b'r' => Field::Format("%I:%M:%S %p"),
            b'n' => Field::Text("\n".into()),
            b't' => Field::Text("\t".into()),
            b'%' => Field::Text("%".into()),
            _ => return None,
        })
    })
}

fn two_digits(number: impl Into<i64>) -> Field {
    Field::Number(number.into(), 2, '0')
}

fn date_field(moment: &Moment, letter: u8) -> Option<Field> {
    let (date, weekday) = (moment.clock.date(), moment.clock.weekday());
    let month_name = MONTHS[date.month() as usize - 1];
    let day_name = WEEKDAYS[weekday.to_sunday_zero_offset() as usize];
    let full_year = |year: i64| Field::Number(year, if year < 0 { 5 } else { 4 }, '0');
    let week = |days_into_week: i8| two_digits((date.day_of_year() + 6 - i16::from(days_into_week)) / 7);
    Some(match letter {
        b'Y' => full_year(moment.year()),
        b'C' => two_digits(moment.year().div_euclid(100)),
        b'y' => two_digits(moment.year().rem_euclid(100)),
        b'm' => two_digits(date.month()),
        b'B' => Field::Text(month_name.into()),
        b'b' | b'h' => Field::Text(month_name[..3].into()),
        b'd' => two_digits(date.day()),
        b'e' => Field::Number(date.day().into(), 2, ' '),
        b'j' => Field::Number(date.day_of_year().into(), 3, '0'),
        b'A' => Field::Text(day_name.into()),
        b'a' => Field::Text(day_name[..3].into()),
        b'u' => Field::Number(weekday.to_monday_one_offset().into(), 1, '0'),
        b'w' => Field::Number(weekday.to_sunday_zero_offset().into(), 1, '0'),
        b'G' => full_year(i64::from(date.iso_week_date().year()) + moment.skipped_years),
        b'g' => two_digits(date.iso_week_date().year().rem_euclid(100)),
        b'V' => two_digits(date.iso_week_date().week()),
        b'U' => week(weekday.to_sunday_zero_offset()),
        b'W' => week(weekday.to_monday_zero_offset()),
        _ => return None,
    })
}

fn time_field(moment: &Moment, letter: u8) -> Option<Field> {
    let hour = moment.clock.hour();
    let (dial_hour, half) = ((hour + 11) % 12 + 1, if hour < 12 { "am" } else { "pm" });
    Some(match letter {
        b'H' => two_digits(hour),
        b'k' => Field::Number(hour.into(), 2, ' '),
        b'I' => two_digits(dial_hour),
        b'l' => Field::Number(dial_hour.into(), 2, ' '),
        b'M' => two_digits(moment.clock.minute()),
        b'S' => two_digits(moment.clock.second()),
        b'P' => Field::Text(half.into()),
        b'p' => Field::Text(half.to_ascii_uppercase()),
        b's' => Field::Number(moment.seconds, 1, '0'),
        b'Z' => Field::Text(moment.zone_name().unwrap_or_default()),
        _ => return None,
    })
}
