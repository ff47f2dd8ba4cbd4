//! Literals: numbers, quoted text, arrays and hashes.

use num_traits::ToPrimitive;

use super::{Cst, Lowered, Lowerer, children};
use crate::source::Span;
use crate::syntax::ast::{Kind, Node, NodeId, Pair};
use crate::syntax::mend::{Literal, Part, Quoted};
use crate::syntax::{Sym, SyntaxError, regexp, sym};

/// A [`Part`] whose code is lowered.
enum Piece {
    Text(Vec<u8>, Span),
    Code(NodeId),
    Gap,
}

impl Lowerer<'_> {
    pub(super) fn literal(&mut self, literal: &Literal, node: Cst) -> Lowered {
        let kind = match literal {
            Literal::Integer(integer) => integer.to_i64().map_or_else(|| Kind::BigInt(integer.clone()), Kind::Int),
            Literal::Float(float) => Kind::Float(*float),
            Literal::Rational(top, bottom) => Kind::Rational(Box::new((top.clone(), bottom.clone()))),
            Literal::Imaginary(real) => Kind::Imaginary(self.literal(real, node)?),
            Literal::Quoted(quoted, parts) => {
                let pieces = self.pieces(parts, node)?;
                self.quoted(quoted, pieces, self.span(node))?
            }
        };
        self.make(node, kind)
    }

    /// Any quoted literal, or adjacent strings.
    pub(super) fn string(&mut self, node: Cst) -> Lowered {
        if node.kind() != "chained_string" {
            // The colon of a quoted symbol is a token of its own.
            let opener = self.skeleton.token_at(node.start_byte() + usize::from(node.kind() != "string"));
            return self.literal(opener.literal.as_deref().ok_or_else(|| self.unexpected(node))?, node);
        }
        let mut pieces = Vec::new();
        for (index, string) in children(node).into_iter().enumerate() {
            let may_follow = index == 0 || self.spelling(string).starts_with(['"', '\'']);
            match self.first_token(string).literal.as_deref() {
                Some(Literal::Quoted(Quoted::String, parts)) if may_follow => {
                    pieces.extend(self.pieces(parts, string)?)
                }
                _ => return Err(self.unexpected(if index == 0 { self.child(node, 1)? } else { string })),
            }
        }
        let kind = self.quoted(&Quoted::String, pieces, self.span(node))?;
        self.make(node, kind)
    }

    fn pieces(&mut self, parts: &[Part], node: Cst) -> Lowered<Vec<Piece>> {
        let interpolates = parts.iter().any(|part| matches!(part, Part::Code));
        let mut interpolations = if interpolates { children(node) } else { Vec::new() }.into_iter();
        let piece = |part: &Part| match part {
            Part::Text(bytes, span) => Ok(Piece::Text(bytes.clone(), *span)),
            Part::Gap => Ok(Piece::Gap),
            Part::Code => {
                let code = interpolations.next().ok_or_else(|| self.unexpected(node))?;
                self.sequence(Some(code), self.span(code)).map(Piece::Code)
            }
        };
        parts.iter().map(piece).collect()
    }

    fn quoted(&mut self, quoted: &Quoted, pieces: Vec<Piece>, span: Span) -> Lowered<Kind> {
        Ok(match (quoted, plain_text(&pieces)) {
            (Quoted::String, Some(text)) => Kind::Str(text),
            (Quoted::String, None) => Kind::Interpolated(self.parts(pieces)),
            (Quoted::Symbol, Some(text)) => match std::str::from_utf8(&text) {
                Ok(name) => Kind::Sym(Sym::new(name)),
                Err(_) if self.binary => Kind::Unsupported("symbols that are not UTF-8".into()),
                Err(_) => return Err(SyntaxError::new("invalid symbol", span).with_help("its bytes are not UTF-8")),
            },
            (Quoted::Symbol, None) => Kind::InterpolatedSym(self.parts(pieces)),
            (Quoted::Shell, _) => Kind::Shell(self.parts(pieces)),
            (Quoted::Regexp { flags }, text) => {
                check_regexp(text.as_deref(), flags, self.binary).map_err(|message| SyntaxError::new(message, span))?;
                Kind::Regexp { parts: self.parts(pieces), flags: flags.clone() }
            }
            (Quoted::Words, _) => Kind::Array(self.words(&Quoted::String, pieces)?),
            (Quoted::Symbols, _) => Kind::Array(self.words(&Quoted::Symbol, pieces)?),
        })
    }

    fn parts(&mut self, pieces: Vec<Piece>) -> Vec<NodeId> {
        let mut parts: Vec<NodeId> = Vec::new();
        for piece in pieces {
            match (piece, parts.last().map(|&last| self.get_mut(last))) {
                (Piece::Text(bytes, span), Some(Node { span: whole, kind: Kind::Str(text) })) => {
                    text.extend(bytes);
                    whole.end = span.end.max(whole.end);
                }
                (Piece::Text(bytes, span), _) => parts.push(self.add(span, Kind::Str(bytes))),
                (Piece::Code(code), _) => parts.push(code),
                (Piece::Gap, _) => {}
            }
        }
        parts
    }

    fn words(&mut self, quoted: &Quoted, pieces: Vec<Piece>) -> Lowered<Vec<NodeId>> {
        let (mut words, mut word, mut whole) = (Vec::new(), Vec::new(), None::<Span>);
        for piece in pieces.into_iter().chain([Piece::Gap]) {
            let span = match piece {
                Piece::Text(_, span) => span,
                Piece::Code(code) => self.get(code).span,
                Piece::Gap => {
                    if let Some(span) = whole.take() {
                        let kind = self.quoted(quoted, std::mem::take(&mut word), span)?;
                        words.push(self.add(span, kind));
                    }
                    continue;
                }
            };
            whole = Some(Span { start: whole.map_or(span.start, |whole| whole.start), end: span.end });
            word.push(piece);
        }
        Ok(words)
    }

    pub(super) fn array(&mut self, node: Cst) -> Lowered {
        let items = self.items(&children(node))?;
        self.make(node, Kind::Array(items))
    }

    pub(super) fn hash(&mut self, node: Cst) -> Lowered {
        let pairs = children(node).into_iter().map(|pair| self.pair(pair)).collect::<Lowered<_>>()?;
        self.make(node, Kind::Hash(pairs))
    }

    /// `key => value`, `key: value`, `key:` or `**value`.
    pub(super) fn pair(&mut self, node: Cst) -> Lowered<Pair> {
        if node.kind() == "hash_splat_argument" {
            return Ok(Pair { key: None, value: self.passed(node, sym!("**"))? });
        }
        if self.spelling(node) == "=>" {
            return Err(self.unexpected(node));
        }
        let written = self.field(node, "key")?;
        let key = if self.child(node, 1)?.kind() == ":" { self.label(written)? } else { self.operand(written)? };
        let value = match node.child_by_field_name("value") {
            Some(value) => self.operand(value)?,
            None => {
                let (name, span) = self.label_name(written);
                if name.ends_with(['?', '!']) {
                    return Err(self.error(format!("identifier {name} is not valid to get"), node));
                }
                self.reference(name, span)
            }
        };
        Ok(Pair { key: Some(key), value })
    }

    /// The symbol that `key:` or `"key":` stands for.
    pub(super) fn label(&mut self, node: Cst) -> Lowered {
        let kind = match self.first_token(node).literal.as_deref() {
            Some(Literal::Quoted(_, parts)) => {
                let pieces = self.pieces(parts, node)?;
                self.quoted(&Quoted::Symbol, pieces, self.span(node))?
            }
            _ => Kind::Sym(Sym::new(self.label_name(node).0)),
        };
        self.make(node, kind)
    }
}

impl<'a> Lowerer<'a> {
    /// The name in `key:`, and its span.
    pub(super) fn label_name(&self, node: Cst) -> (&'a str, Span) {
        let (name, start) = (self.spelling(node).trim_end_matches(':'), self.first_token(node).span.start);
        (name, Span { start, end: start + name.len() as u32 })
    }
}

/// The bytes of a literal that has no interpolation.
fn plain_text(pieces: &[Piece]) -> Option<Vec<u8>> {
    let texts = pieces.iter().map(|piece| if let Piece::Text(bytes, _) = piece { Some(&bytes[..]) } else { None });
    Some(texts.collect::<Option<Vec<_>>>()?.concat())
}

/// A pattern with interpolations can be checked only when it is run.
fn check_regexp(source: Option<&[u8]>, flags: &str, binary: bool) -> Result<(), String> {
    if let Some(flag) = flags.chars().find(|flag| !"imxonesu".contains(*flag)) {
        return Err(format!("unknown regexp option - {flag}"));
    }
    let flags = if binary && !flags.contains('u') { format!("{flags}n") } else { flags.to_owned() };
    source.and_then(|source| std::str::from_utf8(source).ok()).map_or(Ok(()), |source| regexp::check(source, &flags))
}
