//! Strings as quoted source text, and back.

use super::encoding;
use crate::runtime::{Call, Definer, Encoding, Res, Str, Value, Vm, class};
use crate::trace::notation;

pub fn install(string: &mut Definer) {
    string
        .method("inspect", 0, |vm, call| {
            let text = call.str(vm)?;
            vm.reserve(text.len() * 2)?;
            Ok(inspect(&text).into())
        })
        .method("dump", 0, dump)
        .method("undump", 0, undump);
}

pub fn inspect(text: &Str) -> String {
    notation::string(&text.bytes(), text.encoding() != Encoding::Utf8)
}

fn dump(vm: &mut Vm, call: &Call) -> Res {
    let text = call.str(vm)?;
    vm.reserve(text.len() * 4)?;
    let (bytes, mut out) = (text.bytes(), String::from('"'));
    for chunk in bytes.utf8_chunks() {
        let mut rest = chunk.valid();
        while text.encoding() == Encoding::Utf8
            && let Some((at, wide)) = rest.char_indices().find(|(_, c)| !c.is_ascii())
        {
            notation::escape(&mut out, &rest.as_bytes()[..at], true);
            out.push_str(&notation::unicode_escape(wide));
            rest = &rest[at + wide.len_utf8()..];
        }
        notation::escape(&mut out, rest.as_bytes(), true);
        notation::escape(&mut out, chunk.invalid(), true);
    }
    out.push('"');
    Ok(text.with_bytes(out.into()).into())
}

const NOT_WRAPPED: &str = r#"invalid dumped string; not wrapped with '"' nor '"...".force_encoding("...")' form"#;

/// Reads what `dump` wrote. An error is the message of a `RuntimeError`.
#[derive(Default)]
struct Undumper<'a> {
    rest: &'a str,
    bytes: Vec<u8>,
    has_unicode: bool,
    has_high_bytes: bool,
}

impl Undumper<'_> {
    fn take(&mut self, count: usize) -> Option<&str> {
        let (taken, rest) = self.rest.split_at_checked(count)?;
        self.rest = rest;
        Some(taken)
    }

    fn next(&mut self) -> Option<u8> {
        self.take(1)?.bytes().next()
    }

    fn read_to_quote(&mut self) -> Result<(), &'static str> {
        loop {
            match self.next().ok_or("unterminated dumped string")? {
                b'"' => return Ok(()),
                b'\\' => self.read_escape()?,
                byte => self.bytes.push(byte),
            }
            if self.has_unicode && self.has_high_bytes {
                return Err("hex escape and Unicode escape are mixed");
            }
        }
    }

    fn read_escape(&mut self) -> Result<(), &'static str> {
        match self.next().ok_or("invalid escape")? {
            byte @ (b'\\' | b'"' | b'#') => self.bytes.push(byte),
            b'e' => self.bytes.push(0x1b),
            b'u' => self.read_unicode()?,
            b'x' => {
                let byte = self.take(2).and_then(hexadecimal).ok_or("invalid hex escape")? as u8;
                self.has_high_bytes |= !byte.is_ascii();
                self.bytes.push(byte);
            }
            letter => match b"abtnvfr".iter().position(|&known| known == letter) {
                Some(position) => self.bytes.push(7 + position as u8),
                None => self.bytes.extend([b'\\', letter]),
            },
        }
        Ok(())
    }

    fn read_unicode(&mut self) -> Result<(), &'static str> {
        const INVALID: &str = "invalid Unicode escape";
        self.has_unicode = true;
        let (codes, rest) = match self.rest.strip_prefix('{') {
            Some(listed) => listed.split_once('}').ok_or(INVALID)?,
            None => self.rest.split_at_checked(4).filter(|(code, _)| hexadecimal(code).is_some()).ok_or(INVALID)?,
        };
        self.rest = rest;
        for code in codes.split_ascii_whitespace() {
            let code = hexadecimal(code).filter(|_| code.len() <= 6).ok_or(INVALID)?;
            let problem =
                if code > 0x10ffff { "invalid Unicode codepoint (too large)" } else { "invalid Unicode codepoint" };
            self.bytes.extend(char::from_u32(code).ok_or(problem)?.encode_utf8(&mut [0; 4]).bytes());
        }
        Ok(())
    }

    /// The name in a closing `.force_encoding("…")`.
    fn forced_encoding(&self) -> Result<Option<&str>, &'static str> {
        if self.rest.is_empty() {
            return Ok(None);
        }
        if self.has_unicode {
            return Err("dumped string contained Unicode escape but used force_encoding");
        }
        let call = self.rest.strip_prefix(".dup").unwrap_or(self.rest);
        let name = call.strip_prefix(".force_encoding(\"").and_then(|name| name.strip_suffix("\")"));
        name.map(Some).ok_or(NOT_WRAPPED)
    }
}

fn hexadecimal(digits: &str) -> Option<u32> {
    u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
}

fn undump(vm: &mut Vm, call: &Call) -> Res {
    let text = call.str(vm)?;
    let source = text.text();
    let refuse = |message: &str| vm.error(class::RUNTIME_ERROR, message);
    let rest = match source.strip_prefix('"') {
        _ if !text.is_ascii() => return Err(refuse("non-ASCII character detected")),
        _ if source.contains('\0') => return Err(refuse("string contains null byte")),
        rest => rest.filter(|rest| !rest.is_empty()).ok_or_else(|| refuse(NOT_WRAPPED))?,
    };
    let mut reader = Undumper { rest, ..Undumper::default() };
    reader.read_to_quote().map_err(refuse)?;
    let encoding = match reader.forced_encoding().map_err(refuse)? {
        Some(name) if encoding::is_known(name) => encoding::usable(vm, &Value::str(name))?,
        Some(_) => return Err(refuse("dumped string has unknown encoding name")),
        None if reader.has_unicode => Encoding::Utf8,
        None => text.encoding(),
    };
    Ok(Str::new(reader.bytes, encoding).into())
}
