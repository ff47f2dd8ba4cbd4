//! Mends for a change that reached too few places, or too many.

use super::{Mend, edit, memo};
use crate::insight::diagnosis::evidence::Fold;
use crate::insight::diagnosis::expr::Expr;
use crate::source::Span;
use crate::syntax::Sym;
use crate::syntax::ast::{AssignOp, CallStyle, Kind};
use crate::trace::{Trace, Val};

/// For a dropped copy of the variable `name`: change the original, or assign the copy.
pub fn keep_copy(trace: &Trace, copy: Expr, name: Sym, made: Val) -> Vec<Mend> {
    let assigned = match copy.receiver().filter(|_| copy.has_style(CallStyle::Operator)).zip(copy.call()) {
        Some((receiver, call)) if receiver.variable().is_some() || receiver.has_style(CallStyle::Index) => {
            Mend::new(copy, format!("write `{}=`", call.name), [edit::insert(call.name_span.end, "=")])
        }
        _ => Mend::new(
            copy,
            format!("assign the result to `{name}`"),
            [edit::insert(copy.span().start, format!("{name} = "))],
        ),
    };
    let bang = edit::rename(copy, &format!("{}!", copy.method()))
        .filter(|_| !copy.has_style(CallStyle::Operator) && copy.receiver().is_some_and(|it| it.variable().is_some()));
    let bang = bang.map(|edit| Mend::new(copy, format!("use `{}!`, which changes `{name}`", copy.method()), [edit]));
    let appended = copy.receiver().zip(copy.args().next()).filter(|_| copy.method() == "+");
    let appended = appended.and_then(|(receiver, added)| append_in_place(trace, copy, receiver, added, made));
    let folded = copy.scope().and_then(Expr::parent).and_then(|call| to_inject(call, name));
    [bang, appended, Some(assigned), folded].into_iter().flatten().collect()
}

/// `total = @total + n` to `@total = @total + n`.
pub fn assign_ivar(assignment: Expr, ivar: Sym) -> Mend {
    Mend::new(assignment, format!("assign to `{ivar}`"), [edit::insert(assignment.span().start, "@")])
}

/// For an assignment to the memo of `each_with_object`.
pub fn update_memo(fold: &Fold, assignment: Expr, made: Val) -> Vec<Mend> {
    let in_place = assignment.target().zip(assignment.assigned()).and_then(|(memo, value)| match assignment.kind() {
        Kind::OpAssign { op: AssignOp::Binary(operator), .. } if operator.as_str() == "+" => {
            append_in_place(fold.walk.trace, assignment, memo, value, made)
        }
        _ if value.method() == "merge" && value.receiver()?.variable() == memo.variable() => {
            let left = edit::replace(Span { start: memo.span().start, end: value.span().start }, "");
            Some(Mend::new(value, "use `merge!`, which changes the memo", [left, edit::rename(value, "merge!")?]))
        }
        _ => None,
    });
    in_place.into_iter().chain(fold.memo_name().and_then(|memo| to_inject(fold.walk.call, memo))).collect()
}

fn append_in_place(trace: &Trace, whole: Expr, receiver: Expr, added: Expr, made: Val) -> Option<Mend> {
    let receiver = receiver.text();
    let (method, text) = match (trace.class_name(made.datum), added.kind()) {
        ("Array", Kind::Array(items)) if items.len() == 1 => {
            ("<<", format!("{receiver} << {}", edit::operand(added.beside(items[0]))))
        }
        ("Array", _) => ("concat", format!("{receiver}.concat({})", added.text())),
        ("String", _) => ("<<", format!("{receiver} << {}", edit::operand(added))),
        _ => return None,
    };
    Some(Mend::new(whole, format!("use `{method}`, which changes `{receiver}`"), [edit::replace(whole.span(), text)]))
}

/// A number cannot be changed in place, so `each_with_object` has to become `inject`.
fn to_inject(call: Expr, memo: Sym) -> Option<Mend> {
    let block = call.block().filter(|_| call.method() == "each_with_object")?;
    let last = *block.code()?.statements().last()?;
    let gives_memo = last.head().variable() == Some(memo);
    let ending = if gives_memo { Vec::new() } else { memo::end_with(block, last, memo.as_str())?.edits };
    let edits = edit::swap_params(block)?.into_iter().chain(edit::rename(call, "inject")).chain(ending);
    Some(Mend::new(call, "use `inject`, which keeps what the block returns", edits))
}

/// Gives `Hash.new`, `Array.new`, `fill` or `*` a block that makes `value` afresh each time.
pub fn one_each(call: Expr, value: Expr) -> Option<Mend> {
    let fresh = if value.variable().is_some() { format!("{}.dup", value.text()) } else { value.text().into() };
    let (receiver, first) = (call.receiver()?.text(), call.args().next()?.text());
    let text = match call.method() {
        "new" if receiver.ends_with("Hash") => format!("{receiver}.new {{ |hash, key| hash[key] = {fresh} }}"),
        "fill" => format!("{receiver}.fill {{ {fresh} }}"),
        _ => format!("Array.new({first}) {{ {fresh} }}"),
    };
    Some(Mend::new(call, "use a block, which makes a new object each time", [edit::replace(call.span(), text)]))
}

/// For a lookup whose fresh `default` is never stored.
pub fn store_default(lookup: Expr, default: Expr) -> Option<Mend> {
    let (table, key) = (lookup.receiver()?.text(), lookup.args().next()?.text());
    let edit = match default.scope().filter(|_| !lookup.contains(default)) {
        Some(block) => edit::replace(block.span(), format!("{{ |hash, key| hash[key] = {} }}", default.text())),
        None => edit::replace(lookup.span(), format!("({table}[{key}] ||= {})", default.text())),
    };
    Some(Mend::new(default, "store the default under the key", [edit]))
}

/// For `dup` on a Hash whose values are changed in place.
pub fn copy_deeply(call: Expr) -> Option<Mend> {
    let edit = match call.method() {
        "merge" => edit::insert(call.receiver()?.span().end, ".transform_values(&:dup)"),
        _ => edit::rename(call, "transform_values(&:dup)")?,
    };
    Some(Mend::new(call, "copy the values too", [edit]))
}

/// `a = b = []` to `a, b = [], []`.
pub fn one_for_each_name(outer: Expr) -> Option<Mend> {
    let inner = outer.assigned()?;
    let text = format!("{}, {} = {2}, {2}", outer.target()?.text(), inner.target()?.text(), inner.assigned()?.text());
    Some(Mend::new(outer, "make one for each name", [edit::replace(outer.span(), text)]))
}

pub fn copy(value: Expr) -> Option<Mend> {
    let text = if value.has_style(CallStyle::Operator) {
        format!("({}).dup", value.text())
    } else {
        format!("{}.dup", edit::operand(value))
    };
    Some(Mend::new(value, "make a copy with `dup`", [edit::replace(value.span(), text)]))
}
