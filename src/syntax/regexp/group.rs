//! Everything that opens with a parenthesis, and references to groups.

use super::parse::{Parser, Reach};
use super::tree::{Node, Target};
use super::{Parsed, invalid};

const UNCLOSED: &str = "end pattern with unmatched parenthesis";
const UNFINISHED: &str = "end pattern in group";
const BAD_CONDITIONAL: &str = "invalid conditional pattern";
pub(super) const BAD_REFERENCE: &str = "invalid backref number/name";

impl Parser {
    /// After `(`.
    pub fn group(&mut self) -> Parsed<Node> {
        if !self.eat("?") {
            return if self.only_named { self.body().map(|body| *body) } else { self.capture() };
        }
        for (opener, behind, negated) in
            [("=", false, false), ("!", false, true), ("<=", true, false), ("<!", true, true)]
        {
            if self.eat(opener) {
                return Ok(Node::Look { behind, negated, body: self.body()? });
            }
        }
        match self.peek() {
            Some('<') if self.rest().len() == 1 => invalid(UNCLOSED),
            Some('<' | '\'') => self.named_capture(),
            Some(')') => invalid("undefined group option"),
            _ if self.eat(">") => self.body().map(Node::Atomic),
            _ if self.eat("~") => self.body().map(Node::Absent),
            _ if self.eat("(") => self.conditional(),
            _ => self.with_options(),
        }
    }

    fn close<T>(&mut self, inside: T) -> Parsed<T> {
        if self.eat(")") { Ok(inside) } else { invalid(UNCLOSED) }
    }

    fn body(&mut self) -> Parsed<Box<Node>> {
        self.choice().and_then(|body| self.close(Box::new(body)))
    }

    fn capture(&mut self) -> Parsed<Node> {
        self.groups += 1;
        Ok(Node::Capture(self.groups, self.body()?))
    }

    fn named_capture(&mut self) -> Parsed<Node> {
        let name = self.bracketed_name()?;
        if name.starts_with(|c: char| c.is_ascii_digit() || c == '-') {
            return invalid(format!("invalid group name <{name}>"));
        }
        match self.names.iter_mut().find(|(known, _)| *known == name) {
            Some((_, groups)) => groups.push(self.groups + 1),
            None => self.names.push((name, vec![self.groups + 1])),
        }
        self.capture()
    }

    /// `<name>` or `'name'`.
    fn bracketed_name(&mut self) -> Parsed<String> {
        let closer = if self.next() == Some('<') { '>' } else { '\'' };
        let name = self.take_while(|c| c != closer && c != ')');
        match self.next() {
            _ if name.is_empty() => invalid("group name is empty"),
            Some(c) if c == closer => Ok(name),
            _ => invalid(format!("invalid group name <{name}>")),
        }
    }

    /// `(?im-x:…)`, or `(?im-x)`, which holds for the rest of the enclosing group.
    fn with_options(&mut self) -> Parsed<Node> {
        let (outer, mut on) = ((self.options, self.reach), true);
        let node = loop {
            match self.next() {
                Some(':') => break *self.body()?,
                Some(')') => break self.choice()?,
                Some('-') => on = false,
                Some('i') => self.options.ignore_case = on,
                Some('x') => self.options.extended = on,
                Some('m') => self.options.multiline = on,
                Some('a') if on => self.reach = Reach::Ascii,
                Some('d') if on => self.reach = Reach::Default,
                Some('u') if on => self.reach = Reach::Unicode,
                Some(_) => return invalid("undefined group option"),
                None => return invalid(UNFINISHED),
            }
        };
        (self.options, self.reach) = outer;
        Ok(node)
    }

    fn conditional(&mut self) -> Parsed<Node> {
        let target = match self.peek() {
            Some('<' | '\'') => self.reference()?.0,
            _ => self.number(10, usize::MAX).map_or(invalid(BAD_CONDITIONAL), |number| Ok(Target::Number(number)))?,
        };
        if !self.eat(")") {
            return invalid("undefined group option");
        }
        let mut branches = self.branches()?;
        if branches.len() == 1 {
            branches.push(Node::Sequence(Vec::new()));
        }
        let branches = branches.try_into().or_else(|_| invalid(BAD_CONDITIONAL))?;
        self.close(Node::Conditional(target, branches))
    }

    /// A name, a number, or with a sign a number counted from here.
    fn target(&self, name: String) -> Parsed<Target> {
        let number = match name.parse::<isize>() {
            Ok(back) if name.starts_with('-') => {
                (self.groups + 1).checked_add_signed(back).filter(|&n| n > 0 && back < 0)
            }
            Ok(ahead) if name.starts_with('+') => self.groups.checked_add_signed(ahead),
            Ok(number) => Some(number.unsigned_abs()),
            Err(_) if name.starts_with(|c: char| c.is_ascii_digit()) => {
                return invalid(format!("invalid group name <{name}>"));
            }
            Err(_) => return Ok(Target::Name(name)),
        };
        number.map_or(invalid(BAD_REFERENCE), |number| Ok(Target::Number(number)))
    }

    /// A group that has been opened already, and whether a recursion level follows its name.
    fn reference(&mut self) -> Parsed<(Target, bool)> {
        let written = self.bracketed_name()?;
        let level = written.char_indices().skip(1).find(|(_, c)| matches!(c, '+' | '-')).map(|(at, _)| at);
        if written == "0" || level.is_some_and(|at| written[at..].parse::<isize>().is_err()) {
            return invalid(format!("invalid group name <{written}>"));
        }
        let name = &written[..level.unwrap_or(written.len())];
        let target = if name.starts_with('+') { Target::Name(name.into()) } else { self.target(name.into())? };
        if matches!(target, Target::Name(_)) && self.names.iter().all(|(known, _)| known != name) {
            return invalid(format!("undefined name <{name}> reference"));
        }
        Ok((target, level.is_some()))
    }

    /// After `\k`.
    pub fn named_backreference(&mut self) -> Parsed<Node> {
        Ok(match self.reference()? {
            (_, true) => Node::Unsupported("a backreference with a recursion level"),
            (target, false) => Node::Backreference { target, ignore_case: self.options.ignore_case },
        })
    }

    /// After `\g`.
    pub fn call(&mut self) -> Parsed<Node> {
        self.bracketed_name().and_then(|name| self.target(name)).map(Node::Call)
    }
}
