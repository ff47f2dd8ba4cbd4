use crate::debugger::tests::{record, steps_of};
use crate::trace::query::Direction;

const NESTED: &str = "[[1, 2], [3]].inject(0) { |total, row|\n  total + row.sum { |n| -n }\n}\nputs 1";

#[test]
fn the_path_leads_to_the_innermost_fold() {
    let recording = record(NESTED);
    let tables = recording.tables();
    let path = tables.path(steps_of(tables.trace, "-n")[0]).into_iter().map(|id| tables.get(id).title());
    assert_eq!(path.collect::<Vec<_>>(), ["inject · line 1", "sum · line 2"]);
    assert_eq!(tables.near(tables.trace.len() - 1).map(|id| tables.get(id).name), Some("inject"));
}

#[test]
fn the_iterators_that_a_method_is_written_with_are_not_on_its_blocks_path() {
    let recording = record("def twice = 2.times { yield }\ntwice { -1 + 2 }");
    let tables = recording.tables();
    let path = tables.path(steps_of(tables.trace, "-1 + 2")[0]).into_iter().map(|id| tables.get(id).name);
    assert_eq!(path.collect::<Vec<_>>(), ["twice"]);
}

#[test]
fn the_next_iteration_is_of_the_innermost_table_that_has_one_or_else_of_the_nearest() {
    let recording = record(NESTED);
    let (tables, trace) = (recording.tables(), &recording.trace);
    let elements = |from, direction| {
        let next = |&at: &u32| tables.iteration_beyond(at, direction);
        let element = |at| trace.preview(trace.operands(at).next_back().unwrap().datum, at, 9);
        std::iter::successors(next(&from), next).map(element).collect::<Vec<_>>()
    };
    assert_eq!(elements(steps_of(trace, "-n")[0], Direction::Forward), ["2", "[3]", "3"]);
    assert_eq!(elements(trace.len() - 1, Direction::Backward), ["[3]", "[1, 2]"]);
}
