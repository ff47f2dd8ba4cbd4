//! A checked pattern, compiled for `fancy-regex` when it is first searched with, and shared by equal Regexps.

use std::cell::OnceCell;
use std::rc::Rc;

use fancy_regex::{BytesMode, Regex, RegexBuilder, RegexInput};
use rustc_hash::FxHashMap;

use super::{Found, source};
use crate::builtins::string::{check_valid, compatibility_error, encoding_label};
use crate::runtime::{Appearance, Encoding, Flow, Native, Res, Str, Value, Vm, class};
use crate::syntax::regexp::{self, Alphabet, Options, Problem, Tree};
use crate::trace::StopCause;

/// In one search.
const MAX_BACKTRACKS: usize = 10_000_000;
/// `fancy-regex` fails a deeper call without a word, so a search that could make one is refused.
const MAX_RECURSION: usize = 18;
const MAX_COMPILED_BYTES: usize = 64 << 20;
const MAX_INSTRUCTIONS: usize = 100_000;
const MAX_CACHED: usize = 512;

pub const IGNORECASE: i64 = 1;
pub const EXTENDED: i64 = 2;
pub const MULTILINE: i64 = 4;
pub const FIXEDENCODING: i64 = 16;
pub const NOENCODING: i64 = 32;

/// The contents of a Regexp object, which `initialize` fills.
#[derive(Default)]
pub struct Regexp(pub OnceCell<Rc<Compiled>>);

impl Native for Regexp {
    fn appearance(&self) -> Appearance {
        self.0.get().map_or(Appearance::Plain, |compiled| Appearance::Text(source::inspect(compiled)))
    }
}

pub struct Compiled {
    /// Frozen, and in the Regexp's encoding.
    pub source: Str,
    /// As `Regexp#options` gives them.
    pub options: i64,
    pub tree: Tree,
    for_bytes: OnceCell<Engine>,
    for_unicode: OnceCell<Engine>,
}

struct Engine {
    regex: Regex,
    recursions: Vec<Option<u8>>,
}

#[derive(Default)]
struct Cache(FxHashMap<(Vec<u8>, i64, bool), Rc<Compiled>>);

/// Where a search looks.
#[derive(Clone, Copy)]
pub enum Start {
    From(usize),
    Exactly(usize),
}

pub fn syntax_options(options: i64, binary: bool) -> Options {
    let has = |option: i64| options & option != 0;
    Options { ignore_case: has(IGNORECASE), extended: has(EXTENDED), multiline: has(MULTILINE), binary }
}

impl Compiled {
    /// `None` for anything but a Regexp.
    #[inline]
    pub fn of(vm: &Vm, value: &Value) -> Res<Option<Rc<Compiled>>> {
        let filled = |regexp: &Regexp| regexp.0.get().cloned().ok_or_else(|| vm.type_error("uninitialized Regexp"));
        value.native::<Regexp>().map(filled).transpose()
    }

    pub fn new(vm: &mut Vm, source: &Str, options: i64) -> Res<Rc<Compiled>> {
        let binary = source.encoding() == Encoding::Binary || options & NOENCODING != 0;
        let key = (source.to_vec(), options, binary);
        if let Some(known) = vm.state::<Cache>().0.get(&key) {
            return Ok(known.clone());
        }
        let compiled = Rc::new(Compiled::parse(vm, source, options, binary)?);
        let cache = &mut vm.state::<Cache>().0;
        if cache.len() == MAX_CACHED {
            cache.clear();
        }
        cache.insert(key, compiled.clone());
        Ok(compiled)
    }

    fn parse(vm: &mut Vm, source: &Str, mut options: i64, binary: bool) -> Res<Compiled> {
        vm.reserve(source.len().saturating_mul(128))?;
        let parsed = if binary && source.encoding() != Encoding::Binary && !source.is_ascii() {
            Err(Problem::Invalid("/.../n has a non escaped non ASCII character in non ASCII-8BIT script".into()))
        } else {
            regexp::parse(&source.bytes(), syntax_options(options, binary))
        };
        let tree = parsed.map_err(|problem| refusal(vm, problem, source, options))?;
        if tree.fixes_encoding {
            options |= FIXEDENCODING;
        }
        let encoding = match options & FIXEDENCODING {
            0 => Encoding::UsAscii,
            _ if binary => Encoding::Binary,
            _ => Encoding::Utf8,
        };
        let source = Str::new(source.to_vec(), encoding);
        source.freeze();
        Ok(Compiled { source, options, tree, for_bytes: OnceCell::new(), for_unicode: OnceCell::new() })
    }

