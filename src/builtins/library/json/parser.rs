//! JSON text to Ruby values, with the library's own error messages.

use num_bigint::BigInt;

use super::{DEFAULT_MAX_NESTING, ESCAPES, error, nesting_limit, options};
use crate::runtime::{Flow, Hash, Res, Value, Vm};
use crate::syntax::{Sym, sym};

/// The most bytes of the text that an error quotes.
const MAX_QUOTED: usize = 32;

#[derive(Default)]
struct Settings {
    symbolize_names: bool,
    freeze: bool,
    allow_nan: bool,
    allow_trailing_comma: bool,
    max_nesting: usize,
    object_class: Option<Value>,
}

impl Settings {
    fn of(vm: &mut Vm, given: Option<&Value>) -> Res<Settings> {
        let mut settings = Settings { max_nesting: DEFAULT_MAX_NESTING, ..Settings::default() };
        for (name, value) in options(vm, given)? {
            match name.as_str() {
                "symbolize_names" => settings.symbolize_names = value.truthy(),
                "freeze" => settings.freeze = value.truthy(),
                "allow_nan" => settings.allow_nan = value.truthy(),
                "allow_trailing_comma" => settings.allow_trailing_comma = value.truthy(),
                "max_nesting" => settings.max_nesting = nesting_limit(vm, &value)?,
                "object_class" => settings.object_class = value.present().cloned(),
                "array_class" | "decimal_class" | "create_additions" | "on_load" if value.truthy() => {
                    return Err(vm.unsupported(format!("JSON's option {name}")));
                }
                _ => {}
            }
        }
        Ok(settings)
    }
}

pub fn parse(vm: &mut Vm, text: &[u8], given: Option<&Value>) -> Res {
    let mut parser = Parser { settings: Settings::of(vm, given)?, vm, text, at: 0 };
    let value = parser.value(1)?;
    if parser.next()?.is_some() { Err(parser.unexpected("unexpected token at end of stream")) } else { Ok(value) }
}

