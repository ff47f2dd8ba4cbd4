//! The expression that made a value.

use super::{nil_rule, origin};
use crate::insight::diagnosis::evidence::{inputs, returned_by};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::{Hop, words};
use crate::syntax::ast::Kind;
use crate::trace::query::{Place, Role, Slot};
use crate::trace::{CalleeKind, Datum, Event, Made, MemoSource, NilReason, StepId, Trace, Val};

#[derive(Clone, Copy)]
pub struct Birth<'t> {
    pub trace: &'t Trace,
    place: Place,
    pub datum: Datum,
    pub step: StepId,
    pub expr: Expr<'t>,
    /// For a nil, the rule of Ruby behind it, if one is known.
    pub reason: Option<NilReason>,
}

impl<'t> Birth<'t> {
    pub fn of(trace: &'t Trace, value: Val) -> Option<Birth<'t>> {
        let first = trace.lineage(value).last()?;
        let mut place = trace.place_of(first.handle)?;
        // An object is known by its identity, even where a builtin has dropped the link to its past.
        if let Some(seen) = value.object().map(|id| trace.object(id).step).filter(|&seen| seen < place.step) {
            place = Place { step: seen, role: role_of(trace, value.datum, seen) };
        }
        let expr = maker(trace, place, value.datum);
        let reason = match trace.step(place.step).event {
            _ if !value.is_nil() => None,
            Event::Value(Made::Nil(reason)) if place.role == Role::Value => Some(reason),
            _ => nil_rule::evident_reason(trace, place.step, expr),
        };
        Some(Birth { trace, place, datum: value.datum, step: place.step, expr: whole(expr, reason), reason })
    }

    /// Whether the nil came of the way the code is laid out, and not from a search that found nothing.
    pub fn is_accident(&self) -> bool {
        use NilReason::{BareJump, EmptyBody, LoopEnded, MissingArgument, NoBranch, Printed, Unchanged, UnsetLocal};
        matches!(
            self.reason,
            Some(LoopEnded | NoBranch | EmptyBody | BareJump | Printed | Unchanged | UnsetLocal | MissingArgument)
        )
    }

    /// The receiver and arguments that it was made from.
    pub fn inputs(&self) -> Vec<Val> {
        if self.place.role == Role::Value { inputs(self.trace, self.step) } else { Vec::new() }
    }

    pub fn sentence(&self) -> String {
        if self.datum == Datum::Nil {
            return nil_rule::sentence(self);
        }
        let (code, value) = (words::code(self.expr), words::value(self.trace, self.datum, self.step));
        match (self.trace.step(self.step).event, self.expr.kind()) {
            (Event::Memo(MemoSource::DefaultSeed), _) => format!("{code} starts from {value}."),
            (_, Kind::Str(_)) => format!("{value} is written here."),
            _ if self.expr.is_plain_literal() || code.replace([' ', '`'], "") == value.replace(' ', "") => {
                format!("{value} is written here.")
            }
            (_, Kind::SelfRef | Kind::Const { .. } | Kind::Gvar(_)) => format!("{code} is {value}."),
            (_, Kind::Local(_) | Kind::Ivar(_) | Kind::Cvar(_)) => format!("{code} held {value}."),
            (Event::Yield, _) => format!("{code} produced {value}."),
            _ => format!("{code} made {value}."),
        }
    }

    pub fn hop(&self, text: impl Into<String>) -> Hop {
        Hop::at(self.expr, self.step, text)
    }

    /// The birth, after the path of the nil that `&.` only passed on.
    pub(super) fn hops(&self) -> Vec<Hop> {
        let passed_on = self.inputs().into_iter().find(|input| input.is_nil() && self.passes_on(*input));
        let mut hops = passed_on.map(|nil| origin(self.trace, nil)).unwrap_or_default();
        hops.pop_if(|last| last.step == self.step);
        hops.push(self.hop(self.sentence()));
        hops
    }

    /// Only the last of a run of `&.` is followed back, so that the path stays short.
    fn passes_on(&self, nil: Val) -> bool {
        let guarded = |birth: &Birth| birth.reason == Some(NilReason::SafeNavigation);
        guarded(self) && Birth::of(self.trace, nil).is_some_and(|earlier| !guarded(&earlier))
    }

    /// Whether the birth's sentence already tells of this handling.
    pub(super) fn covers(&self, place: Place) -> bool {
        let made_there = matches!(self.trace.step(place.step).event, Event::Value(_) | Event::Mutate | Event::Output);
        place.step == self.step && made_there && !matches!(place.role, Role::Stored { .. })
    }
}

fn role_of(trace: &Trace, datum: Datum, step: StepId) -> Role {
    match trace.operands(step).position(|operand| operand.datum == datum) {
        _ if trace.value(step).datum == datum => Role::Value,
        Some(position) => Role::Operand(position),
        None => Role::Passing,
    }
}

/// A plain literal makes no step, so its first handling is by the expression around it.
fn maker(trace: &Trace, place: Place, datum: Datum) -> Expr<'_> {
    let (step, expr) = (trace.step(place.step), Expr::of_step(trace, place.step));
    let written = match (step.event, place.role) {
        (Event::Assign, _) => expr.with_assignment().assigned(),
        (Event::Return(_) | Event::BlockReturn(_), Role::Value) if trace.callee(step.frame).body.is_some() => {
            Some(returned_by(trace, place.step))
        }
        (Event::Call, Role::Value) => expr.receiver(),
        (Event::Value(Made::Jump), _) | (Event::Memo(MemoSource::Seed), _) => Some(expr),
        (_, Role::Value) => return expr,
        (_, Role::Binding { frame, .. }) if trace.callee(frame).kind == CalleeKind::Method => {
            let definition = trace.callee(frame).body.map(|site| Expr::at(trace, site));
            return literal_in(trace, expr, datum).or_else(|| literal_in(trace, definition?, datum)).unwrap_or(expr);
        }
        (_, Role::Stored { slot: Slot::Element(index), initial: true, .. }) => match expr.kind() {
            Kind::Array(items) => items.get(index as usize).map(|&item| expr.beside(item)),
            _ => None,
        },
        _ => None,
    };
    let around = written.unwrap_or(expr.with_assignment());
    let in_arguments = || around.args().find_map(|argument| literal_in(trace, argument, datum));
    match (written, place.role) {
        (Some(written), _) => literal_in(trace, written, datum).unwrap_or(written),
        (None, Role::Operand(0)) => literal_in(trace, around, datum).unwrap_or(expr),
        (None, _) => in_arguments().or_else(|| literal_in(trace, around, datum)).unwrap_or(expr),
    }
}

