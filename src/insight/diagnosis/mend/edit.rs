//! Changes to the text that keep its layout: a statement, a branch, an argument.

use crate::insight::diagnosis::expr::Expr;
use crate::source::Span;
use crate::syntax::ast::{CallStyle, IfKeyword, Kind};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

impl Edit {
    /// Where an offset after the edit comes to be.
    pub(super) fn shift(offset: u32, edit: &Edit) -> u32 {
        (offset + edit.text.len() as u32).saturating_sub(edit.span.end - edit.span.start)
    }
}

pub fn replace(span: Span, text: impl Into<String>) -> Edit {
    Edit { span, text: text.into() }
}

pub fn insert(at: u32, text: impl Into<String>) -> Edit {
    replace(Span { start: at, end: at }, text)
}

/// Changes the name of the method that a call calls.
pub fn rename(call: Expr, name: &str) -> Option<Edit> {
    Some(replace(call.call()?.name_span, name))
}

/// The text of an expression, in parentheses unless it holds together beside an operator.
pub fn operand(expr: Expr) -> String {
    let is_loose = match expr.kind() {
        Kind::Call(call) => call.style == CallStyle::Command || expr.text().starts_with("not "),
        Kind::And(..) | Kind::Or(..) => expr.text().contains(" and ") || expr.text().contains(" or "),
        Kind::Assign { .. } | Kind::OpAssign { .. } | Kind::If { .. } | Kind::Match { .. } => true,
        _ => false,
    };
    if is_loose { format!("({})", expr.text()) } else { expr.text().into() }
}

/// Whether a dot or a bracket may follow an expression without parentheses around it.
pub fn is_tight(expr: Expr) -> bool {
    match expr.kind() {
        Kind::Call(call) => !matches!(call.style, CallStyle::Command | CallStyle::Operator),
        Kind::Yield(args) => args.is_empty() || expr.text().starts_with("yield("),
        Kind::Sequence(_) => expr.is_parenthesized(),
        Kind::Range { .. } => false,
        Kind::Array(_) | Kind::Hash(_) | Kind::Interpolated(_) | Kind::SelfRef => true,
        _ => expr.variable().is_some() || expr.is_literal(),
    }
}

/// Writes something such as `.to_s` or `[i]` after an expression.
pub fn suffix(expr: Expr, text: &str) -> Vec<Edit> {
    let Span { start, end } = expr.span();
    if is_tight(expr) { vec![insert(end, text)] } else { vec![insert(start, "("), insert(end, format!("){text}"))] }
}

/// How firmly an operator holds its operands.
pub fn grip(operator: &str) -> u8 {
    match operator {
        "**" | "!" | "-@" => 7,
        "*" | "/" | "%" => 6,
        "+" | "-" => 5,
        "<<" | ">>" => 4,
        "&" | "|" | "^" => 3,
        _ => 2,
    }
}

/// Text that is to take an expression's place and has this operator outermost, in parentheses if it needs them there.
pub fn fitted(place: Expr, operator: &str, text: String) -> String {
    let Some(outer) = place.parent().filter(|outer| outer.call().is_some()) else { return text };
    let is_receiver = outer.call().is_some_and(|call| call.receiver.is_some_and(|it| place.is(it)));
    let needs_them = match outer.has_style(CallStyle::Operator) {
        true => grip(outer.method()) + u8::from(!is_receiver) > grip(operator),
        false => is_receiver,
    };
    if needs_them { format!("({text})") } else { text }
}

/// The white space that begins the line at an offset.
pub fn indent_at(near: Expr<'_>, offset: u32) -> &str {
    let line = near.source().slice(near.source().line_span(near.source().line_of(offset)));
    &line[..line.len() - line.trim_start().len()]
}

/// Where an expression's closing `end` or `}` starts.
pub fn closer(expr: Expr) -> Option<u32> {
    let closer = ["end", "}"].into_iter().find(|closer| expr.text().ends_with(closer))?;
    Some(expr.span().end - closer.len() as u32)
}

/// The start of the line at an offset, if only white space comes before the offset.
fn own_line(near: Expr, offset: u32) -> Option<u32> {
    let start = near.source().line_span(near.source().line_of(offset)).start;
    (start + indent_at(near, offset).len() as u32 == offset).then_some(start)
}

/// Adds a last statement to a block or a method.
pub fn append(scope: Expr, statement: &str) -> Option<Vec<Edit>> {
    let code = scope.code().filter(|code| matches!(code.kind(), Kind::Sequence(_)))?;
    let last = code.statements().last().copied();
    if let Some(last) = last.filter(|last| last.span().end == scope.span().end) {
        return Some(vec![insert(last.span().start, "("), insert(last.span().end, format!("; {statement})"))]);
    }
    let closer = closer(scope)?;
    Some(vec![match (own_line(scope, closer), last) {
        (Some(line), Some(last)) => insert(line, format!("{}{statement}\n", indent_at(scope, last.span().start))),
        (Some(line), None) => insert(line, format!("{}  {statement}\n", indent_at(scope, closer))),
        (None, Some(last)) => insert(last.span().end, format!("; {statement}")),
        (None, None) => {
            let space = if scope.source().text()[..closer as usize].ends_with(' ') { "" } else { " " };
            insert(closer, format!("{space}{statement} "))
        }
    }])
}

