//! A mistake that the trace shows.

use super::evidence::{Crash, Loop};
use super::mend::Mend;
use super::{Hop, words};
use crate::trace::{FrameId, Site, StepId, Val};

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
            crash: None,
            block: None,
            product: None,
        }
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
