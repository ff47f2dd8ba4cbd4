//! Writes a tree in the dialect of `fancy-regex`. Every set is spelled out and every group is numbered, so nothing
//! rests on what a shorthand or an option means there.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::charset::{Charsets, span};
use super::loops::{forces_endless_rounds, only_asserts, shows_empty_rounds};
use super::tree::{Anchor, Node, Target, Tree};
use super::validate::{Reached, reenters};
use super::{Parsed, unsupported};

/// Unicode's extended grapheme cluster.
const GRAPHEME: &str = concat!(
    r"(?>\r\n|[\r\n\p{gcb=Control}]|\p{gcb=Prepend}*(?:",
    r"\p{gcb=L}*(?:\p{gcb=V}+|\p{gcb=LV}\p{gcb=V}*|\p{gcb=LVT})\p{gcb=T}*|\p{gcb=L}+|\p{gcb=T}+|\p{gcb=RI}{2}|",
    r"\p{Extended_Pictographic}(?:\p{gcb=Extend}*\x{200D}\p{Extended_Pictographic})*|[^\r\n\p{gcb=Control}]",
    r")[\p{gcb=Extend}\p{gcb=SpacingMark}\x{200D}]*)",
);

/// The characters whose other case is two letters.
const LIGATURES: [(&str, [char; 2]); 5] =
    [("ßẞ", ['s', 's']), ("ﬀ", ['f', 'f']), ("ﬁ", ['f', 'i']), ("ﬂ", ['f', 'l']), ("ﬅﬆ", ['s', 't'])];

/// What the text to be searched is made of. Bytes serve for ASCII text too, and are much quicker to compile for.
#[derive(Clone, Copy, PartialEq)]
pub enum Alphabet {
    Bytes,
    Unicode,
}

#[derive(Default)]
pub struct Translation {
    pub pattern: String,
    /// For each group that calls itself, the ASCII character that it always opens with, if there is one. It cannot
    /// go deeper than the text has such characters.
    pub recursions: Vec<Option<u8>>,
}

struct Translator<'a> {
    tree: &'a Tree,
    alphabet: Alphabet,
    has_calls: bool,
    open_groups: Vec<usize>,
    out: Translation,
}

pub fn translate(tree: &Tree, alphabet: Alphabet) -> Parsed<Translation> {
    let (has_calls, out) = (tree.root.has_calls(), Translation::default());
    let mut translator = Translator { tree, alphabet, has_calls, open_groups: Vec::new(), out };
    translator.node(&tree.root, false)?;
    Ok(translator.out)
}

fn opening_character(node: &Node) -> Option<u8> {
    match node {
        Node::Char { value, ignore_case: false } if value.is_ascii() => Some(*value as u8),
        Node::Sequence(_) | Node::Capture(..) | Node::Atomic(_) => opening_character(node.children().first()?),
        _ => None,
    }
}

fn folded_letter(node: &Node) -> Option<char> {
    if let Node::Char { value, ignore_case: true } = node { Some(value.to_ascii_lowercase()) } else { None }
}

