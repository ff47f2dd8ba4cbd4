use super::{How, handover, inline_values, untaken_branches};
use crate::debugger::tests::record;
use crate::trace::TOP;

#[test]
fn each_line_that_has_run_shows_its_latest_value() {
    let trace = record("list = []\nn = 1 + 1\nlist << n\nlist.map { it * 2 }").trace;
    let shown = inline_values(&trace, TOP, trace.len() - 1).into_iter().map(|inline| {
        let name = inline.name.map_or("", |name| name.as_str());
        format!("{} {name} {}", inline.line, trace.preview(inline.value.datum, inline.step, 9))
    });
    assert_eq!(shown.collect::<Vec<_>>(), ["1 list []", "2 n 2", "3 list [2]", "4  [4]"]);
}

#[test]
fn only_the_latest_decision_dims_a_branch() {
    let recording =
        record("for n in 1..2\n  n.odd? ? :odd : :even\nend\ncase n when 1 then n + 1 when 2 then n + 2 end");
    let spans = untaken_branches(&recording.trace, TOP, recording.trace.len() - 1);
    let dimmed: Vec<&str> = spans.into_iter().map(|span| recording.snippet.program.source.slice(span)).collect();
    assert_eq!(dimmed, ["n + 1", ":odd"]);
}

#[test]
fn arguments_are_matched_to_parameters_by_rubys_rules() {
    use How::{Collected, Defaulted, Destructured, Dropped, Missing, Passed};
    for (call, wanted) in [
        ("proc { |a| }.call(1, 2)", &[Passed, Dropped][..]),
        ("proc { |a, b| }.call(1)", &[Passed, Missing]),
        ("proc { |a, b| }.call([1, 2, 3])", &[Destructured, Destructured, Dropped]),
        ("proc { |a| }.call([1, 2])", &[Passed]),
        ("proc { |a, b = 2, *c, d| }.call(1, 4)", &[Passed, Defaulted, Collected, Passed]),
        ("->(a, (b, c)) { }.call(1, [2, 3])", &[Passed, Destructured]),
    ] {
        let trace = record(call).trace;
        let matches = (0..trace.len()).find_map(|at| handover(&trace, at)).unwrap().matches;
        assert_eq!(matches.iter().map(|matched| matched.how).collect::<Vec<_>>(), wanted, "{call}");
    }
}
