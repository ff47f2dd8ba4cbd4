//! One `%…` of a template: its flags, width, precision and kind.

use super::arguments::Arguments;
use crate::builtins::string::Builder;
use crate::runtime::{Res, Value, Vm, class};

const KINDS: &[u8] = b"diuxXobBfeEgGaAspc%";

#[derive(Default)]
pub struct Directive {
    /// The letter that ends it.
    pub kind: u8,
    /// What a number that is not negative gets for a sign: `+` or a space.
    pub plus: Option<char>,
    pub alternate: bool,
    zero: bool,
    left: bool,
    pub width: usize,
    pub precision: Option<usize>,
    /// Its argument, if it gives a name or a number for one.
    pub value: Option<Value>,
}

/// How far a directive has got; its parts must come in this order.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Flags,
    Width,
    Precision,
}

struct Reader<'a, 'text, 'values> {
    vm: &'a mut Vm,
    rest: &'a mut &'text [u8],
    arguments: &'a mut Arguments<'values>,
    stage: Stage,
    name: Option<String>,
    directive: Directive,
}

impl Directive {
    /// Reads from just after the `%`, and moves `rest` past the directive.
    pub fn read(vm: &mut Vm, rest: &mut &[u8], arguments: &mut Arguments) -> Res<Directive> {
        if rest.is_empty() {
            return Err(vm.argument_error("incomplete format specifier; use %% (double %) instead"));
        }
        let mut reader =
            Reader { vm, rest, arguments, stage: Stage::Flags, name: None, directive: Directive::default() };
        while reader.directive.kind == 0 {
            reader.part()?;
        }
        Ok(reader.directive)
    }

    pub fn pads_with_zeros(&self) -> bool {
        self.zero && !self.left
    }

    pub fn sign(&self, negative: bool) -> String {
        if negative { Some('-') } else { self.plus }.into_iter().collect()
    }

    /// Puts spaces before or after `length` characters, up to the width.
    pub fn pad(
        &self,
        vm: &mut Vm,
        out: &mut Builder,
        length: usize,
        write: impl FnOnce(&mut Vm, &mut Builder) -> Res<()>,
    ) -> Res<()> {
        let room = self.width.saturating_sub(length);
        out.fill(vm, b' ', if self.left { 0 } else { room })?;
        write(vm, out)?;
        out.fill(vm, b' ', if self.left { room } else { 0 })
    }
}

impl Reader<'_, '_, '_> {
    fn refuse<T>(&self, message: impl Into<String>) -> Res<T> {
        Err(self.vm.argument_error(message))
    }

    fn eat(&mut self, byte: u8) -> bool {
        self.rest.first() == Some(&byte) && self.rest.split_off_first().is_some()
    }

    fn part(&mut self) -> Res<()> {
        if let [b'1'..=b'9', ..] = self.rest {
            return self.width_or_position();
        }
        let written = *self.rest;
        match self.rest.split_off_first().copied().unwrap_or(0) {
            flag @ (b' ' | b'#' | b'+' | b'-' | b'0') => self.flag(flag),
            b'<' => self.name(written, b'>'),
            b'{' => self.name(written, b'}').map(|()| self.directive.kind = b's'),
            b'*' => {
                self.begin_width()?;
                let width = self.starred()?;
                self.directive.left |= width < 0;
                self.directive.width = width.unsigned_abs() as usize;
                if width == i32::MIN { self.refuse("width too big") } else { Ok(()) }
            }
            b'.' => self.precision(),
            b'%' if self.is_decorated() => self.refuse("invalid format character - %"),
            kind if KINDS.contains(&kind) => {
                self.directive.kind = kind;
                Ok(())
            }
            other @ b' '..=b'~' => self.refuse(format!("malformed format string - %{}", char::from(other))),
            _ => self.refuse("malformed format string"),
        }
    }

    fn is_decorated(&self) -> bool {
        let Directive { plus, alternate, zero, left, .. } = self.directive;
        self.stage != Stage::Flags || plus.is_some() || alternate || zero || left
    }

    fn flag(&mut self, flag: u8) -> Res<()> {
        match (self.stage, flag) {
            (Stage::Width, _) => return self.refuse("flag after width"),
            (Stage::Precision, _) => return self.refuse("flag after precision"),
            (_, b'+') => self.directive.plus = Some('+'),
            (_, b' ') => _ = self.directive.plus.get_or_insert(' '),
            (_, b'#') => self.directive.alternate = true,
            (_, b'-') => self.directive.left = true,
            _ => self.directive.zero = true,
        }
        Ok(())
    }

    /// Digits, which may be none but may not end the template.
    fn number(&mut self, what: &str) -> Res<usize> {
        let (digits, rest) = self.rest.split_at(self.rest.iter().take_while(|byte| byte.is_ascii_digit()).count());
        *self.rest = rest;
        match digits.iter().try_fold(0_i32, |number, digit| number.checked_mul(10)?.checked_add((digit - b'0').into()))
        {
            None => self.refuse(format!("{what} too big")),
            Some(_) if rest.is_empty() => self.refuse("malformed format string - %*[0-9]"),
            Some(number) => Ok(number as usize),
        }
    }

    fn width_or_position(&mut self) -> Res<()> {
        let number = self.number("width")?;
        if !self.eat(b'$') {
            self.directive.width = number;
            return self.begin_width();
        }
        if self.directive.value.is_some() {
            return self.refuse(format!("value given twice - {number}$"));
        }
        self.directive.value = Some(self.arguments.numbered(self.vm, number)?);
        Ok(())
    }

    fn begin_width(&mut self) -> Res<()> {
        match std::mem::replace(&mut self.stage, Stage::Width) {
            Stage::Flags => Ok(()),
            Stage::Width => self.refuse("width given twice"),
            Stage::Precision => self.refuse("width after precision"),
        }
    }

    fn precision(&mut self) -> Res<()> {
        if std::mem::replace(&mut self.stage, Stage::Precision) == Stage::Precision {
            return self.refuse("precision given twice");
        }
        self.directive.precision =
            if self.eat(b'*') { usize::try_from(self.starred()?).ok() } else { Some(self.number("precision")?) };
        Ok(())
    }

    /// After `*`: a number from the arguments.
    fn starred(&mut self) -> Res<i32> {
        let (after_star, number) = (*self.rest, self.number("width")?);
        let value = if self.eat(b'$') {
            self.arguments.numbered(self.vm, number)?
        } else {
            *self.rest = after_star;
            self.arguments.next(self.vm)?
        };
        c_int(self.vm, &value)
    }

    /// `written` starts at the opening bracket.
    fn name(&mut self, written: &[u8], closer: u8) -> Res<()> {
        let Some(length) = memchr::memchr(closer, self.rest) else {
            return self.refuse("malformed name - unmatched parenthesis");
        };
        *self.rest = &self.rest[length + 1..];
        let name = String::from_utf8_lossy(&written[..length + 2]).into_owned();
        if let Some(earlier) = &self.name {
            return self.refuse(format!("named{name} after {earlier}"));
        }
        self.directive.value = Some(self.arguments.named(self.vm, &name)?);
        self.name = Some(name);
        Ok(())
    }
}

/// A number that Ruby keeps in a C `int`.
pub fn c_int(vm: &mut Vm, value: &Value) -> Res<i32> {
    let number = vm.to_int(value)?;
    i32::try_from(number).map_err(|_| {
        let side = if number < 0 { "small" } else { "big" };
        vm.error(class::RANGE_ERROR, format!("integer {number} too {side} to convert to 'int'"))
    })
}
