//! The path of a value, and the sentence for each way in which a nil is born.

use super::findings;

/// The first finding's chain, as lines and sentences.
fn chain(code: &str) -> Vec<(u64, String)> {
    let found = findings(code);
    let hops =
        found.first().and_then(|finding| finding["chain"].as_array()).unwrap_or_else(|| panic!("none in {code}"));
    hops.iter().map(|hop| (hop["line"].as_u64().unwrap(), hop["text"].as_str().unwrap().into())).collect()
}

fn listed(code: &str) -> String {
    chain(code).iter().map(|(line, text)| format!("{line}: {text}\n")).collect()
}

#[test]
fn each_nil_says_why_it_was_born() {
    let nils = [
        "({ 'a' => 1 })[:a]",
        "({ name: 1, age: 2 })[:nmae]",
        "({ a: 1, b: 2 })[:z]",
        "({})[:a]",
        "({ a: { b: 1 } }).dig(:a, :c)",
        "({ a: 1 }).values_at(:a, :z).last",
        "[1, 2][2]",
        "[1, 2][-3]",
        "'ab'[5]",
        "[].first",
        "[].max",
        "[].pop",
        "[1].find { |n| n > 1 }",
        "[1].index(2)",
        "'ab'.match(/z/)",
        "'ab'[/z/]",
        "[1, 2].uniq!",
        "(+'ab').sub!('z', '')",
        "[1, 2].zip([3])[1][1]",
        "Array.new(1)[0]",
        "Struct.new(:a).new.a",
        "(1 <=> 'a')",
        "gets",
        "(@total = 1; @totl)",
        "$unset",
        "(a, b = [1]; b)",
        "proc { |a, b| b }.call(1)",
        "(1 unless true)",
        "(case 3 when 1 then 2 end)",
        "(while false do end)",
        "nil&.size",
        "(def empty; end; empty)",
        "print",
    ];
    let birth = |nil: &&str| format!("{nil}\n    {}\n", chain(&format!("{nil} + 1"))[0].1);
    insta::assert_snapshot!(nils.iter().map(birth).collect::<String>());
}

#[test]
fn a_path_leads_through_every_kind_of_holder() {
    insta::assert_snapshot!(listed(
        "Box = Struct.new(:content)
         class Shelf
           def initialize(box) = @box = box
           def content = @box.content
         end
         harmless = [nil, nil]
         found = [1].find(&:even?)
         table = { list: [nil, found] }
         shelf = Shelf.new(Box.new(table[:list][1]))
         feed = [shelf].lazy.map { |it| it.content }
         feed.next.abs"
    ));
}

#[test]
fn equal_values_are_told_apart() {
    let code = "a = 0\nb = 0\nc = 0\ndivisors = [a, b, c]\n10 / divisors[1]";
    let lines: Vec<u64> = chain(code).into_iter().map(|(line, _)| line).collect();
    assert!(lines.contains(&2) && !lines.contains(&1) && !lines.contains(&3), "{lines:?}");
}

#[test]
fn a_long_path_keeps_both_ends() {
    let hops = chain("lost = {}[:key]\n(1..5000).inject(lost) { |memo, _| memo }.size");
    assert!(hops.len() < 30, "{hops:?}");
    assert!(hops[0].1.contains("no key :key"), "{hops:?}");
    assert!(hops.iter().any(|(_, text)| text.ends_with("more times.")), "{hops:?}");
    assert!(hops[hops.len() - 1].1.starts_with("Ruby raised NoMethodError"), "{hops:?}");
}

#[test]
fn a_memo_lost_late_in_a_long_fold_is_found() {
    let found = findings("p (1..20_000).inject(0) { |sum, n| sum + n if n < 20_000 }");
    assert_eq!(found.len(), 1);
    assert!(
        found[0]["explanation"].as_str().unwrap().starts_with("`sum` was 199990000, but for `n` = 20000"),
        "{found:?}"
    );
}
