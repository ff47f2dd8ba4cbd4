//! Questions about any moment of a run: variables, objects, output and the stack as they were.

/// Indexes over a finished trace, each built when first needed.
#[derive(Default)]
pub struct Index {}
