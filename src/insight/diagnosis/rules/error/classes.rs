//! A value of another class than the code takes it for.
//!
//! ```ruby
//! { name: "Ines" }.each { |person| person[:name] }
//! ```

use crate::insight::diagnosis::evidence::{Crash, Loop};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::{self, edit};
use crate::insight::diagnosis::origin::{Birth, origin};
use crate::insight::diagnosis::{Finding, FindingKind, Hop, Mend, words};
use crate::source::Span;
use crate::syntax::ast::{CallStyle, Kind};
use crate::trace::{Datum, Shape, Trace, Val};

/// `1..n.each`
pub fn range_without_parentheses(trace: &Trace, crash: &Crash) -> Option<Finding> {
    let last = crash.expr.receiver().filter(|_| crash.class == "NoMethodError")?;
    let chain = crash.expr.outwards().take_while(|link| link.head() == last.head() && link.call().is_some()).last()?;
    let range = chain.parent().filter(|it| matches!(it.kind(), Kind::Range { to: Some(to), .. } if chain.is(*to)))?;
    let span = Span { start: range.span().start, end: last.span().end };
    let (written, method) = (range.source().slice(span), crash.expr.method());
    let explanation = format!(
        "A dot binds more tightly than `..`, so `{method}` was called on {} alone, which is {}, and not on the range. \
         Write `({written}).{method}`.",
        words::code(last),
        words::value(trace, crash.operands.first()?.datum, crash.step)
    );
    let mend =
        Mend::new(range, "put the range in parentheses", [edit::insert(span.start, "("), edit::insert(span.end, ")")]);
    let at = Hop::within(range, span, crash.step, "this range needs parentheses");
    Some(
        Finding::new(FindingKind::WrongValue, format!("`{method}` was called on the range's end"), explanation, at)
            .mended_by([mend]),
    )
}

pub fn sum_from_zero(trace: &Trace, crash: &Crash) -> Option<Finding> {
    let call =
        Some(crash.expr).filter(|it| it.method() == "sum" && it.args().len() == 0 && crash.class == "TypeError")?;
    let [Val { datum: Datum::Int(0), .. }, added] = crash.operands[..] else { return None };
    let seed = match trace.shape_of(added.datum)? {
        Shape::Array => "[]",
        Shape::String { .. } => "\"\"",
        _ => return None,
    };
    let explanation = format!(
        "With no seed, `sum` starts from 0, so its first addition was `0 + {}`. A number cannot take {}; \
         `sum({seed})` starts from an empty one.",
        words::value(trace, added.datum, crash.step),
        words::a_class(trace, added.datum)
    );
    let at = Hop::at(call, crash.step, "this starts from 0");
    Some(
        Finding::new(FindingKind::MissingSeed, "`sum` started from 0", explanation, at)
            .mended_by(mend::seed_with(call, seed)),
    )
}

/// `hash.each { |entry| entry[:name] }`
pub fn pair_for_hash(trace: &Trace, crash: &Crash) -> Option<Finding> {
    let is_pair = |value: &&Val| {
        trace.shape_of(value.datum) == Some(Shape::Array) && trace.size(value.datum, crash.step) == Some(2)
    };
    let pair = *crash.operands.iter().find(is_pair).filter(|_| crash.is_about_a_class())?;
    let was_given = |&frame: &u32| {
        trace.is_block(frame) && trace.operands(trace.frame(frame).start).any(|it| it.datum == pair.datum)
    };
    let frame = trace.ancestors(trace.step(crash.step).frame).find(was_given)?;
    let walk = Loop::around(trace, frame)?;
    walk.collection().filter(|all| trace.shape_of(all.datum) == Some(Shape::Hash))?;
    let start = trace.frame(frame).start;
    // A value of the Hash may have two elements too, but it is older than the walk.
    pair.object().filter(|&pair| trace.object(pair).step >= trace.frame(trace.frame(frame).parent).start)?;
    let position = trace.operands(start).position(|it| it.datum == pair.datum)?;
    let block = walk.block.filter(|block| block.params().count() == trace.operands(start).len())?;
    let param = block.param(position).filter(|param| param.variable().is_some())?;
    let (name, shown) = (param.text(), words::value(trace, pair.datum, start));
    let apart = if block.params().count() == 1 { "key, value" } else { "(key, value)" };
    let explanation = format!(
        "On a Hash, `{}` passes each key with its value, as one pair. So `{name}` was the Array {shown}, and {} \
         raised {}. Write `{apart}` in the place of `{name}` to take the pair apart.",
        walk.name(),
        words::code(crash.expr),
        crash.class
    );
    let at = Hop::at(param, start, "this is a [key, value] pair");
    let finding = Finding::new(FindingKind::WrongValue, "the block was given a pair", explanation, at);
    Some(finding.in_loop(&walk, frame).through([Hop::at(param, start, format!("`{name}` got {shown}."))]))
}

