//! A call with the wrong number of arguments.
//!
//! ```ruby
//! def each(&visit) = @tracks.each(visit)
//! ```

use crate::insight::diagnosis::evidence::{Crash, Loop};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::edit;
use crate::insight::diagnosis::{Finding, FindingKind, Hop, Mend, territory, words};
use crate::source::Span;
use crate::syntax::ast::Kind;
use crate::trace::{FrameId, Shape, Trace};

/// How many were given, and how many are taken: "2" or "1..2".
fn counts<'c>(crash: &'c Crash) -> Option<(usize, &'c str)> {
    let (given, expected) =
        crash.message.strip_prefix("wrong number of arguments (given ")?.split_once(", expected ")?;
    Some((given.parse().ok()?, expected.split([')', ';']).next()?))
}

/// The frame of the user's code whose parameters refused what they were given.
fn refusing_frame(trace: &Trace, crash: &Crash) -> Option<FrameId> {
    let frame = trace.step(crash.step).frame;
    let has_just_begun = trace.frame(frame).start + 1 == crash.step && frame != 0;
    (has_just_begun && crash.expr.body().is_some()).then_some(frame)
}

pub fn block_as_argument(trace: &Trace, crash: &Crash) -> Option<Finding> {
    counts(crash)?;
    let frame = refusing_frame(trace, crash);
    let step = frame.map_or(crash.step, |frame| trace.frame(frame).start);
    let call = Expr::of_step(trace, step);
    let last = trace.operands(step).next_back()?;
    let argument = call.args().last().filter(|_| matches!(trace.shape_of(last.datum), Some(Shape::Proc { .. })))?;
    let (name, method) = (argument.text(), call.method());
    let explanation = format!(
        "`{name}` is a Proc, and written plainly it is an ordinary argument, which `{method}` does not take. \
         Only `&{name}` hands it on as the block."
    );
    let mend = Mend::new(call, format!("pass it as `&{name}`"), [edit::insert(argument.span().start, "&")]);
    let at = Hop::at(call, step, "this passes the block as an argument");
    Some(Finding::new(FindingKind::WrongValue, "a block was handed on without `&`", explanation, at).mended_by([mend]))
}

pub fn pair_for_lambda(trace: &Trace, crash: &Crash) -> Option<Finding> {
    let (1, "2") = counts(crash)? else { return None };
    let frame = refusing_frame(trace, crash).filter(|&frame| trace.is_block(frame))?;
    let walk = Loop::around(trace, frame)?;
    let pair =
        trace.operands(trace.frame(frame).start).next().filter(|it| trace.size(it.datum, crash.step) == Some(2))?;
    let lambda = walk.block?;
    let span = Span { start: lambda.param(0)?.span().start, end: lambda.param(1)?.span().end };
    let both = format!("({})", lambda.source().slice(span));
    let explanation = format!(
        "`{}` passes one value each time, the pair {}. A block would spread that over two parameters, but a lambda \
         insists on exactly the arguments that it names.",
        walk.name(),
        words::value(trace, pair.datum, crash.step)
    );
    let mend = Mend::new(lambda, format!("take the pair apart with `{both}`"), [edit::replace(span, both.as_str())]);
    let at = Hop::within(lambda, span, crash.step, "this wants two arguments");
    Some(Finding::new(FindingKind::WrongValue, "a lambda was given one pair", explanation, at).mended_by([mend]))
}

/// The caller is at fault if it is the user's code, and otherwise the `def`.
pub fn wrong_count(trace: &Trace, crash: &Crash) -> Option<Finding> {
    let (given, expected) = counts(crash)?;
    let frame = refusing_frame(trace, crash).filter(|&frame| !trace.is_block(frame));
    let step = frame.map_or(crash.step, |frame| trace.frame(frame).start);
    let call = Some(Expr::of_step(trace, step)).filter(|call| call.call().is_some())?;
    let method = frame.map(|_| crash.expr).filter(|it| matches!(it.kind(), Kind::Def { .. }));
    let takes = match (expected.split_once(".."), expected.strip_suffix('+')) {
        (Some((least, most)), _) => format!("{least} to {most}"),
        (_, Some(least)) => format!("at least {least}"),
        _ => expected.replace('0', "none"),
    };
    let passes = if given == 0 { "no arguments".into() } else { words::count(given, "argument") };
    let taker = method.map_or_else(|| format!("`{}`", call.method()), words::code);
    let explanation =
        format!("{} passes {passes}, but {taker} takes {takes}, so Ruby raised ArgumentError.", words::code(call));
    let at = match method.filter(|_| territory::is_test(trace, call)) {
        Some(method) => Hop::at(method, crash.step, format!("this takes {takes}")),
        None => Hop::at(call, step, format!("this passes {passes}")),
    };
    Some(Finding::new(FindingKind::Error, "the number of arguments is wrong", explanation, at))
}
