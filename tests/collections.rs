//! What a program with CRuby's answer beside it cannot show of the collections and Time: their limits, their past,
//! the reasons for their nils, and local time.

use std::process::{Command, Output};

use serde_json::Value;

fn foldstep(command: &[&str], code: &str) -> Output {
    Command::new(env!("CARGO_BIN_EXE_foldstep")).args(command).args(["-e", code]).output().unwrap()
}

fn printed(code: &str) -> String {
    let done = foldstep(&["run"], code);
    assert!(done.status.success(), "{code}: {}", String::from_utf8_lossy(&done.stderr));
    String::from_utf8(done.stdout).unwrap()
}

#[test]
fn a_result_too_large_stops_at_the_memory_limit() {
    for code in [
        "[0] * 10**12",
        "Array.new(10**12)",
        "[][10**12] = 1",
        "[].fill(0, 0, 10**12)",
        "[].values_at(0..10**12)",
        "[].pack('x999999999999')",
        "(1..20).to_a.permutation.to_a",
        "digits = [*0..9]; digits.product(*[digits] * 11)",
        "big, copies = [0] * 500_000, []; loop { copies << big.reverse }",
        "big, copies = [0] * 500_000, []; loop { copies << big[1..] }",
    ] {
        let done = foldstep(&["run", "--max-memory", "48"], code);
        assert_eq!(done.status.code(), Some(3), "{code}");
        assert!(String::from_utf8_lossy(&done.stderr).contains("memory limit"), "{code}");
    }
}

#[test]
fn nesting_too_deep_to_follow_can_be_rescued() {
    let code = "
        [->(inner) { [inner] }, ->(inner) { {inner:} }, Struct.new(:inner).method(:new)].each do |wrap|
          left, right = Array.new(2) { 20_000.times.inject(nil) { |inner, _| wrap.call(inner) } }
          [[:hash], [:inspect], [:==, right], [:eql?, right]].each do |message|
            left.send(*message)
          rescue SystemStackError
            print '.'
          end
        end";
    assert_eq!(printed(code), ".".repeat(12));
}

#[test]
fn a_memo_changed_in_place_shows_each_earlier_state() {
    let cases = [
        ("[3, 1, 2]", "sort! reverse! shift pop clear", "[3, 1, 2]|[1, 2, 3]|[3, 2, 1]|[2, 1]|[2]"),
        ("[1, nil, [1]]", "compact! flatten! uniq! clear", "[1, nil, [1]]|[1, [1]]|[1, 1]|[1]"),
        (
            "{a: nil, b: 1, c: 2}",
            "compact! rehash shift clear",
            "{a: nil, b: 1, c: 2}|{b: 1, c: 2}|{b: 1, c: 2}|{c: 2}",
        ),
        ("Set[1, Set[2]]", "flatten! clear", "Set[1, Set[2]]|Set[1, 2]"),
    ];
    for (seed, changes, states) in cases {
        let code = format!("%i[{changes}].each_with_object({seed}) {{ |change, memo| memo.send(change) }}");
        let report: Value = serde_json::from_slice(&foldstep(&["folds", "--json"], &code).stdout).unwrap();
        let iterations = report["folds"][0]["iterations"].as_array().unwrap();
        let memos: Vec<&str> = iterations.iter().map(|iteration| iteration["memo"].as_str().unwrap()).collect();
        assert_eq!(memos.join("|"), states, "{code}");
    }
}

#[test]
fn each_nil_says_why_it_is_one() {
    for (expression, reason) in [
        ("[1, 2][5]", "past the end"),
        ("[1, 2].values_at(1..2).last", "past the end"),
        ("{a: {b: 1}}.dig(:a, :c)", "no key :c"),
        ("{a: 1}.values_at(:z).first", "no key :z"),
        ("[].pop", "was empty"),
        ("[1].delete(2)", "no match"),
        ("[1, 2].rfind(&:zero?)", "no match in [1, 2]"),
        ("[1].uniq!", "nothing to change"),
        ("Set[1].add?(1)", "nothing to change"),
        ("Array.new(2).first", "gap"),
        ("Struct.new(:a, :b).new(1).b", "gap"),
    ] {
        let done = foldstep(&["why", "--json"], &format!("value = {expression}\nvalue + 1"));
        let report: Value = serde_json::from_slice(&done.stdout).unwrap();
        assert!(report["findings"][0].to_string().contains(reason), "{expression}: {report}");
    }
}

#[test]
fn a_negative_count_does_not_blame_the_index() {
    let steps = String::from_utf8(foldstep(&["trace"], "[1][0, -1]").stdout).unwrap();
    assert!(steps.contains("nil") && !steps.contains("past the end"), "{steps}");
}

/// The answers are from a native CRuby; the WebAssembly build that answers for `tests/ruby` knows only UTC.
#[test]
fn local_time_follows_the_zone_across_its_changes() {
    let code = "
        ENV['TZ'] = 'EST5EDT,M3.2.0,M11.1.0'
        skipped, repeated = Time.local(2021, 3, 14, 2, 30), Time.local(2021, 11, 7, 1, 30)
        [skipped, repeated, repeated - 3600].each { |time| puts [time, time.zone, time.dst?].join(' ') }";
    let expected = [
        "2021-03-14 03:30:00 -0400 EDT true",
        "2021-11-07 01:30:00 -0500 EST false",
        "2021-11-07 01:30:00 -0400 EDT true",
    ];
    assert_eq!(printed(code).lines().collect::<Vec<_>>(), expected);
}