/// `"diesel"[:fuel]`, `[1, 2][:name]`
pub fn one_key_too_many(trace: &Trace, crash: &Crash) -> Option<Finding> {
    let [whole, key, ..] = crash.operands[..] else { return None };
    let is_positional = matches!(trace.shape_of(whole.datum), Some(Shape::Array | Shape::String { .. }));
    if !crash.expr.has_style(CallStyle::Index)
        || !is_positional
        || !crash.message.ends_with("into Integer")
        || key.is_nil()
    {
        return None;
    }
    let show = |value: Val| words::value(trace, value.datum, crash.step);
    let explanation = format!(
        "{} is {}, {}, which has positions and no keys. Only a Hash can be asked for {}, so Ruby raised {}.",
        words::code(crash.expr.receiver()?),
        show(whole),
        words::a_class(trace, whole.datum),
        show(key),
        crash.class
    );
    let at = Hop::of_step(trace, crash.step, format!("this asks for {}", show(key)));
    let path = origin(trace, whole).into_iter().filter(|hop| hop.step < crash.step);
    Some(
        Finding::new(
            FindingKind::WrongValue,
            format!("{} was asked for a key", words::a_class(trace, whole.datum)),
            explanation,
            at,
        )
        .through(path),
    )
}

/// `"2" + 2`, `2 > "1"`
pub fn text_and_number(trace: &Trace, crash: &Crash) -> Option<Finding> {
    let [left, right] = crash.operands[..] else { return None };
    let is_text = |value: Val| trace.class_name(value.datum) == "String";
    let (text, number) = if is_text(left) { (left, right) } else { (right, left) };
    let is_mixed = is_text(text) && matches!(number.datum, Datum::Int(_) | Datum::Float(_));
    if !is_mixed || !matches!(crash.class, "TypeError" | "ArgumentError") {
        return None;
    }
    let sides = crash.expr.sides().or(crash.expr.target().zip(crash.expr.assigned()));
    let sides = sides.map(|(one, other)| if is_text(left) { (one, other) } else { (other, one) });
    let is_numeral = trace.text_of(text.datum, crash.step, 40)?.trim().parse::<f64>().is_ok();
    let convert = |side: Expr, method: &str| {
        Mend::new(side, format!("add `.{method}`"), edit::suffix(side, &format!(".{method}")))
    };
    let mend = sides.map(|(text, number)| if is_numeral { convert(text, "to_i") } else { convert(number, "to_s") });
    let show = |value: Val| words::value(trace, value.datum, crash.step);
    let from = Birth::of(trace, text).map(|birth| format!(" (from line {})", birth.expr.line())).unwrap_or_default();
    let explanation = format!(
        "{} met the String {}{from} and the number {}. Ruby never turns one into the other by itself: `to_i` makes a \
         number of text, and `to_s` makes text of a number.",
        words::code(crash.expr),
        show(text),
        show(number)
    );
    let at = Hop::of_step(trace, crash.step, "this mixes text and a number");
    let path = origin(trace, text).into_iter().filter(|hop| hop.step < crash.step);
    Some(
        Finding::new(FindingKind::WrongValue, "text was mixed with a number", explanation, at)
            .through(path)
            .mended_by(mend),
    )
}