/// Adds a statement after an expression, so that the two have the statement's value.
pub fn follow(last: Expr, statement: &str) -> Edit {
    let Span { start, end } = last.span();
    let ends_its_line = last
        .source()
        .slice(Span { start: end, end: last.source().line_span(last.source().line_of(end)).end })
        .trim()
        .is_empty();
    let is_statement = last.parent().is_some_and(|parent| matches!(parent.kind(), Kind::Sequence(_)));
    match own_line(last, start) {
        Some(_) if is_statement && ends_its_line => insert(end, format!("\n{}{statement}", indent_at(last, start))),
        _ => replace(last.span(), format!("({}; {statement})", last.text())),
    }
}

/// Puts a statement in a branch that has none. Such a branch starts at its keyword.
pub fn fill(empty: Expr, statement: &str) -> Edit {
    let (source, start) = (empty.source(), empty.span().start);
    match empty.parent().is_some_and(|choice| choice.text().contains('\n')) {
        true => {
            insert(source.line_span(source.line_of(start)).end, format!("\n{}  {statement}", indent_at(empty, start)))
        }
        false => insert(empty.span().end, format!("; {statement}")),
    }
}

/// Adds a statement before another.
pub fn precede(next: Expr, statement: &str) -> Edit {
    let start = next.span().start;
    match own_line(next, start) {
        Some(_) => insert(start, format!("{statement}\n{}", indent_at(next, start))),
        None => insert(start, format!("{statement}; ")),
    }
}

/// Gives an `if`, `unless` or `case` an `else` with this value.
pub fn add_else(choice: Expr, value: &str) -> Option<Edit> {
    if let Kind::If { modifier: true, keyword, condition, then, .. } = choice.kind() {
        let (condition, then) = (choice.beside(*condition), choice.beside(*then).bare());
        let (unless, start) = (*keyword == IfKeyword::Unless, choice.span().start);
        let text = if own_line(choice, start).is_some() {
            let (indent, keyword) = (indent_at(choice, start), if unless { "unless" } else { "if" });
            let (condition, then) = (condition.text(), then.text());
            format!("{keyword} {condition}\n{indent}  {then}\n{indent}else\n{indent}  {value}\n{indent}end")
        } else if unless {
            format!("{} ? {value} : {}", operand(condition), operand(then))
        } else {
            format!("{} ? {} : {value}", operand(condition), operand(then))
        };
        return Some(replace(choice.span(), text));
    }
    let closer = closer(choice)?;
    let indent = indent_at(choice, closer);
    Some(match own_line(choice, closer) {
        Some(line) if choice.text().contains(" then ") => insert(line, format!("{indent}else {value}\n")),
        Some(line) => insert(line, format!("{indent}else\n{indent}  {value}\n")),
        None => insert(closer, format!("else {value} ")),
    })
}

/// Puts an argument before a call's others.
pub fn add_first_argument(call: Expr, argument: &str) -> Option<Edit> {
    let parts = call.call()?;
    let passed = parts.block.map(|block| call.beside(block)).filter(|block| block.body().is_none());
    Some(match (call.args().next().or(passed), parts.style) {
        (Some(first), _) => insert(first.span().start, format!("{argument}, ")),
        (None, CallStyle::Parens) => insert(parts.name_span.end + 1, argument),
        (None, _) => insert(parts.name_span.end, format!("({argument})")),
    })
}

/// Puts an argument after a call's others, or after those of a `yield`.
pub fn add_last_argument(call: Expr, argument: &str) -> Option<Edit> {
    match (call.args().last(), call.kind()) {
        (Some(last), _) => Some(insert(last.span().end, format!(", {argument}"))),
        (None, Kind::Yield(_)) => Some(replace(call.span(), format!("yield({argument})"))),
        (None, _) => add_first_argument(call, argument),
    }
}

/// Takes a statement out, with its lines.
pub fn remove(statement: Expr) -> Option<Edit> {
    Some(replace(statement.own_lines()?, ""))
}

/// Adds a statement on a line of its own after another, or failing that on the same line.
pub fn add_after(earlier: Expr, statement: &str) -> Edit {
    match earlier.own_lines() {
        Some(lines) => insert(lines.end, format!("{}{statement}\n", indent_at(earlier, earlier.span().start))),
        None => insert(earlier.span().end, format!("; {statement}")),
    }
}

/// Where the operator between two expressions is written.
pub fn operator_between(left: Expr, right: Expr) -> Option<Span> {
    let (start, end) = (left.span().end, right.span().start);
    let gap = left.source().text().get(start as usize..end as usize)?;
    let start = start + (gap.len() - gap.trim_start().len()) as u32;
    let operator = gap.split_whitespace().next()?;
    Some(Span { start, end: start + operator.len() as u32 })
}

/// Exchanges a block's first two parameters.
pub fn swap_params(block: Expr) -> Option<[Edit; 2]> {
    let (first, second) =
        (block.param(0)?, block.param(1).filter(|_| block.body().is_some_and(|body| !body.params.implicit))?);
    Some([replace(first.span(), second.text()), replace(second.span(), first.text())])
}

/// Turns `do … end` into `{ … }`.
pub fn braces(block: Expr) -> Option<[Edit; 2]> {
    let Span { start, end } = block.span();
    Some([replace(Span { start, end: start + 2 }, "{"), replace(Span { start: closer(block)?, end }, "}")])
}

/// Replaces the keyword of a `return`, `break` or `next`.
pub fn keyword(jump: Expr, keyword: &str) -> Edit {
    let length = jump.text().find(|letter: char| !letter.is_ascii_alphabetic()).unwrap_or(jump.text().len());
    replace(Span { start: jump.span().start, end: jump.span().start + length as u32 }, keyword)
}
