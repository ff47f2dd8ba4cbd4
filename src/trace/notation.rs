//! Ruby's `inspect` text for floats, strings and symbols. The builtins and the previews both use it, so they agree.

use std::fmt::Write;

use crate::syntax::regexp::unicode::is_printable;

pub fn float(x: f64) -> String {
    if !x.is_finite() {
        return if x.is_nan() {
            "NaN"
        } else if x > 0.0 {
            "Infinity"
        } else {
            "-Infinity"
        }
        .into();
    }
    if x == 0.0 || (1e-4..1e15).contains(&x.abs()) || (x.abs() > 1.0 && x.fract() != 0.0) {
        let text = x.to_string();
        return if text.contains('.') { text } else { text + ".0" };
    }
    let text = format!("{x:e}");
    let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let point = if digits.contains('.') { "" } else { ".0" };
    format!("{digits}{point}e{:+03}", exponent.parse::<i32>().unwrap_or(0))
}

/// In quotes, with escapes. Unless it is Unicode text, every byte that does not print is shown as `\xNN`.
pub fn string(bytes: &[u8], binary: bool) -> String {
    let mut out = String::with_capacity(bytes.len() + 2);
    out.push('"');
    escape(&mut out, bytes, binary);
    out.push('"');
    out
}

/// What [`string`] puts between the quotes.
pub fn escape(out: &mut String, bytes: &[u8], binary: bool) {
    for chunk in bytes.utf8_chunks() {
        let mut chars = chunk.valid().chars().peekable();
        while let Some(c) = chars.next() {
            match c {
                '"' | '\\' => out.extend(['\\', c]),
                '#' if matches!(chars.peek(), Some('{' | '$' | '@')) => out.push_str("\\#"),
                '\x07'..='\r' => out.extend(['\\', char::from(b"abtnvfr"[c as usize - 7])]),
                '\x1b' => out.push_str("\\e"),
                ' '..='~' => out.push(c),
                _ if binary => hex(out, c.encode_utf8(&mut [0; 4]).as_bytes()),
                _ if is_printable(c) => out.push(c),
                _ => out.push_str(&unicode_escape(c)),
            }
        }
        hex(out, chunk.invalid());
    }
}

pub fn unicode_escape(c: char) -> String {
    if c <= '\u{ffff}' { format!("\\u{:04X}", u32::from(c)) } else { format!("\\u{{{:X}}}", u32::from(c)) }
}

fn hex(out: &mut String, bytes: &[u8]) {
    for byte in bytes {
        _ = write!(out, "\\x{byte:02X}");
    }
}

/// A Symbol that is all ASCII is in US-ASCII, and is escaped accordingly.
fn quoted_name(name: &str) -> String {
    string(name.as_bytes(), name.is_ascii())
}

pub fn symbol(name: &str) -> String {
    if is_plain_symbol(name) { format!(":{name}") } else { format!(":{}", quoted_name(name)) }
}

/// A Symbol as a Hash key, with its colon: `name:` or `"two words":`.
pub fn symbol_key(name: &str) -> String {
    let plain = is_identifier(name.strip_suffix(['?', '!']).unwrap_or(name));
    if plain { format!("{name}:") } else { format!("{}:", quoted_name(name)) }
}

/// Whether this could name a local variable or a constant.
pub fn is_identifier(name: &str) -> bool {
    let fits = |c: char| c == '_' || c.is_ascii_alphanumeric() || (!c.is_ascii() && is_printable(c));
    name.starts_with(|c: char| !c.is_ascii_digit()) && name.chars().all(fits)
}

fn is_plain_symbol(name: &str) -> bool {
    const OPERATORS: &str = "+ - * / % ** +@ -@ ~ ! != !~ == === =~ <=> < <= > >= << >> & | ^ [] []= `";
    if let Some(global) = name.strip_prefix('$') {
        let punctuation = global.len() == 1 && "~*$?!@/\\;,.=:<>\"&`'+0".contains(global);
        let group = global.starts_with(|c| c != '0') && global.bytes().all(|b| b.is_ascii_digit());
        let option = global.strip_prefix('-').is_some_and(|letter| {
            letter.chars().count() == 1 && letter.chars().all(|c| c == '_' || c.is_alphanumeric())
        });
        return punctuation || group || option || is_identifier(global);
    }
    match name.strip_prefix("@@").or(name.strip_prefix('@')) {
        Some(variable) => is_identifier(variable),
        None => {
            is_identifier(name.strip_suffix(['?', '!', '=']).unwrap_or(name))
                || OPERATORS.split(' ').any(|operator| operator == name)
        }
    }
}
