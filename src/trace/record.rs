//! The record itself, and reading it in constant or logarithmic time.

use std::ops::Range;
use std::sync::Arc;

use super::packed::{PackedStep, Values};
use super::{Binding, Callee, Change, Closure, Datum, Ending, Failure, Frame, FrameId, Handle, Object, ObjectId};
use super::{Correction, Example, Run, Shape, Site, Step, StepId, Val, Write};
use crate::source::Source;
use crate::syntax::Program;
use crate::syntax::ast::NodeId;

/// A source of the user's that the run loaded. Its nodes have the sites from `base` on.
#[derive(Clone, Debug)]
pub struct LoadedFile {
    pub program: Arc<Program>,
    pub base: u32,
}

/// Everything that a run did. Each table is in the order of its steps.
#[derive(Default)]
pub struct Trace {
    pub(super) steps: Vec<PackedStep>,
    pub(super) values: Values,
    pub(super) text: Vec<u8>,
    pub(super) frames: Vec<Frame>,
    pub(super) callees: Vec<Callee>,
    pub(super) eval_scopes: Vec<(FrameId, FrameId)>,
    /// The parameters of frames that are not `direct`, and other locals set without a step.
    pub(super) bindings: Vec<Binding>,
    pub(super) objects: Vec<Object>,
    pub(super) changes: Vec<Change>,
    pub(super) output: Vec<u8>,
    pub(super) writes: Vec<Write>,
    /// The main file comes first.
    pub files: Vec<LoadedFile>,
    pub examples: Vec<Example>,
    pub failures: Vec<Failure>,
    pub corrections: Vec<Correction>,
    /// The steps of `binding.pry` and its kin.
    pub breakpoints: Vec<StepId>,
    /// How many assertions minitest or RSpec ran, whether or not they held.
    pub assertions: u32,
    /// About how many calls it made, those within libraries included, which leave no steps.
    pub calls: u64,
    /// The value of the main file's last statement, if it got there.
    pub last_value: Option<Handle>,
    pub ending: Ending,
    /// Indexes that queries build when first asked.
    pub(super) index: super::query::Index,
}

impl Trace {
    pub fn len(&self) -> StepId {
        self.steps.len() as StepId
    }

    pub fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    pub fn steps(&self) -> impl Iterator<Item = Step> {
        self.steps.iter().map(|step| step.unpack())
    }

    #[inline]
    pub fn step(&self, id: StepId) -> Step {
        self.steps[id as usize].unpack()
    }

    /// The step's value; see [`Event`](super::Event).
    #[inline]
    pub fn value(&self, id: StepId) -> Val {
        self.val(Handle(self.step(id).first_value))
    }

    /// At most 255 are kept.
    pub fn operands(&self, id: StepId) -> impl DoubleEndedIterator<Item = Val> + ExactSizeIterator + Clone {
        let step = self.step(id);
        self.run(Run { start: step.first_value + 1, len: u32::from(step.operand_count) })
    }

    #[inline]
    pub fn val(&self, handle: Handle) -> Val {
        self.values.get(handle)
    }

    pub fn run(&self, run: Run) -> impl DoubleEndedIterator<Item = Val> + ExactSizeIterator + Clone {
        (run.start..run.start + run.len).map(|at| self.val(Handle(at)))
    }

    pub fn bytes(&self, run: Run) -> &[u8] {
        &self.text[run.start as usize..][..run.len as usize]
    }

    pub fn frames(&self) -> &[Frame] {
        &self.frames
    }

    pub fn frame(&self, id: FrameId) -> &Frame {
        &self.frames[id as usize]
    }

    pub fn callee(&self, frame: FrameId) -> &Callee {
        &self.callees[self.frame(frame).callee as usize]
    }

    /// The frame whose locals a block's or an `eval`'s frame sees at depth 1.
    pub fn outer_scope(&self, frame: FrameId) -> Option<FrameId> {
        use super::CalleeKind::{Block, Eval, Lambda};
        match self.callee(frame).kind {
            Block | Lambda => match self.closure(self.frame(frame).block()?)? {
                Closure::Code { scope, .. } => Some(scope),
                _ => None,
            },
            Eval => {
                let at = self.eval_scopes.binary_search_by_key(&frame, |&(eval, _)| eval).ok()?;
                Some(self.eval_scopes[at].1)
            }
            _ => None,
        }
    }

    pub fn object(&self, id: ObjectId) -> &Object {
        &self.objects[id.0 as usize - 1]
    }

    pub fn closure(&self, id: ObjectId) -> Option<Closure> {
        let object = self.object(id);
        let Shape::Proc { .. } = object.shape else { return None };
        let mut parts = self.run(object.initial).map(|part| part.datum);
        Some(match (parts.next(), parts.next()) {
            (Some(Datum::Int(site)), Some(Datum::Int(scope))) => {
                Closure::Code { site: Site(site as u32), scope: scope as FrameId }
            }
            (Some(Datum::Sym(name)), _) => Closure::Symbol(name),
            _ => Closure::Builtin,
        })
    }

    pub fn changes(&self) -> &[Change] {
        &self.changes
    }

    /// The changes that first show in these steps.
    pub fn changes_in(&self, steps: Range<StepId>) -> &[Change] {
        let from = self.changes.partition_point(|change| change.step < steps.start);
        let later = &self.changes[from..];
        &later[..later.partition_point(|change| change.step < steps.end)]
    }

    /// Both streams, in the order written.
    pub fn output(&self) -> &[u8] {
        &self.output
    }

    /// The index in [`Trace::files`] of the file that holds a site.
    pub fn file_of(&self, site: Site) -> usize {
        self.files.partition_point(|file| file.base <= site.0) - 1
    }

    pub fn node(&self, site: Site) -> (&Program, NodeId) {
        let file = &self.files[self.file_of(site)];
        (&file.program, NodeId(site.0 - file.base))
    }

    pub fn source(&self, file: usize) -> &Source {
        &self.files[file].program.source
    }

    /// The site of another node in the same file as `near`.
    pub fn site_beside(&self, near: Site, node: NodeId) -> Site {
        Site(self.files[self.file_of(near)].base + node.0)
    }
}
