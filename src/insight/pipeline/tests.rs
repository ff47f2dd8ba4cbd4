use super::{Passage, Pipeline};
use crate::debugger::tests::record;
use crate::trace::Trace;

/// A line for each element, with something about each of its passages.
fn journeys(code: &str, describe: fn(&Trace, Passage) -> String) -> Vec<String> {
    let recording = record(code);
    let (tables, trace) = (recording.tables(), &recording.trace);
    let pipeline = Pipeline::at(tables, trace.len() - 1).expect("a chain");
    let line =
        |element| pipeline.journey(tables, element).into_iter().map(|it| describe(trace, it)).collect::<Vec<_>>();
    (0..pipeline.len()).map(|element| line(element).join(", ")).collect()
}

fn fates(code: &str) -> Vec<String> {
    journeys(code, |trace, passage| match passage.cell {
        Some(cell) => format!("{:?} {}", passage.fate, cell.text(trace, 20)),
        None => format!("{:?}", passage.fate),
    })
}

#[test]
fn an_unseeded_fold_takes_the_first_survivor_as_its_memo() {
    assert_eq!(
        fates("[1, 2, 3].select(&:odd?).map { it * 10 }.reduce(:+)"),
        ["Kept 1, Became 10, Folded 10", "Dropped 2, NotReached, NotReached", "Kept 3, Became 30, Folded 40"]
    );
}

#[test]
fn elements_are_followed_through_stages_that_reorder() {
    assert_eq!(
        fates("[3, 1, 2].map { it * 2 }.sort.first(2).map(&:to_s)"),
        [
            "Became 6, Kept 6, Dropped, NotReached",
            "Became 2, Kept 2, Kept 2, Became \"2\"",
            "Became 4, Kept 4, Kept 4, Became \"4\""
        ]
    );
}

#[test]
fn an_element_ends_in_a_stage_that_merges_or_raises() {
    assert_eq!(fates("[1].map { -it }.join.size"), ["Became -1, Folded, Folded"]);
    assert_eq!(fates("[0].map { it }.map { 1 / it }"), ["Became 0, Raised ZeroDivisionError"]);
}

#[test]
fn a_lazy_chain_interleaves_its_stages() {
    let order = |_: &Trace, passage: Passage| passage.order.map_or("-".into(), |order| order.to_string());
    assert_eq!(journeys("[1, 2].map { it }.select(&:even?)", order), ["1, 3", "2, 4"]);
    assert_eq!(
        journeys("evens = (1..).lazy.map { it }.select(&:even?)\nevens.first(1)", order),
        ["1, 2, -", "3, 4, -"]
    );
}
