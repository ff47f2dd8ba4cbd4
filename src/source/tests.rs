//! The cleaner, with the real parser to ask.

use std::path::Path;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::{Input, read, read_file};
use crate::syntax::Ruby;

const CLEAN: &str = "names = [\"José\", 'Zoë']\nall = names.inject([]) do |memo, name|\n  memo << name\nend\np all\n";

fn cleaned(bytes: impl AsRef<[u8]>) -> Input {
    read("a.rb", bytes.as_ref(), &Ruby).unwrap()
}

#[track_caller]
fn becomes(bytes: impl AsRef<[u8]>, text: &str, notice: &str) {
    let Input { source, notices } = cleaned(bytes);
    assert_eq!(source.text(), text);
    assert!(notices.iter().any(|line| line.contains(notice)), "{notices:?}");
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    read("a.rb", bytes.as_ref(), &Ruby).unwrap_err().to_string()
}

#[test]
fn a_posted_question_keeps_only_its_code() {
    let post = "Hi all, I'm new to Ruby.\nsizes = [3, 8]\nsizes.sum(&:to_s)\nWhy does it fail?\nThanks\n";
    becomes(post, "\nsizes = [3, 8]\nsizes.sum(&:to_s)\n\n\n", "posted question");
    becomes("Here is my code\np 1\n", "\np 1\n", "line 1");
    becomes("p 1\nOutput:\n\n1\n#<Enumerator: 1>\n\np 2\n", "p 1\n\n\n\n\n\np 2\n", "posted question");
    let traced = "nil + 1\na.rb:1:in `<main>': it broke (NoMethodError)\n\nnil + 1\n    ^^^\n\tfrom a.rb:2:in 'each'\n";
    becomes(traced, "nil + 1\n\n\n\n\n\n", "posted question");
    becomes("nil + 1\nNoMethodError (undefined method `+' for nil:NilClass)\n", "nil + 1\n\n", "line 2");
}

#[test]
fn a_value_that_the_asker_wanted_is_expected() {
    becomes("[1].map { 2 }\nI expected [3] but I get [2].\n", "[1].map { 2 } # => [3]\n\n", "took [3]");
    becomes("1 + 1\nExpected output:\n3\n", "1 + 1 # => 3\n\n\n", "took 3");
    becomes("I want 3 columns for the table:\n1 + 1\n", "\n1 + 1\n", "posted question");
}

#[test]
fn the_name_of_an_example_and_a_key_of_a_hash_are_code() {
    let example = "it 'returns the sum of what it is given' do\n  p 1\nend\n";
    let pending = "it 'should have the value that we want'\np 1\n";
    for code in [example, pending, "p({\n  TypeError: 1,\n  b: 2\n})\n"] {
        assert_eq!(cleaned(code).source.text(), code);
    }
}

#[test]
fn sentences_in_strings_and_plain_calls_are_code() {
    for code in ["puts \"a\nThis is the end\n\"\n", "puts <<~TEXT\nThis is the end\nTEXT\n", "p a if my_list is\n"] {
        assert_eq!(cleaned(code).source.text(), code);
    }
}

#[test]
fn dots_for_more_are_left_out() {
    becomes("a = [1, 2, ...]\nb = { c: 1, ..., d: 2 }\n", "a = [1, 2,    ]\nb = { c: 1,      d: 2 }\n", "lines 1, 2");
    becomes("a = 1\n...\np a\n", "a = 1\n   \np a\n", "line 2");
    let ranges = "def f(...) = g(...)\np [1, ...3], 'a, ...]'\n";
    assert_eq!(cleaned(ranges).source.text(), ranges);
}

#[test]
fn a_prompt_with_no_number_is_no_comparison() {
    becomes("pry(main)> [1].sum\n", "[1].sum\n", "pry session");
}

