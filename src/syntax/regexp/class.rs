//! Character classes in brackets.

use super::escape::Escape;
use super::parse::{Parser, Reach};
use super::tree::Set;
use super::unicode::{Named, Posix};
use super::{Parsed, invalid};

const UNCLOSED: &str = "premature end of char-class";

impl Parser {
    /// After `[`.
    pub fn class(&mut self) -> Parsed<Set> {
        let negated = self.eat("^");
        if self.peek() == Some(']') && !self.rest()[1..].contains(&']') {
            return invalid("empty char-class");
        }
        let (mut operands, mut members) = (Vec::new(), Vec::new());
        if self.peek() == Some(']') {
            self.member(&mut members)?;
        }
        while !self.eat("]") {
            if self.eat("&&") {
                operands.push(Set::Union(std::mem::take(&mut members)));
            } else {
                self.member(&mut members)?;
            }
        }
        operands.push(Set::Union(members));
        Ok(Set::Intersection(operands).negated_if(negated))
    }

    /// Takes a dash that is not the last thing in its list.
    fn range_follows(&mut self) -> bool {
        !matches!(self.rest(), ['-', ']', ..] | ['-', '&', '&', ..]) && self.eat("-")
    }

    fn member(&mut self, members: &mut Vec<Set>) -> Parsed<()> {
        if self.posix_name().is_none() && self.eat("[") {
            members.push(self.nested(Parser::class)?);
            return Ok(());
        }
        let mut ends = match self.element()? {
            Escape::Set(_) if self.range_follows() => return invalid("unmatched range specifier in char-class"),
            Escape::Set(set) => {
                members.push(set);
                return Ok(());
            }
            Escape::Chars(chars) => chars,
        };
        if self.range_follows() {
            let Escape::Chars(more) = self.element()? else { return invalid("char-class value at end of range") };
            let Some((&first, &last)) = ends.last().zip(more.first()).filter(|(first, last)| first <= last) else {
                return invalid("empty range in char class");
            };
            members.push(Set::Range(first..=last));
            ends.extend(more);
        }
        members.extend(ends.into_iter().map(|c| Set::Range(c..=c)));
        Ok(())
    }

    fn element(&mut self) -> Parsed<Escape> {
        if let Some(written) = self.posix_name() {
            self.at += written.len() + "[::]".len();
            let name = written.strip_prefix('^');
            let Some(class) = Posix::named(name.unwrap_or(&written)) else {
                return invalid("invalid POSIX bracket type");
            };
            let named = Named::Posix { class, ascii: self.reach == Reach::Ascii };
            return Ok(Escape::Set(Set::Named(named).negated_if(name.is_some())));
        }
        match self.next() {
            Some('\\') => self.plain_escape(),
            Some(c) => Ok(Escape::Chars(vec![c])),
            None => invalid(UNCLOSED),
        }
    }

    /// What stands between the colons, if `[:name:]` comes next.
    fn posix_name(&self) -> Option<String> {
        let inside = self.rest().strip_prefix(&['[', ':'])?;
        let name: String = inside.iter().take_while(|&&c| c.is_ascii_alphabetic() || c == '^').collect();
        inside[name.len()..].starts_with(&[':', ']']).then_some(name)
    }
}
