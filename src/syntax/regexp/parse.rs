//! The parser's state, and the outline of a pattern: choices, sequences and repeats.

use super::tree::{Anchor, Node, Set, Tree};
use super::{Options, Parsed, invalid, unsupported};

/// Far deeper than `fancy-regex` goes, and shallow enough for any native stack.
const MAX_NESTING: usize = 100;
const MAX_REPEAT: usize = 100_000;

/// Which of `\w`, `[[:alpha:]]` and `\b` see beyond ASCII: `(?d)`, `(?a)` or `(?u)`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reach {
    Default,
    Ascii,
    Unicode,
}

pub(super) struct Parser {
    text: Vec<char>,
    pub at: usize,
    depth: usize,
    pub options: Options,
    pub reach: Reach,
    /// Once a pattern has a named group, its plain groups do not capture.
    pub only_named: bool,
    pub groups: usize,
    pub names: Vec<(String, Vec<usize>)>,
    pub fixes_encoding: bool,
}

pub(super) fn parse(text: Vec<char>, options: Options) -> Parsed<Tree> {
    let tree = Parser::new(text.clone(), options, false).pattern()?;
    let named: usize = tree.names.iter().map(|(_, groups)| groups.len()).sum();
    if named == 0 || named == tree.groups { Ok(tree) } else { Parser::new(text, options, true).pattern() }
}

impl Parser {
    fn new(text: Vec<char>, options: Options, only_named: bool) -> Parser {
        let (fixes_encoding, reach) = (!text.iter().all(char::is_ascii), Reach::Default);
        Parser { text, at: 0, depth: 0, options, reach, only_named, groups: 0, names: Vec::new(), fixes_encoding }
    }

    fn pattern(mut self) -> Parsed<Tree> {
        let root = self.choice()?;
        if self.peek().is_some() {
            return invalid("unmatched close parenthesis");
        }
        Ok(Tree {
            root,
            binary: self.options.binary,
            groups: self.groups,
            names: self.names,
            fixes_encoding: self.fixes_encoding,
        })
    }

    pub fn rest(&self) -> &[char] {
        self.text.get(self.at..).unwrap_or_default()
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().first().copied()
    }

    pub fn next(&mut self) -> Option<char> {
        self.peek().inspect(|_| self.at += 1)
    }