/// The literal that spells this value, as the expression itself, a direct part of it, or the end of a branch.
fn literal_in<'t>(trace: &Trace, expr: Expr<'t>, datum: Datum) -> Option<Expr<'t>> {
    let spells = |candidate: &Expr| match (candidate.kind(), datum) {
        (Kind::Nil, Datum::Nil) | (Kind::True, Datum::Bool(true)) | (Kind::False, Datum::Bool(false)) => true,
        (Kind::Int(written), Datum::Int(number)) => *written == number,
        (Kind::Float(written), Datum::Float(number)) => *written == number,
        (Kind::Sym(written), Datum::Sym(name)) => *written == name,
        (Kind::Str(written), Datum::Object(id)) => {
            trace.class_name(datum) == "String" && trace.bytes(trace.object(id).initial) == written
        }
        _ => false,
    };
    let gathers = |part: &Expr| matches!(part.kind(), Kind::Keywords(_) | Kind::Or(..) | Kind::And(..));
    let parts = |whole: Expr<'t>| {
        whole.children().flat_map(move |part| [part].into_iter().chain(part.children().filter(move |_| gathers(&part))))
    };
    expr.tails().into_iter().flat_map(|tail| [tail].into_iter().chain(parts(tail))).find(spells)
}

/// What a person would point at: the `if` and not its last `elsif`, the block and not the nothing inside it.
fn whole(expr: Expr, reason: Option<NilReason>) -> Expr {
    match reason {
        Some(NilReason::NoBranch) => expr.whole_if(),
        Some(NilReason::EmptyBody) => {
            expr.parent().filter(|it| expr.body().is_none() && it.body().is_some()).unwrap_or(expr)
        }
        _ => expr,
    }
}