struct Parser<'a> {
    vm: &'a mut Vm,
    settings: Settings,
    text: &'a [u8],
    at: usize,
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a [u8] {
        self.text.get(self.at..).unwrap_or_default()
    }

    fn eat(&mut self, word: &str) -> bool {
        let found = self.rest().starts_with(word.as_bytes());
        self.at += if found { word.len() } else { 0 };
        found
    }

    /// The next byte that is not a space or in a comment.
    fn next(&mut self) -> Res<Option<u8>> {
        loop {
            let skip_through = |rest: &[u8], end: &[u8]| memchr::memmem::find(rest, end).map(|at| at + end.len());
            self.at += match self.rest() {
                [b' ' | b'\t' | b'\n' | b'\r', ..] => 1,
                rest @ [b'/', b'/', ..] => skip_through(rest, b"\n").unwrap_or(rest.len()),
                [b'/', b'*', rest @ ..] => {
                    skip_through(rest, b"*/").ok_or_else(|| self.unexpected("unexpected token"))? + 2
                }
                [b'/', ..] => return Err(self.unexpected("unexpected token")),
                rest => return Ok(rest.first().copied()),
            };
        }
    }

    fn eat_next(&mut self, mark: &str) -> Res<bool> {
        self.next()?;
        Ok(self.eat(mark))
    }

    /// The library counts the line breaks before a place, so its second line is "line 1" too.
    fn fault(&self, message: &str) -> Flow {
        let through = self.text.iter().chain(b"\0").take(self.at + 1).copied().collect::<Vec<u8>>();
        let line = memchr::memchr_iter(b'\n', &through).count().max(1);
        let column = through.iter().rev().take_while(|&&byte| byte != b'\n').count();
        let flow = error(self.vm, "JSON::ParserError", format!("{message} at line {line} column {column}"));
        flow.with(sym!("line"), line.into()).with(sym!("column"), column.into())
    }

    fn unexpected(&self, lead: &str) -> Flow {
        let word = self.rest().iter().take(MAX_QUOTED).take_while(|byte| !byte.is_ascii_whitespace()).count();
        let quoted = match self.rest() {
            [] => "EOF".into(),
            rest if word == 0 => String::from_utf8_lossy(rest).into_owned(),
            rest => format!("'{}'", String::from_utf8_lossy(&rest[..word])),
        };
        self.fault(&format!("{lead} {quoted}"))
    }

    fn value(&mut self, depth: usize) -> Res {
        self.vm.check_depth()?;
        let value = match self.next()? {
            None => return Err(self.fault("unexpected end of input")),
            Some(b'"') => Value::str(self.string()?),
            Some(b'[') => self.array(depth)?,
            Some(b'{') => self.object(depth)?,
            Some(b'-' | b'0'..=b'9') if !self.rest().starts_with(b"-I") => self.number()?,
            Some(b'n' | b't' | b'f' | b'N' | b'I' | b'-') => self.word()?,
            Some(_) => return Err(self.unexpected("unexpected character:")),
        };
        if self.settings.freeze {
            value.freeze();
        }
        Ok(value)
    }

    fn word(&mut self) -> Res {
        let plain = [("null", Value::NIL), ("true", Value::TRUE), ("false", Value::FALSE)];
        let odd = [("NaN", f64::NAN), ("Infinity", f64::INFINITY), ("-Infinity", f64::NEG_INFINITY)];
        let odd =
            odd.map(|(word, x)| (word, Value::from(x))).into_iter().take(if self.settings.allow_nan { 3 } else { 0 });
        let found = plain.into_iter().chain(odd).find(|(word, _)| self.eat(word));
        found.map(|(_, value)| value).ok_or_else(|| self.unexpected("unexpected token"))
    }

    fn digits(&mut self) -> &'a [u8] {
        let digits = &self.rest()[..self.rest().iter().take_while(|byte| byte.is_ascii_digit()).count()];
        self.at += digits.len();
        digits
    }

    fn number(&mut self) -> Res {
        let start = self.at;
        self.eat("-");
        let mut valid = !matches!(self.digits(), [] | [b'0', _, ..]);
        valid &= !self.eat(".") || !self.digits().is_empty();
        if self.eat("e") || self.eat("E") {
            _ = self.eat("+") || self.eat("-");
            valid &= !self.digits().is_empty();
        }
        let written = String::from_utf8_lossy(&self.text[start..self.at]);
        let number = written.parse::<BigInt>().map(Value::from).or_else(|_| written.parse::<f64>().map(Value::from));
        number.ok().filter(|_| valid).ok_or_else(|| {
            self.at = start;
            self.unexpected("invalid number:")
        })
    }

    fn string(&mut self) -> Res<Vec<u8>> {
        let mut bytes = Vec::new();
        self.at += 1;
        while !self.eat("\"") {
            match self.rest() {
                [] | [b'\\'] => return Err(self.fault("unexpected end of input, expected closing \"")),
                [..0x20, ..] => return Err(self.unexpected("invalid ASCII control character in string:")),
                [b'\\', letter, ..] => bytes.extend(self.escape(char::from(*letter))?.to_string().bytes()),
                [byte, ..] => {
                    bytes.push(*byte);
                    self.at += 1;
                }
            }
        }
        Ok(bytes)
    }

    fn escape(&mut self, letter: char) -> Res<char> {
        if let Some(&(_, meant)) = ESCAPES.iter().find(|&&(known, _)| known == letter) {
            self.at += 2;
            return Ok(meant);
        }
        let lead = if letter == 'u' {
            "incomplete unicode character escape sequence at"
        } else {
            "invalid escape character in string:"
        };
        let first = self.code_unit().ok_or_else(|| self.unexpected(lead))?;
        let second = (0xd800..0xdc00).contains(&first).then(|| self.code_unit()).flatten();
        let decoded = char::decode_utf16(std::iter::once(first).chain(second)).next().and_then(Result::ok);
        decoded.ok_or_else(|| self.unexpected("incomplete surrogate pair at"))
    }

    fn code_unit(&mut self) -> Option<u16> {
        let digits = self.rest().strip_prefix(b"\\u")?.get(..4).filter(|digits| digits[0] != b'+')?;
        let unit = u16::from_str_radix(std::str::from_utf8(digits).ok()?, 16).ok()?;
        self.at += 6;
        Some(unit)
    }

    /// Steps past the opening bracket; true if `close` follows at once.
    fn open(&mut self, close: &str, depth: usize) -> Res<bool> {
        self.at += 1;
        let empty = self.eat_next(close)?;
        if !empty && depth > self.settings.max_nesting {
            return Err(error(self.vm, "JSON::NestingError", format!("nesting of {depth} is too deep")));
        }
        Ok(empty)
    }

    /// After an item: whether the list ends here, or `None` if neither a comma nor `close` follows.
    fn ends(&mut self, close: &str) -> Res<Option<bool>> {
        if self.eat_next(",")? {
            return Ok(Some(self.settings.allow_trailing_comma && self.eat_next(close)?));
        }
        Ok(self.eat(close).then_some(true))
    }

    fn array(&mut self, depth: usize) -> Res {
        let (mut items, mut done) = (Vec::new(), self.open("]", depth)?);
        while !done {
            items.push(self.value(depth + 1)?);
            done = self.ends("]")?.ok_or_else(|| self.fault("expected ',' or ']' after array value"))?;
        }
        Ok(items.into())
    }

    fn object(&mut self, depth: usize) -> Res {
        let (hash, mut done) = (Hash::new(), self.open("}", depth)?);
        while !done {
            let key =
                self.key(if hash.is_empty() { "expected object key, got" } else { "expected object key, got:" })?;
            let value = self.value(depth + 1)?;
            hash.set(self.vm, key, value)?;
            done = self.ends("}")?.ok_or_else(|| self.unexpected("expected ',' or '}' after object value, got:"))?;
        }
        let Some(class) = &self.settings.object_class else { return Ok(hash.into()) };
        let object = self.vm.send(class, sym!("new"), &[])?;
        for (key, value) in hash.entries() {
            self.vm.send(&object, sym!("[]="), &[key, value])?;
        }
        Ok(object)
    }

    fn key(&mut self, complaint: &str) -> Res {
        if self.next()? != Some(b'"') {
            return Err(self.unexpected(complaint));
        }
        let name = self.string()?;
        if !self.eat_next(":")? {
            return Err(self.fault("expected ':' after object key"));
        }
        Ok(if self.settings.symbolize_names {
            Sym::new(&String::from_utf8_lossy(&name)).into()
        } else {
            Value::str(name)
        })
    }
}
