//! The usual mends for each mistake, as edits to the text. They are guesses until a re-run has tried them.

mod block;
mod edit;
mod fold;
mod leak;
mod memo;
mod nil;
mod update;

pub use block::{bind_inwards, collect_values, cope_without_block, force, map_in_place, stay_in_loop, swap_params};
pub use block::{use_next, walk_a_copy};
pub use fold::{add_seed, combine_with_memo, return_accumulator};
pub use memo::keep_memo;
pub use nil::{answer_last, avoid_nil, leave_out_nils};
pub use update::{assign_ivar, copy, copy_deeply, keep_copy, one_each, one_for_each_name, store_default, update_memo};

use super::expr::Expr;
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
    fn new(near: Expr, summary: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Mend {
        let mut edits: Vec<Edit> = edits.into_iter().collect();
        edits.sort_by_key(|edit| (edit.span.start, edit.span.end));
        Mend { summary: summary.into(), file: near.file, edits }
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

    /// Where a place in the file's text is once it is mended.
    pub fn moved(&self, offset: u32) -> u32 {
        let earlier = self.edits.iter().filter(|edit| edit.span.end <= offset);
        earlier.fold(offset, |offset, edit| offset + edit.text.len() as u32 - (edit.span.end - edit.span.start))
    }
}
