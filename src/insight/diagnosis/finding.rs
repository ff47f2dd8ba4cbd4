//! A mistake that the trace shows.

use super::checks::{Check, CheckId};
use super::evidence::{Crash, Loop};
use super::expr::Expr;
use super::mend::Mend;
use super::methods::PRINTING;
use super::{Claim, Contrast, Hop, Imitation, words};
use crate::trace::{FrameId, Site, StepId, Trace, Val};

/// More would be a list of every line.
const SUSPECTS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FindingKind {
    NilMemo,
    NilError,
    NilResult,
    MemoReplaced,
    MissingSeed,
    SwappedParams,
    LostUpdate,
    IgnoredBlockValue,
    UnusedBlock,
    MissingBlock,
    EarlyExit,
    SharedObject,
    MutatedWhileIterating,
    WrongReturn,
    Misspelling,
    WrongValue,
    Expectation,
    Error,
}

impl FindingKind {
    pub fn name(self) -> &'static str {
        match self {
            FindingKind::NilMemo => "nil-memo",
            FindingKind::NilError => "nil-error",
            FindingKind::NilResult => "nil-result",
            FindingKind::MemoReplaced => "memo-replaced",
            FindingKind::MissingSeed => "missing-seed",
            FindingKind::SwappedParams => "swapped-params",
            FindingKind::LostUpdate => "lost-update",
            FindingKind::IgnoredBlockValue => "ignored-block-value",
            FindingKind::UnusedBlock => "unused-block",
            FindingKind::MissingBlock => "missing-block",
            FindingKind::EarlyExit => "early-exit",
            FindingKind::SharedObject => "shared-object",
            FindingKind::MutatedWhileIterating => "mutated-while-iterating",
            FindingKind::WrongReturn => "wrong-return",
            FindingKind::Misspelling => "misspelling",
            FindingKind::WrongValue => "wrong-value",
            FindingKind::Expectation => "expectation",
            FindingKind::Error => "error",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Finding {
    pub kind: FindingKind,
    /// Short enough for a header: "the memo became nil".
    pub title: String,
    /// What happened, and which rule of Ruby made it so.
    pub explanation: String,
    /// The expression at fault. Its text is a label of a few words.
    pub origin: Hop,
    /// From the cause to the symptom; never empty.
    pub chain: Vec<Hop>,
    /// The block's frame in the first iteration that went wrong.
    pub iteration: Option<FrameId>,
    /// Edits that usually mend it, the likeliest first.
    pub mends: Vec<Mend>,
    /// The other places that could be at fault, the likeliest first.
    pub suspects: Vec<Hop>,
    /// For the failed check that it accounts for.
    pub contrast: Option<Contrast>,
    pub imitation: Option<Imitation>,
    /// The check that it merely reports.
    pub(super) check: Option<CheckId>,
    /// What a re-run must bear out before it is reported.
    pub claim: Option<Claim>,
    /// It tells of an exception at the place that raised, and the cause may lie earlier.
    pub(super) is_about_an_error: bool,
    /// The `Raise` step of the exception that it accounts for.
    pub(super) crash: Option<StepId>,
    /// The block at fault. A block gets one finding, the most specific.
    pub(super) block: Option<Site>,
    /// The wrong value that came of it.
    pub(super) product: Option<Val>,
}

impl Finding {
    pub(super) fn new(kind: FindingKind, title: impl Into<String>, explanation: String, origin: Hop) -> Finding {
        let (title, explanation, chain, mends) = (title.into(), words::tidied(explanation), Vec::new(), Vec::new());
        Finding {
            kind,
            title,
            explanation,
            origin,
            chain,
            iteration: None,
            mends,
            suspects: Vec::new(),
            contrast: None,
            imitation: None,
            check: None,
            claim: None,
            is_about_an_error: false,
            crash: None,
            block: None,
            product: None,
        }
    }

    /// Whether it may be why a check failed: it accounts for the exception, or its expression ran for the check.
    pub fn bears_on(&self, trace: &Trace, check: &Check) -> bool {
        let Some(miss) = &check.miss else { return false };
        if let Some(own) = self.check {
            return own == check.id;
        }
        if let Some(crash) = check.crash(trace) {
            let is_alike = |own: StepId| trace.step(own).site == trace.step(crash.step).site;
            return self.crash.is_some_and(is_alike);
        }
        let site = trace.step(self.origin.step).site;
        let mut steps = check.steps.iter().cloned().flatten();
        let is_example = matches!(check.id, CheckId::Example(_));
        if is_example {
            return steps.any(|step| trace.step(step).site == site);
        }
        self.origin.step <= miss.step && !only_prints_beside(Expr::at(trace, site).top_statement(), trace, check)
    }

    /// Whether it names a mistake, and not only the place where a nil, an error or a wrong value showed.
    pub fn names_a_mistake(&self) -> bool {
        let is_a_symptom = matches!(self.kind, FindingKind::NilError | FindingKind::Expectation | FindingKind::Error);
        !is_a_symptom && !self.is_about_an_error
    }

    /// Whether it says no more than that a check failed.
    pub fn only_reports(&self) -> bool {
        self.kind == FindingKind::Expectation
    }

    /// Whether it gives a rule of Ruby, which says more than the lesson of an edit on its line.
    pub fn knows_better(&self) -> bool {
        self.names_a_mistake() || (self.kind == FindingKind::NilError && !self.mends.is_empty())
    }

    pub fn is_on_the_line_of(&self, place: &Hop) -> bool {
        (self.origin.file, self.origin.line) == (place.file, place.line)
    }

    /// Keeps one suspect for each other line.
    pub fn suspecting(mut self, places: impl IntoIterator<Item = Hop>) -> Finding {
        for place in places {
            let is_known = self.suspects.iter().any(|known| (known.file, known.line) == (place.file, place.line));
            if !is_known && !self.is_on_the_line_of(&place) && self.suspects.len() < SUSPECTS {
                self.suspects.push(place);
            }
        }
        self
    }

    pub fn beside(self, imitation: Option<Imitation>) -> Finding {
        let iteration = self.iteration.or(imitation.as_ref().and_then(|it| it.iteration));
        Finding { imitation, iteration, ..self }
    }

    /// Adds to the chain.
    pub(super) fn through(mut self, hops: impl IntoIterator<Item = Hop>) -> Finding {
        self.chain.extend(hops);
        self
    }

    pub(super) fn mended_by(mut self, mends: impl IntoIterator<Item = Mend>) -> Finding {
        self.mends.extend(mends);
        self
    }

    /// Blames one iteration of a loop.
    pub(super) fn in_loop(self, walk: &Loop, iteration: FrameId) -> Finding {
        let block = walk.block.map(|block| block.site());
        Finding { iteration: Some(iteration), block, product: walk.result(), ..self }
    }

    pub(super) fn producing(self, product: Option<Val>) -> Finding {
        Finding { product, ..self }
    }

    /// Accounts for an exception, with which the chain then ends.
    pub(super) fn ending_in(mut self, crash: Option<&Crash>) -> Finding {
        if let Some(crash) = crash {
            self.chain.retain(|hop| hop.step < crash.step);
            self.chain.push(crash.hop());
            self.crash = Some(crash.step);
        }
        self
    }
}

/// Whether a statement shows something of its own, and leaves nothing behind for a written expectation to find.
fn only_prints_beside(statement: Expr, trace: &Trace, check: &Check) -> bool {
    let is_another = check.statement.is_some_and(|site| !statement.contains(Expr::at(trace, site)));
    let changes_something = statement.descendants().any(|it| it.target().is_some() || it.adds_to().is_some());
    is_another && PRINTING.has(statement.method()) && !changes_something
}
