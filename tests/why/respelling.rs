//! A finding is about the run, so other names, or one more local, change nothing.

use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::RngSeed;

/// `A`, `B` and `C` stand for names. An expression between `«` and `»` can move into a local just before its line.
const PROGRAMS: &[&str] = &[
    "A = «[1, 2, 3]»\np(A.inject(0) { |B, C| B + C if C > 1 })",
    "A = %w[tea coffee]\np(«A».inject { |B, C| B + C.length })",
    "A = «[1, 2]».inject([]) { |B, C| C << B * 2 }\np A",
    "A = «[1, 2]».each { |B| B * 2 }\np A # => [2, 4]",
    "A = { 'tea' => 3 }\nB = A[:tea]\np B * «2»",
    "def f(A)\n  B = 0\n  «A».each { |C| B *= C }\n  B\nend\np f([2, 3]) # => 6\np f([4, 5]) # => 20",
    "def f(A)\n  «A».select { |B| B > 18 }\nend\np f([17, 18, 30]) # => [18, 30]",
    "A = «[3, 9, 4]».inject { |B, C| C > B ? C : B }\np A",
    "A = «[1, 2]».inject([]) { |B, C| B << C }\np A",
];

const NAMES: &[&str] = &["memo", "sum", "item", "list", "x", "acc", "total", "n", "result", "thing", "count"];

fn spelt(program: &str, names: &[&str]) -> String {
    ["A", "B", "C"].iter().zip(names).fold(program.into(), |code, (mark, name)| code.replace(mark, name))
}

fn in_place(program: &str) -> String {
    program.replace(['«', '»'], "")
}

/// The local shares the line, so that lines keep their numbers.
fn with_a_local(program: &str) -> String {
    let moved = |line: &str| {
        let (before, rest) = line.split_once('«')?;
        let (expression, after) = rest.split_once('»')?;
        Some(format!("moved = {expression}; {before}moved{after}"))
    };
    program.lines().map(|line| moved(line).unwrap_or(line.into()) + "\n").collect()
}

fn verdicts(code: &str) -> Vec<String> {
    let found = super::findings(code);
    found.iter().map(|it| format!("{} {} {}", it["kind"], it["origin"]["line"], it["fix"]["verified"])).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 40,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn respelling_changes_no_finding(
        program in select(PROGRAMS),
        names in subsequence(NAMES, 3).prop_shuffle(),
        moves in any::<bool>(),
    ) {
        let plain = spelt(&in_place(program), &["a", "b", "c"]);
        let respelt = spelt(&if moves { with_a_local(program) } else { in_place(program) }, &names);
        prop_assert_eq!(verdicts(&plain), verdicts(&respelt), "{}", respelt);
    }
}
