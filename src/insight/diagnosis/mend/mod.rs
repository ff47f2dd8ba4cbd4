//! The usual mends for each mistake, as edits to the text. They are guesses until a re-run has tried them.

mod block;
pub mod edit;
mod fold;
mod leak;
mod memo;
mod nil;
mod update;

pub use block::{bind_inwards, collect_values, cope_without_block, force, map_in_place, stay_in_loop, swap_params};
pub use block::{use_next, walk_a_copy};
pub use fold::{add_seed, combine_with_memo, return_accumulator, seed_with};
pub use memo::keep_memo;
pub use nil::{answer_last, avoid_nil, leave_out_nils};
pub use update::{assign_ivar, copy, copy_deeply, keep_copy, one_each, one_for_each_name, store_default, update_memo};

use super::expr::Expr;
use crate::source::Span;
use crate::trace::Trace;
use edit::Edit;

#[derive(Clone, Debug, PartialEq)]
pub struct Mend {
    /// An instruction: "end the block with `total`".
    pub summary: String,
    /// An index into [`Trace::files`](crate::trace::Trace::files).
    pub file: usize,
    edits: Vec<Edit>,
}

impl Mend {
    pub(super) fn new(near: Expr, summary: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Mend {
        let mut edits: Vec<Edit> = edits.into_iter().collect();
        edits.sort_by_key(|edit| (edit.span.start, edit.span.end));
        Mend { summary: summary.into(), file: near.file, edits }
    }

    /// The name of each method that it edits, and `None` for code outside any.
    pub fn methods(&self, trace: &Trace) -> Vec<Option<&'static str>> {
        let root = Expr::roots(trace).nth(self.file);
        let around = |offset: u32| {
            let holds_it = |expr: &Expr| expr.span().start < offset && offset < expr.span().end;
            root?.descendants().filter(holds_it).filter_map(Expr::defined_name).last()
        };
        self.edits.iter().map(|edit| around(edit.span.start)).collect()
    }

    pub fn touches_a_test(&self, trace: &Trace) -> bool {
        super::territory::touches_a_test(trace, self)
    }

    /// The file's text once mended; `None` if the edits overlap.
    pub fn apply(&self, text: &str) -> Option<String> {
        let (mut mended, mut done) = (String::new(), 0);
        for edit in &self.edits {
            mended += text.get(done..edit.span.start as usize)?;
            mended += &edit.text;
            done = edit.span.end as usize;
        }
        Some(mended + text.get(done..)?)
    }

    /// Whether it changes anything inside a span of its file.
    pub(super) fn is_within(&self, span: Span) -> bool {
        self.edits.iter().any(|edit| edit.span.start < span.end && span.start < edit.span.end)
    }

    /// Two mends with the same edits are one, however they are worded.
    pub(super) fn identity(&self) -> (usize, Vec<Edit>) {
        (self.file, self.edits.clone())
    }

    /// Where a span is once the text is mended, with whatever was written at its ends.
    pub(super) fn moved_span(&self, span: Span) -> Span {
        let earlier = self.edits.iter().filter(|edit| edit.span.end <= span.start && edit.span.start < span.start);
        let start = earlier.fold(span.start, Edit::shift);
        Span { start, end: self.moved(span.end).max(start) }
    }

    /// Where a place in the file's text is once it is mended.
    pub fn moved(&self, offset: u32) -> u32 {
        let earlier = self.edits.iter().filter(|edit| edit.span.end <= offset);
        earlier.fold(offset, Edit::shift)
    }
}
