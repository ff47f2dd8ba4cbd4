//! No program may panic or hang foldstep: the samples, with words dropped, doubled, swapped and replaced.

use std::fs;

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngSeed};

use crate::process::on_code;

const STRANGERS: &str =
    "nil 0 -1 2**70 1.5 [] {} self (1..) :+ '' break next redo return yield raise inject each lazy sum";

fn samples() -> Vec<String> {
    let files = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/samples")).unwrap();
    let mut texts: Vec<String> = files.map(|file| fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    texts.sort();
    texts
}

/// Changing only whole words and lines leaves most programs valid, so that they reach the evaluator.
fn mutate(text: &str, kind: u8, [place, other]: [Index; 2]) -> String {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let chars: Vec<char> = text.chars().collect();
    let mut pieces: Vec<String> = match kind {
        0 | 1 => text.split_inclusive('\n').map(str::to_owned).collect(),
        _ => chars.chunk_by(|&a, &b| is_word(a) && is_word(b)).map(String::from_iter).collect(),
    };
    let is_keyword = |piece: &str| ["do", "end", "def"].contains(&piece.trim());
    let fits = |piece: &str| !is_keyword(piece) && (kind < 2 || piece.starts_with(is_word));
    let candidates: Vec<usize> = (0..pieces.len()).filter(|&at| fits(&pieces[at])).collect();
    let (at, from) = (*place.get(&candidates), *other.get(&candidates));
    match kind {
        0 => pieces[at].clear(),
        1 => pieces.swap(at, from),
        2 | 3 => pieces[at] = pieces[from].clone(),
        _ => pieces[at] = other.get(&STRANGERS.split(' ').collect::<Vec<_>>()).to_string(),
    }
    pieces.concat()
}

proptest! {
    #![proptest_config(Config { cases: 100, rng_seed: RngSeed::Fixed(2), failure_persistence: None, max_shrink_iters: 50, ..Config::default() })]

    #[test]
    fn a_mutated_sample_ends_in_an_ordinary_status(
        sample in prop::sample::select(samples()),
        mutations in prop::collection::vec((0..6_u8, any::<[Index; 2]>()), 1..3),
    ) {
        let code = mutations.into_iter().fold(sample, |text, (kind, places)| mutate(&text, kind, places));
        for words in ["why", "folds --all", "trace"] {
            let done = on_code(&format!("{words} --max-steps 2000 --max-memory 200"), &code);
            prop_assert!(matches!(done.status, Some(0..=3)) && !done.err.contains("panicked"), "{words}: {code}\n{}", done.err);
        }
    }
}
