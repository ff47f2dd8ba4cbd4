//! `split`: cutting a string into fields.

use std::ops::Range;

use super::chars::{Chars, is_space};
use super::check_valid;
use super::format::c_int;
use crate::builtins::regexp::Pattern;
use crate::runtime::{Call, Definer, Res, Str, Value, Vm};
use crate::syntax::sym;

pub fn install(string: &mut Definer) {
    string.method("split", 0..=2, split);
}

struct Fields {
    spans: Vec<Range<usize>>,
    /// How many more cuts the limit allows.
    cuts_left: usize,
    /// Where the field that is not yet cut off begins.
    start: usize,
}

impl Fields {
    fn cut(&mut self, vm: &mut Vm, separator: Range<usize>) -> Res<()> {
        self.spans.push(self.start..separator.start);
        self.start = separator.end;
        self.cuts_left -= 1;
        vm.tick()
    }

    fn cut_at_spaces(&mut self, vm: &mut Vm, bytes: &[u8]) -> Res<()> {
        let run = |from: usize, space: bool| from + bytes[from..].iter().take_while(|&&b| is_space(b) == space).count();
        self.start = run(0, true);
        while self.cuts_left > 0 {
            let end = run(self.start, false);
            if end == bytes.len() {
                break;
            }
            self.cut(vm, end..run(end, true))?;
        }
        Ok(())
    }

    /// An empty match cuts nothing off the front of a field, so the search moves on by a character.
    fn cut_at_matches(&mut self, vm: &mut Vm, text: &Str, pattern: &Pattern) -> Res<()> {
        let (mut from, mut last) = (0, None);
        while self.cuts_left > 0 {
            last = pattern.find(vm, text, from)?;
            let Some(found) = &last else { break };
            if found.whole.is_empty() && found.whole.start == self.start {
                from = Chars::of(text).next(from);
                continue;
            }
            self.cut(vm, found.whole.clone())?;
            self.spans.extend((1..found.len()).filter_map(|group| found.group(group)));
            from = self.start;
        }
        if pattern.is_regexp() {
            pattern.remember(vm, text, last.as_ref());
        }
        Ok(())
    }
}

/// `None` stands for runs of whitespace.
fn separator(vm: &mut Vm, given: Option<&Value>) -> Res<Option<Pattern>> {
    let value = given.and_then(Value::present).cloned().map_or_else(|| vm.global(sym!("$;")), Ok)?;
    if value.is_nil() {
        return Ok(None);
    }
    match Pattern::of(vm, &value)? {
        Pattern::Text(text) if *text.bytes() == *b" " => Ok(None),
        Pattern::Text(text) => check_valid(vm, &text).map(|()| Some(Pattern::Text(text))),
        regexp => Ok(Some(regexp)),
    }
}

fn field_spans(vm: &mut Vm, text: &Str, call: &Call) -> Res<Vec<Range<usize>>> {
    let limit = call.arg(1).map_or(Ok(0), |limit| c_int(vm, limit))?;
    let mut fields = Fields { spans: Vec::new(), cuts_left: usize::MAX, start: 0 };
    if limit > 0 {
        fields.cuts_left = limit as usize - 1;
    }
    if fields.cuts_left > 0 {
        let separator = separator(vm, call.arg(0))?;
        check_valid(vm, text)?;
        match separator {
            None => fields.cut_at_spaces(vm, &text.bytes())?,
            Some(pattern) => fields.cut_at_matches(vm, text, &pattern)?,
        }
    }
    if !text.is_empty() {
        fields.spans.push(fields.start..text.len());
    }
    while limit == 0 && fields.spans.pop_if(|last| last.start >= last.end).is_some() {}
    Ok(fields.spans)
}

fn split(vm: &mut Vm, call: &Call) -> Res {
    let text = call.str(vm)?;
    let spans = field_spans(vm, &text, call)?;
    super::iterate::deliver(vm, call, spans.into_iter().map(|span| text.part(span).into()))
}
