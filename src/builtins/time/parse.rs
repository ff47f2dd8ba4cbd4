//! The text that `Time.new` accepts: a year, or all of `2024-12-25 09:30:00.5 +09:00` down to the second.

use num_rational::BigRational;

use super::calendar::Reading;
use super::moment::power_of_ten;
use super::zone::Zone;
use crate::runtime::{Res, Value, Vm};

/// What follows the year: each field's name, and what may come before it.
const FIELDS: [(&str, &[char]); 5] =
    [("mon", &['-']), ("mday", &['-']), ("hour", &[' ', 'T']), ("min", &[':']), ("sec", &[':'])];
/// An error quotes this many characters.
const EXCERPT: usize = 11;

/// The zone, if the text names one. `places` limits the fraction of a second.
pub fn reading_and_zone(vm: &mut Vm, text: &str, places: usize) -> Res<(Reading, Option<Zone>)> {
    let written = Written::scan(text).map_err(|complaint| vm.argument_error(complaint))?;
    let zone = written.zone.map(|zone| Zone::written(vm, zone)).transpose()?;
    let fields: Vec<Value> = written.fields.into_iter().map(Value::str).collect();
    let mut reading = Reading::from_arguments(vm, &fields)?;
    let decimals = &written.decimals[..places.min(written.decimals.len())];
    reading.add_to_second(BigRational::new(decimals.parse().unwrap_or_default(), power_of_ten(decimals.len())));
    Ok((reading, zone))
}

#[derive(Default)]
struct Written<'a> {
    fields: Vec<&'a str>,
    decimals: &'a str,
    zone: Option<&'a str>,
}

impl<'a> Written<'a> {
    /// The error is Ruby's message.
    fn scan(text: &'a str) -> Result<Written<'a>, String> {
        let (mut written, mut rest) = (Written::default(), text.strip_prefix(['-', '+']).unwrap_or(text));
        match take_digits(&mut rest) {
            year if year.is_empty() || text.trim_end() != text => return Err(format!("can't parse: {text:?}")),
            year if year.len() < 4 => return Err(format!("year must be 4 or more digits: {year}")),
            _ => written.fields.push(&text[..text.len() - rest.len()]),
        }
        written.scan_fields(&mut rest)?;
        let mut words = rest.split_whitespace();
        written.zone = words.next();
        match words.next() {
            Some(extra) => Err(format!("can't parse at: {extra}")),
            None if written.zone.is_none() && matches!(written.fields.len(), 2 | 3) => {
                Err("no time information".into())
            }
            None => Ok(written),
        }
    }

    fn scan_fields(&mut self, rest: &mut &'a str) -> Result<(), String> {
        let mut time_of_day = *rest;
        // From the hour to the character after the place that was reached.
        let so_far = |time_of_day: &str, rest: &str| -> String {
            time_of_day[..time_of_day.len() - rest.len()].chars().chain(rest.chars().next()).collect()
        };
        for (name, separators) in FIELDS {
            let in_time = separators == [':'];
            match rest.strip_prefix(separators) {
                Some(after) if name == "hour" && !after.starts_with(|c: char| c.is_ascii_digit()) => return Ok(()),
                Some(after) if name == "hour" => time_of_day = after,
                Some(_) => {}
                None if in_time && rest.starts_with('.') => {
                    let whole = if name == "min" { "hour" } else { "min" };
                    return Err(format!("fraction {whole} is not supported: {}", so_far(time_of_day, rest)));
                }
                None if in_time => return Err(format!("missing {name} part: {}", so_far(time_of_day, rest))),
                None => return Ok(()),
            }
            self.fields.push(take_field(rest, name)?);
        }
        if let Some(after) = rest.strip_prefix('.') {
            *rest = after;
            self.decimals = take_digits(rest);
            if self.decimals.is_empty() {
                return Err(format!("subsecond expected after dot: {}", so_far(time_of_day, rest)));
            }
        }
        Ok(())
    }
}

/// `rest` starts with the field's separator.
fn take_field<'a>(rest: &mut &'a str, name: &str) -> Result<&'a str, String> {
    let start = *rest;
    *rest = &start[1..];
    match take_digits(rest) {
        digits if digits.len() == 2 => Ok(digits),
        _ => {
            let after = if name == "hour" { String::new() } else { format!(" after '{}'", &start[..1]) };
            Err(format!("two digits {name} is expected{after}: {}", start.chars().take(EXCERPT).collect::<String>()))
        }
    }
}

fn take_digits<'a>(rest: &mut &'a str) -> &'a str {
    let (digits, others) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
    *rest = others;
    digits
}
