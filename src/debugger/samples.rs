//! The sample programs, embedded in the binary.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sample {
    pub name: &'static str,
    pub text: &'static str,
}

impl Sample {
    /// What it teaches: the comment on its first line.
    pub fn lesson(&self) -> &'static str {
        self.text.lines().next().unwrap_or("").trim_start_matches("# ")
    }
}

macro_rules! samples {
    ($($name:literal),* $(,)?) => {
        &[$(Sample { name: $name, text: include_str!(concat!("../../samples/", $name)) }),*]
    };
}

/// In the order in which to meet them.
pub const SAMPLES: &[Sample] = samples![
    "nil_memo.rb",
    "seeded_reduce.rb",
    "unseeded_reduce.rb",
    "skipped_branch.rb",
    "puts_last.rb",
    "bare_next.rb",
    "counting_words.rb",
    "nested_folds.rb",
    "own_iterators.rb",
    "yield_and_block_given.rb",
    "returning_an_enumerator.rb",
    "return_in_a_block.rb",
    "do_end_or_braces.rb",
    "lazy_pipeline.rb",
];