    fn compile(&self, vm: &mut Vm, alphabet: Alphabet) -> Res<Engine> {
        let translation = regexp::translate(&self.tree, alphabet);
        let translation = translation.map_err(|problem| refusal(vm, problem, &self.source, self.options))?;
        vm.reserve_overhead(1 << 16)?;
        let regex = RegexBuilder::new(&translation.pattern)
            .bytes_mode(if alphabet == Alphabet::Bytes { BytesMode::Ascii } else { BytesMode::Unicode })
            // Its rewrites of nested repeats change what `(?:a+?)*` matches.
            .optimize(false)
            .backtrack_limit(MAX_BACKTRACKS)
            .delegate_size_limit(MAX_COMPILED_BYTES)
            .max_prog_size(MAX_INSTRUCTIONS)
            .build()
            .map_err(|_| vm.unsupported(format!("the regexp {}", source::inspect(self))))?;
        Ok(Engine { regex, recursions: translation.recursions })
    }

    fn check_encoding(&self, vm: &Vm, text: &Str) -> Res<()> {
        check_valid(vm, text)?;
        let own = self.source.encoding();
        if self.options & FIXEDENCODING == 0 || own == text.encoding() {
            return Ok(());
        }
        let (own, other) = (encoding_label(own), encoding_label(text.encoding()));
        let message = format!("incompatible encoding regexp match ({own} regexp with {other} string)");
        Err(compatibility_error(vm, message))
    }

    /// The engine that can be trusted with this text.
    fn engine(&self, vm: &mut Vm, text: &Str) -> Res<&Regex> {
        if !text.is_ascii() {
            self.check_encoding(vm, text)?;
        }
        let (cell, alphabet) = match text.encoding() {
            Encoding::Utf8 if !text.is_ascii() => (&self.for_unicode, Alphabet::Unicode),
            _ => (&self.for_bytes, Alphabet::Bytes),
        };
        let engine = match cell.get() {
            Some(engine) => engine,
            None => self.compile(vm, alphabet).map(|engine| cell.get_or_init(|| engine))?,
        };
        let too_deep = |opener: &Option<u8>| {
            text.bytes().iter().filter(|&&byte| opener.is_none_or(|opener| opener == byte)).nth(MAX_RECURSION).is_some()
        };
        if engine.recursions.iter().any(too_deep) {
            return Err(
                vm.unsupported(format!("a recursive regexp on text that could take it over {MAX_RECURSION} deep"))
            );
        }
        Ok(&engine.regex)
    }

    /// The offset must be at a character, or at the end.
    pub fn search(&self, vm: &mut Vm, text: &Str, start: Start) -> Res<Option<Found>> {
        let (regex, bytes) = (self.engine(vm, text)?, text.bytes());
        let input = RegexInput::new(&*bytes);
        let input = match start {
            Start::From(at) => input.from_pos(at),
            Start::Exactly(at) => input.from_pos(at).anchored(true),
        };
        let found = if self.tree.groups == 0 {
            regex.find_input(input).map(|found| Some(Found::new(found?.range(), [])))
        } else {
            regex.captures_input(input).map(|captures| {
                let group = |number: usize| Some(captures.as_ref()?.get(number)?.range());
                Some(Found::new(group(0)?, (1..=self.tree.groups).map(group)))
            })
        };
        found.map_err(|_| self.gave_up(vm))
    }

    /// Quicker than [`Compiled::search`], as it does not work out where.
    pub fn matches(&self, vm: &mut Vm, text: &Str, from: usize) -> Res<bool> {
        let found = self.engine(vm, text)?.is_match_input(RegexInput::new(&*text.bytes()).from_pos(from));
        found.map_err(|_| self.gave_up(vm))
    }

    fn gave_up(&self, vm: &Vm) -> Flow {
        let shown = source::inspect(self);
        vm.stop(StopCause::Limit(format!("the regexp {shown} reached the limit on backtracking")))
    }
}

fn refusal(vm: &Vm, problem: Problem, source: &Str, options: i64) -> Flow {
    match problem {
        Problem::Invalid(why) => {
            vm.error(class::REGEXP_ERROR, format!("{why}: {}", source::as_literal(source, options)))
        }
        Problem::Unsupported(what) => vm.unsupported(what),
    }
}