#[test]
fn encodings() {
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
    let marked = format!("\u{feff}{CLEAN}");
    becomes(&marked, CLEAN, "byte-order mark");
    becomes(utf16(&marked, u16::to_le_bytes), CLEAN, "UTF-16LE");
    becomes(utf16(CLEAN, u16::to_be_bytes), CLEAN, "UTF-16BE");
    becomes(marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect::<Vec<_>>(), CLEAN, "UTF-32");
    becomes(b"1\np '\x80'", "1\np '€'", "line 2 is not UTF-8");
    becomes(b"p '\xc3\xa9' # \xe9", "p 'é' # é", "Windows-1252");
    becomes(b"# coding: Shift_JIS\np '\x93\xfa'", "# coding: Shift_JIS\np '日'", "magic comment");
    assert!(cleaned(b"# encoding: binary\np '\xff'").source.has_raw_bytes());
}

#[test]
fn line_ends() {
    becomes(CLEAN.replace('\n', "\r\n"), CLEAN, "CRLF");
    becomes(CLEAN.replace('\n', "\r"), CLEAN, "CR");
}

#[test]
fn colour_codes() {
    becomes("\x1b[1;32mp\x1b[0m \"\x1b[31ma\x1b[m\"\x1b[K", "p \"a\"", "colour codes");
    becomes(">> \x1b[34m1\x1b[0m\n=> \x1b[34m1\x1b[0m", "1 # => 1\n", "colour codes");
}

#[test]
fn every_style_of_prompt() {
    let styles = [
        ("irb(main):001:0> ", "irb(main):002:1* "),
        ("irb(main):001> ", "irb(main):002* "),
        ("irb(#<Shop:0x01>):001:0> ", "irb(#<Shop:0x01>):002:1> "),
        ("2.7.1 :001 > ", "2.7.1 :002?> "),
        ("ruby-1.9.3-p0 :001 > ", "ruby-1.9.3-p0 :002 > "),
        ("[1] pry(main)> ", "[1] pry(main)* "),
        ("shop(dev)> ", "shop(dev)* "),
        ("shop(dev):001> ", "shop(dev):002* "),
        (">> ", "?> "),
        (">> ", ""),
        ("> ", "> "),
    ];
    for (first, more) in styles {
        let session = format!("$ irb\n{first}[1].each do |n|\n{more}  p n\n{more}end\n1\n => [1]\n");
        becomes(&session, "\n[1].each do |n|\n  p n\nend # => [1]\n\n\n", "session");
        assert!(cleaned(&session).source.is_transcript());
    }
}

#[test]
fn entries_and_their_results() {
    becomes(">> 1 +* 2\nSyntaxError\n>> 3\n=> 3", "\n\n3 # => 3\n", "not valid Ruby at line 1");
    becomes(">> a # note\n=> \n[1,\n 2]", "a # note\n# => [1, 2]\n\n", "session");
    becomes(">> s = <<A\n\"> it's\n>> A\n=> \"it's\\n\"", "s = <<A\nit's\nA\n# => \"it's\\n\"", "session");
    becomes(">> n = 4\n>> n /2\n>> p “a”", "n = 4\nn /2\np \"a\"", "curly");
    becomes("[1].sum\n=> 1\n", "[1].sum\n# => 1\n", "expected values");
}

#[test]
fn markdown() {
    becomes("Here's mine:\n```ruby\np 1\n```\n```text\n1\n```", "\n\np 1\n\n\n\n", "line 3");
    becomes(
        "- a\n  ~~~\n  x = 1\n  ~~~\n```\np x\n```\nIt prints:\n```\n1\n```",
        "\n\nx = 1\n\n\np x\n\n\n\n\n",
        "lines 3, 6",
    );
    becomes("```irb\n>> 1\n=> 1\n```", "\n1 # => 1\n\n", "session");
}

#[test]
fn line_numbers() {
    for separator in ["  ", "\t", ": ", " | "] {
        let numbered: String = CLEAN.lines().zip(8..).map(|(line, n)| format!("{n:2}{separator}{line}\n")).collect();
        becomes(numbered, CLEAN, "number");
    }
    becomes("1. p 1\n2. p 2", "1. p 1\n2. p 2", "left as it is");
}

