use super::{Direction, Role, Slot};
use crate::debugger::tests::{record, steps_of};
use crate::trace::{StepId, TOP, Trace};

fn locals(trace: &Trace, at: StepId) -> String {
    let shown = trace.locals(trace.step(at).frame, at).into_iter().map(|local| {
        let value = local.value.map_or_else(|| "unset".into(), |value| trace.preview(value.datum, at, 20));
        format!("{}={value}", local.name)
    });
    shown.collect::<Vec<_>>().join(" ")
}

#[test]
fn a_block_sees_outer_locals_as_they_were_early_and_late_in_a_run() {
    let trace = record("n = :outer; total = 0\n100.times { |n| total += n; -n }\nlater = 1").trace;
    let negations: Vec<StepId> = steps_of(&trace, "-n").into_iter().step_by(2).collect();
    assert_eq!(locals(&trace, negations[2]), "n=2 total=3 later=unset");
    assert_eq!(locals(&trace, negations[99]), "n=99 total=4950 later=unset");
    assert_eq!(locals(&trace, trace.len() - 1), "n=:outer total=4950 later=1");
}

#[test]
fn a_variable_changes_when_assigned_or_changed_at_any_depth() {
    let trace = record("a = {k: []}\nb = 1\na[:k] << 2\nb = 2\na = 3").trace;
    let variable = trace.locals(TOP, 0)[0].variable;
    let lines = |from, direction| {
        let next = |&at: &StepId| trace.change_of_variable(variable, at, direction);
        std::iter::successors(next(&from), next).map(|at| trace.line_at(trace.step(at).site)).collect::<Vec<_>>()
    };
    assert_eq!(lines(0, Direction::Forward), [1, 3, 5]);
    assert_eq!(lines(trace.len() - 1, Direction::Backward), [3, 1]);
}

#[test]
fn children_skip_deleted_entries_and_end_with_the_default() {
    let trace = record("h = Hash.new(9); 5.times { h[it] = it * 10 }; h.delete(1); h").trace;
    let (hash, at) = (trace.val(trace.last_value.unwrap()).datum, trace.len() - 1);
    let values = trace.children(hash, at, 2..9).into_iter().map(|child| trace.preview(child.value.datum, at, 9));
    assert_eq!(values.collect::<Vec<_>>(), ["30", "40", "9"]);
    assert_eq!(trace.child_count(hash, at), 5);
}

#[test]
fn a_handle_knows_the_entry_that_it_was_stored_in() {
    let trace = record("h = {a: 0}; h[:a] = 2 + 3; h[:a]").trace;
    let places = trace.lineage(trace.val(trace.last_value.unwrap())).filter_map(|was| trace.place_of(was.handle));
    let keys = places.filter_map(|place| match place.role {
        Role::Stored { slot: Slot::Entry(key), initial: false, .. } => Some(trace.preview(key.datum, place.step, 9)),
        _ => None,
    });
    assert_eq!(keys.collect::<Vec<_>>(), [":a"]);
}

#[test]
fn output_shows_only_what_had_been_printed() {
    let trace = record("print 1; print \"2\\n3\"; puts").trace;
    assert_eq!((trace.output_line_count(0), trace.output_line(0, 0).map(|line| line.0)), (1, Some(&b"1"[..])));
    let last = trace.len() - 1;
    assert_eq!((trace.output_line_count(last), trace.output_line(0, last).map(|line| line.0)), (2, Some(&b"12"[..])));
}
