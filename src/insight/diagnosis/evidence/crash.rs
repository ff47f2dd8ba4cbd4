//! An exception that the program did not expect.

use crate::insight::diagnosis::Hop;
use crate::insight::diagnosis::expr::Expr;
use crate::trace::{Ending, Event, StepId, Trace, Val};

/// How many elements are searched for the nil that a builtin tripped over.
const SEARCHED: u32 = 2000;

/// An exception that ended the run, or one of its tests.
pub struct Crash<'t> {
    trace: &'t Trace,
    pub step: StepId,
    pub class: &'static str,
    /// Its first line.
    pub message: String,
    pub expr: Expr<'t>,
    /// The receiver and arguments of the call that failed.
    pub operands: Vec<Val>,
}

impl<'t> Crash<'t> {
    pub fn all(trace: &'t Trace) -> Vec<Crash<'t>> {
        let in_tests = trace.failures.iter().map(|failure| (failure.step, None));
        let uncaught = match &trace.ending {
            Ending::Raised(uncaught) => uncaught.step.map(|step| (step, Some(uncaught.message.clone()))),
            _ => None,
        };
        let raised =
            in_tests.chain(uncaught).filter(|&(step, _)| step < trace.len() && trace.step(step).event == Event::Raise);
        raised.map(|(step, message)| Crash::at(trace, step, message)).filter(|crash| !crash.is_assertion()).collect()
    }

    pub fn at(trace: &'t Trace, step: StepId, message: Option<String>) -> Crash<'t> {
        let exception = trace.value(step).datum;
        let message = message.or_else(|| trace.text_of(exception, step, 400)).unwrap_or_default();
        Crash {
            trace,
            step,
            class: trace.class_name(exception),
            message: message.lines().next().unwrap_or("").chars().take(200).collect(),
            expr: Expr::of_step(trace, step),
            operands: trace.operands(step).collect(),
        }
    }

    pub fn is_assertion(&self) -> bool {
        self.class.starts_with("Minitest::") || self.class.starts_with("RSpec::")
    }

    /// Whether the program raised it itself.
    pub fn is_deliberate(&self) -> bool {
        matches!(self.expr.method(), "raise" | "fail")
    }

    /// Whether Ruby objected to the class of some value.
    pub fn is_about_a_class(&self) -> bool {
        let objection =
            matches!(self.class, "NoMethodError" | "TypeError" | "ArgumentError" | "IndexError" | "FrozenError");
        objection && !self.is_deliberate()
    }

    /// The nil that Ruby objected to.
    pub fn nil(&self) -> Option<Val> {
        let names_nil =
            self.message.split(|letter: char| !letter.is_alphanumeric()).any(|word| matches!(word, "nil" | "NilClass"));
        if !names_nil || self.is_deliberate() {
            return None;
        }
        let inside = |holders: Vec<Val>| -> Vec<Val> {
            let children = holders.iter().flat_map(|holder| self.trace.children(holder.datum, self.step, 0..SEARCHED));
            children.map(|child| child.value).take(SEARCHED as usize).collect()
        };
        let levels = std::iter::successors(Some(self.operands.clone()), |outer| Some(inside(outer.clone())));
        let from_block =
            self.step.checked_sub(1).filter(|&last| matches!(self.trace.step(last).event, Event::BlockReturn(_)));
        let just_returned = from_block.map(|last| self.trace.value(last));
        levels.take(3).flatten().chain(just_returned).find(|value| value.is_nil())
    }

    /// "NoMethodError: undefined method '+' for nil".
    pub fn headline(&self) -> String {
        if self.message.is_empty() || self.message == self.class {
            return self.class.into();
        }
        // The object that RSpec makes for an example means nothing to a learner.
        let about_rspec = [" for an instance of RSpec::", " for #<RSpec::"].iter().find_map(|it| self.message.find(it));
        let message = &self.message[..about_rspec.unwrap_or(self.message.len())];
        format!("{}: {}", self.class, message.trim_end_matches('.'))
    }

    pub fn hop(&self) -> Hop {
        Hop::of_step(self.trace, self.step, format!("Ruby raised {}.", self.headline()))
    }
}