#[test]
fn typography() {
    becomes("p “it’s #{h[“k”]} “so” on”, ‘don’t’", "p \"it’s #{h[\"k\"]} “so” on\", 'don’t'", "curly quotes on line 1");
    becomes("p “it's”\np \"“a”\"", "p \"it's\"\np \"“a”\"", "curly quotes on line 1");
    becomes("1\np \"a”", "1\np \"a\"", "line 2");
    becomes("p\u{a0}1,\u{a0}'\u{a0}' #\u{a0}", "p 1, '\u{a0}' #\u{a0}", "no-break");
    becomes("p\u{200b} 1", "p 1", "zero-width");
    becomes("p “a b”\n".repeat(3000), &"p \"a b\"\n".repeat(3000), "curly quotes");
    becomes("p 5 – 3", "p 5 - 3", "dashes");
}

#[test]
fn html_entities() {
    becomes("p a &lt; b &amp;&amp; c", "p a < b && c", "entities on line 1");
    becomes("p &quot;a &lt; b&quot;, &#39;c&#39;", "p \"a < b\", 'c'", "entities");
    becomes("a &lt;&lt; '&gt;'", "a << '&gt;'", "left `&gt;` on line 1");
    assert_eq!(cleaned("lt = 1\np 3 &lt; p 2").source.text(), "lt = 1\np 3 &lt; p 2");
}

#[test]
fn a_syntax_error_does_not_make_a_heredoc_a_transcript() {
    let text = "p <<A\n>> 1\n```\n2\n```\nA\nend\n";
    assert_eq!(cleaned(text).source.text(), text);
}

#[test]
fn what_cannot_be_used_names_its_cause() {
    assert_eq!(refusal(" \n"), "a.rb is empty");
    assert_eq!(refusal(b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0"), "a.rb is binary data, not Ruby source");
    assert_eq!(refusal("x = 1\ndef f(x):\n    print(x)\n"), "a.rb looks like Python, not Ruby (see line 2)");
    assert!(refusal("const t = xs.reduce((a, b) => a + b, 0);").contains("JavaScript"));
    assert!(refusal("```go\nx := 1\n```").contains("go, not Ruby"));
    assert!(refusal(b"# encoding: ebcdic\n'\xff'").contains("encoding ebcdic"));
    assert!(refusal("#".repeat(5 << 20)).contains("4 MiB"));
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"));
    assert!(read_file(folder, Path::new("absent.rb"), &Ruby).unwrap_err().to_string().ends_with("no such file"));
}

#[test]
fn ruby_with_a_habit_from_python_is_still_ruby() {
    assert!(cleaned("def f(x):\n  if x:\n    1\n  end\nend\n").notices.is_empty());
}

/// Everything that some repair looks for.
const BAIT: &[&str] = &[
    "\n",
    "\n>> ",
    "\nirb(main):001:0> ",
    "\n=> 1",
    "\n```\n",
    "\n```ruby\n",
    "\n1 ",
    "“",
    "”",
    "‘",
    "’",
    "\u{a0}",
    "\u{200b}",
    "–",
    "&lt;",
    "\x1b[0m",
    "&quot;",
    "\ndef f(x):",
    "\nimport x\n",
    "a",
    " ",
];
const CONTAINERS: &[&str] = &[
    "p \"@\"",
    "p '@'",
    "p %w(@)",
    "p :\"@\"",
    "p(/@/x)",
    "p \"#{'@'}\"",
    "p <<~T\n@\nT",
    "=begin\n@\n=end\np 1",
    "p 1\n__END__\n@",
];

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Default::default() })]

    #[test]
    fn valid_ruby_passes_through_unchanged(
        container in select(CONTAINERS),
        bait in prop::collection::vec(select(BAIT), 0..8),
    ) {
        let text = container.replace('@', &bait.concat());
        let Input { source, notices } = cleaned(&text);
        prop_assert_eq!((source.text(), notices.len()), (text.as_str(), 0));
    }

    #[test]
    fn repairs_keep_every_line_at_its_number(bait in prop::collection::vec(select(BAIT), 0..12)) {
        let text = bait.concat();
        if let Ok(input) = read("a.rb", text.as_bytes(), &Ruby) {
            prop_assert_eq!(input.source.text().matches('\n').count(), text.matches('\n').count());
        }
    }
}