    /// Takes this ASCII text if it comes next.
    pub fn eat(&mut self, expected: &str) -> bool {
        let found = self.rest().iter().copied().take(expected.len()).eq(expected.chars());
        self.at += if found { expected.len() } else { 0 };
        found
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> String {
        std::iter::from_fn(|| self.peek().filter(|&c| wanted(c)).inspect(|_| self.at += 1)).collect()
    }

    /// A number of up to `most` digits.
    pub fn number(&mut self, radix: u32, most: usize) -> Option<usize> {
        let digits = std::iter::from_fn(|| self.peek()?.to_digit(radix).inspect(|_| self.at += 1));
        let add = |number: usize, digit: usize| number.saturating_mul(radix as usize).saturating_add(digit);
        digits.take(most).map(|digit| digit as usize).reduce(add)
    }

    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Parser) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_NESTING {
            return unsupported("nesting this deep");
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    pub fn branches(&mut self) -> Parsed<Vec<Node>> {
        let mut branches = vec![self.sequence()?];
        while self.eat("|") {
            branches.push(self.sequence()?);
        }
        Ok(branches)
    }

    pub fn choice(&mut self) -> Parsed<Node> {
        self.branches().map(|branches| one_or(branches, Node::Choice))
    }

    fn sequence(&mut self) -> Parsed<Node> {
        let mut nodes = Vec::new();
        loop {
            self.skip_comments()?;
            if self.bounds()?.is_some() {
                return invalid("target of repeat operator is not specified");
            }
            let Some(first) = self.peek().filter(|c| !matches!(c, '|' | ')')) else { break };
            self.at += 1;
            match first {
                '\\' => self.escape(&mut nodes)?,
                _ => nodes.push(self.atom(first)?),
            }
            if let Some(last) = nodes.pop() {
                nodes.push(self.repeated(last)?);
            }
        }
        Ok(one_or(nodes, Node::Sequence))
    }

    fn skip_comments(&mut self) -> Parsed<()> {
        loop {
            if self.eat("(?#") {
                self.skip_group_comment()?;
            } else if self.options.extended && self.eat("#") {
                self.take_while(|c| c != '\n');
            } else if !self.options.extended || self.take_while(|c| c.is_ascii_whitespace()).is_empty() {
                return Ok(());
            }
        }
    }

    fn skip_group_comment(&mut self) -> Parsed<()> {
        while let Some(c) = self.next() {
            match c {
                ')' => return Ok(()),
                '\\' => _ = self.next(),
                _ => {}
            }
        }
        invalid("end pattern in group")
    }

    pub fn literal(&self, value: char) -> Node {
        Node::Char { value, ignore_case: self.options.ignore_case }
    }

    pub fn one_of(&self, set: Set) -> Node {
        Node::Set { set, ignore_case: self.options.ignore_case }
    }

    fn atom(&mut self, first: char) -> Parsed<Node> {
        Ok(match first {
            '(' => self.nested(Parser::group)?,
            '[' => self.class().map(|set| self.one_of(set))?,
            '^' => Node::Anchor(Anchor::LineStart),
            '$' => Node::Anchor(Anchor::LineEnd),
            '.' => {
                let excluded = if self.options.multiline { Set::Union(Vec::new()) } else { Set::Range('\n'..='\n') };
                Node::Set { set: excluded.negated_if(true), ignore_case: false }
            }
            _ => self.literal(first),
        })
    }

    /// Applies any quantifiers that follow.
    fn repeated(&mut self, body: Node) -> Parsed<Node> {
        self.skip_comments()?;
        let start = self.at;
        let Some((min, max)) = self.bounds()? else { return Ok(body) };
        let written = &self.text[start..self.at];
        // `a{2}?` is an optional `a{2}`, and `a{1,2}+` is a repeated `a{1,2}`.
        let (symbol, exact) = (written.len() == 1, written.len() > 1 && !written.contains(&','));
        let lazy = !exact && self.eat("?");
        let repeat = Node::Repeat { body: Box::new(body), min, max, lazy };
        let node = if symbol && !lazy && self.eat("+") { Node::Atomic(Box::new(repeat)) } else { repeat };
        self.nested(|parser| parser.repeated(node))
    }

    fn bounds(&mut self) -> Parsed<Option<(usize, Option<usize>)>> {
        let start = self.at;
        let bounds = match self.next() {
            Some('*') => Some((0, None)),
            Some('+') => Some((1, None)),
            Some('?') => Some((0, Some(1))),
            Some('{') => self.interval(),
            _ => None,
        };
        match bounds {
            Some((min, max)) if min.max(max.unwrap_or(0)) > MAX_REPEAT => invalid("too big number for repeat range"),
            Some((min, Some(max))) if max < min => invalid("upper is smaller than lower in repeat range"),
            Some(_) => Ok(bounds),
            None => {
                self.at = start;
                Ok(None)
            }
        }
    }

    /// `None` where the brace is only a brace.
    fn interval(&mut self) -> Option<(usize, Option<usize>)> {
        let min = self.number(10, usize::MAX);
        let max = if self.eat(",") { self.number(10, usize::MAX) } else { min };
        (min.or(max).is_some() && self.eat("}")).then_some((min.unwrap_or(0), max))
    }
}

fn one_or(nodes: Vec<Node>, several: fn(Vec<Node>) -> Node) -> Node {
    <[Node; 1]>::try_from(nodes).map_or_else(several, |[only]| only)
}