impl Translator<'_> {
    fn push(&mut self, text: &str) {
        self.out.pattern.push_str(text);
    }

    fn charsets(&self) -> Charsets {
        Charsets { alphabet: self.alphabet, binary: self.tree.binary }
    }

    fn class(&mut self, members: ClassUnicode) {
        self.charsets().write(members, &mut self.out.pattern);
    }

    fn enclose(&mut self, opener: &str, body: &Node, followed: bool) -> Parsed<()> {
        self.push(opener);
        self.node(body, followed)?;
        self.push(")");
        Ok(())
    }

    /// `followed` says that a character must still be matched after this node.
    fn node(&mut self, node: &Node, followed: bool) -> Parsed<()> {
        match node {
            Node::Char { value, ignore_case } => self.character(*value, *ignore_case),
            Node::Set { set, ignore_case } => {
                self.charsets().members(set, *ignore_case).map(|members| self.class(members))?
            }
            Node::Anchor(anchor) => self.anchor(*anchor, followed),
            Node::Sequence(nodes) => self.sequence(nodes, followed)?,
            Node::Choice(branches) => self.choice("(?:", branches, followed)?,
            Node::Capture(group, body) => self.capture(*group, body, followed)?,
            Node::Atomic(body) => self.enclose("(?>", body, false)?,
            Node::Look { behind, negated, body } => self.look(*behind, *negated, body)?,
            Node::Absent(body) => self.absent(body)?,
            Node::Repeat { .. } if shows_empty_rounds(node) || forces_endless_rounds(node) => {
                return unsupported("this way of repeating a group that may be empty");
            }
            Node::Repeat { body, min, max, lazy } => self.repeat(body, (*min, *max), *lazy, followed)?,
            Node::Backreference { target, ignore_case } => self.backreference(target, *ignore_case)?,
            Node::Call(target) => self.call(target),
            Node::Conditional(target, branches) => self.conditional(target, &**branches, followed)?,
            Node::LineBreak if self.alphabet == Alphabet::Bytes => self.push(r"(?>\r\n|[\n-\r])"),
            Node::LineBreak => self.push(r"(?>\r\n|[\n-\r\x{85}\x{2028}\x{2029}])"),
            Node::Grapheme if self.alphabet == Alphabet::Bytes => self.push(r"(?>\r\n|(?s:.))"),
            Node::Grapheme => self.push(GRAPHEME),
            Node::Unsupported(what) => return unsupported(what),
        }
        Ok(())
    }

    fn capture(&mut self, group: usize, body: &Node, followed: bool) -> Parsed<()> {
        self.open_groups.push(group);
        self.enclose("(", body, followed && !self.has_calls)?;
        self.open_groups.pop();
        Ok(())
    }

    fn conditional(&mut self, target: &Target, branches: &[Node], followed: bool) -> Parsed<()> {
        match self.tree.targets(target) {
            // With nothing in either branch, `fancy-regex` would read it as an assertion.
            _ if branches.iter().all(|branch| matches!(branch, Node::Sequence(nodes) if nodes.is_empty())) => Ok(()),
            [group] if self.open_groups.contains(group) => unsupported("a condition on the group that it is in"),
            [group] => self.choice(&format!("(?({group})"), branches, followed),
            _ => unsupported("a condition on a name that several groups share"),
        }
    }

    fn sequence(&mut self, nodes: &[Node], followed: bool) -> Parsed<()> {
        let (last_consuming, mut at) = (nodes.iter().rposition(Node::consumes), 0);
        while let Some(node) = nodes.get(at) {
            let letters = [folded_letter(node), nodes.get(at + 1).and_then(folded_letter)];
            match LIGATURES.iter().find(|(_, pair)| self.alphabet == Alphabet::Unicode && pair.map(Some) == letters) {
                Some(ligature) => {
                    self.ligature(ligature);
                    at += 1;
                }
                None => self.node(node, followed || last_consuming.is_some_and(|last| at < last))?,
            }
            at += 1;
        }
        Ok(())
    }

    fn choice(&mut self, opener: &str, branches: &[Node], followed: bool) -> Parsed<()> {
        self.push(opener);
        for (index, branch) in branches.iter().enumerate() {
            self.push(if index == 0 { "" } else { "|" });
            self.node(branch, followed)?;
        }
        self.push(")");
        Ok(())
    }

    fn look(&mut self, behind: bool, negated: bool, body: &Node) -> Parsed<()> {
        self.enclose(&format!("(?{}{}", if behind { "<" } else { "" }, if negated { '!' } else { '=' }), body, false)
    }

    /// Text that does not contain the body: it may end with all of the body but its last character.
    fn absent(&mut self, body: &Node) -> Parsed<()> {
        let Some(width @ 1..) = body.width() else { return unsupported("`(?~…)` around text of no fixed length") };
        self.enclose("(?:(?!", body, false)?;
        self.push(&format!("(?s:.))*(?s:.){{0,{}}}", width - 1));
        Ok(())
    }

    fn repeat(&mut self, body: &Node, (min, max): (usize, Option<usize>), lazy: bool, followed: bool) -> Parsed<()> {
        // `fancy-regex` refuses to repeat an assertion; once is as good as any number of times.
        if only_asserts(body) {
            let (opener, closer) = match (min, max) {
                (_, Some(0)) => ("(?:|(?!)", ")"),
                (0, _) if lazy => ("(?:|", ")"),
                (0, _) => ("(?:", "|)"),
                _ => ("(?:", ")"),
            };
            self.push(opener);
            return self.node(body, false).map(|()| self.push(closer));
        }
        match body {
            // In Ruby a round that matches nothing counts, and ends the loop. `fancy-regex` agrees only when it
            // backtracks, which an empty look-ahead makes it do.
            _ if !body.consumes() && max.is_none() => self.enclose("(?:(?=)", body, followed)?,
            Node::Set { .. } | Node::Capture(..) | Node::Choice(_) => self.node(body, followed)?,
            _ => self.enclose("(?:", body, followed)?,
        }
        let max = max.map(|max| max.to_string()).unwrap_or_default();
        self.push(&format!("{{{min},{max}}}{}", if lazy { "?" } else { "" }));
        Ok(())
    }

    fn anchor(&mut self, anchor: Anchor, followed: bool) {
        self.push(match anchor {
            // In Ruby no line starts after a final newline.
            Anchor::LineStart if followed => "(?m:^)",
            Anchor::LineStart => r"(?:\A|(?m:^)(?!\z))",
            Anchor::LineEnd => "(?m:$)",
            Anchor::TextStart => r"\A",
            Anchor::TextEnd => r"\z",
            Anchor::LastLineEnd => r"(?=\n?\z)",
            Anchor::SearchStart => r"\G",
            Anchor::Keep => r"\K",
            Anchor::Word { negated: false, ascii: false } => r"\b",
            Anchor::Word { negated: true, ascii: false } => r"\B",
            Anchor::Word { negated: false, .. } => "(?:(?<=[[:word:]])(?![[:word:]])|(?<![[:word:]])(?=[[:word:]]))",
            Anchor::Word { negated: true, .. } => "(?:(?<=[[:word:]])(?=[[:word:]])|(?<![[:word:]])(?![[:word:]]))",
        });
    }

    /// Of several groups with one name, the last that fits is taken.
    fn backreference(&mut self, target: &Target, ignore_case: bool) -> Parsed<()> {
        let groups = self.tree.targets(target);
        if groups.iter().any(|group| self.open_groups.contains(group)) {
            return unsupported("a backreference to the group that it is in");
        }
        let references: Vec<String> = groups.iter().rev().map(|group| format!(r"\k<{group}>")).collect();
        self.push(&format!("(?>(?{}:{}))", if ignore_case { "i" } else { "" }, references.join("|")));
        Ok(())
    }

    fn call(&mut self, target: &Target) {
        let Some((group, body)) = self.tree.callee(target) else { return };
        if reenters(self.tree, group, body, Reached::Anywhere) {
            self.out.recursions.push(opening_character(body));
        }
        self.push(&format!(r"\g<{group}>"));
    }

    fn character(&mut self, value: char, ignore_case: bool) {
        match LIGATURES.iter().find(|(ligatures, _)| ignore_case && !self.tree.binary && ligatures.contains(value)) {
            Some(ligature) => self.ligature(ligature),
            None => self.class(self.charsets().in_any_case(span(value, value), ignore_case)),
        }
    }

    fn ligature(&mut self, (ligatures, letters): &(&str, [char; 2])) {
        self.push("(?:");
        self.class(ClassUnicode::new(ligatures.chars().map(|c| ClassUnicodeRange::new(c, c))));
        self.push("|");
        letters.iter().for_each(|&letter| self.character(letter, true));
        self.push(")");
    }
}
