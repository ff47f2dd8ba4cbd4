//! An exercise folder, as `rspec` and `ruby -Ilib` take it.

use crate::process::{Project, assert_has};

const SHELF: &str = "\
class Shelf
  def total(sizes)
    sizes.inject(0) { |sum, size| sum + size if size.odd? }
  end

  def count(sizes) = sizes.size
end
";

const TOTAL_SPEC: &str = "\
describe Shelf do
  it 'adds odd sizes' do
    expect(Shelf.new.total([3, 8, 5])).to eq(8)
  end

  context 'with nothing', :empty do
    it('is zero') { expect(Shelf.new.total([])).to eq(0) }
  end

  it('adds others') { expect(Shelf.new.total([1, 2, 7])).to eq(8) }
end
";

const COUNT_SPEC: &str = "describe(Shelf) { it('counts') { expect(Shelf.new.count([1])).to eq(1) } }\n";

const TEST: &str = "\
require 'minitest/autorun'
require 'shelf'
class ShelfTest < Minitest::Test
  def test_counts
    assert_equal 1, Shelf.new.count([1])
  end

  def test_totals
    assert_equal 3, Shelf.new.total([3, 8])
  end
end
";

fn exercise() -> Project {
    Project::with(&[
        (".rspec", "--color\n--require spec_helper\n"),
        ("lib/shelf.rb", SHELF),
        ("spec/spec_helper.rb", "require 'shelf'\nFile.read('lib/shelf.rb')\n"),
        ("spec/total_spec.rb", TOTAL_SPEC),
        ("spec/more/count_spec.rb", COUNT_SPEC),
    ])
}

#[test]
fn the_words_after_run_choose_the_examples() {
    let project = exercise();
    for (words, counts) in [
        (".", "4 examples, 2 failures"),
        ("spec", "4 examples, 2 failures"),
        ("spec/more", "1 example, 0 failures"),
        ("spec/total_spec.rb", "3 examples, 2 failures"),
        ("spec/total_spec.rb spec/more/count_spec.rb", "4 examples, 2 failures"),
        ("spec/total_spec.rb:3", "1 example, 1 failure"),
        ("spec/total_spec.rb:6", "1 example, 0 failures"),
        ("spec/total_spec.rb:3:10", "2 examples, 2 failures"),
        ("spec/total_spec.rb:1", "3 examples, 2 failures"),
        ("spec/more/count_spec.rb spec/total_spec.rb:7", "2 examples, 0 failures"),
        (". -e adds", "2 examples, 2 failures"),
        (". --example=zero -e counts", "2 examples, 0 failures"),
        (". --tag empty", "1 example, 0 failures"),
        (". -t ~empty", "3 examples, 2 failures"),
        (". --fail-fast", "2 examples, 1 failure"),
        (". --dry-run", "4 examples, 0 failures"),
    ] {
        let done = project.foldstep(&format!("run {words}"));
        assert!(done.out.contains(counts), "{words}: {}{}", done.out, done.err);
    }
}

#[test]
fn an_option_that_does_not_work_is_named() {
    let stopped = exercise().foldstep("run . --only-failures");
    assert_eq!(stopped.status, Some(3));
    assert_has(&stopped.err, "RSpec's option --only-failures");
    let skipped = exercise().foldstep("run . --order rand -f Fuubar");
    assert_has(&skipped.out, "4 examples");
    assert_has(&skipped.err, "skipped RSpec's option --order");
    assert_has(&skipped.err, "skipped RSpec's formatter Fuubar");
}

#[test]
fn a_folder_elsewhere_is_the_working_folder_and_names_its_files() {
    let project = exercise();
    let report = crate::process::foldstep(&["why", "--json", project.0.path().to_str().unwrap()]).json();
    let findings = report["findings"].as_array().unwrap();
    assert_eq!(findings.len(), 1, "two examples fail of one cause");
    assert_eq!(findings[0]["origin"]["file"], "lib/shelf.rb");
    assert_eq!(findings[0]["chain"][0]["file"], "lib/shelf.rb");
    assert_eq!(findings[0]["fix"]["verified"], true);
    assert_has(findings[0]["fix"]["diff"].as_str().unwrap(), "--- ./lib/shelf.rb\n");
}

#[test]
fn minitest_runs_by_folder_name_and_line() {
    let other = "require 'minitest/autorun'\nclass OtherTest < Minitest::Test\n  def test_one = pass\nend\n";
    let project =
        Project::with(&[("lib/shelf.rb", SHELF), ("test/shelf_test.rb", TEST), ("test/test_other.rb", other)]);
    assert_has(&project.foldstep("run .").out, "3 runs, 3 assertions, 1 failures");
    assert_has(&project.foldstep("run . -n /counts/").out, "1 runs, 1 assertions, 0 failures");
    assert_has(&project.foldstep("run test/shelf_test.rb:9").out, "1 runs, 1 assertions, 1 failures");
    assert_has(&project.foldstep("run test/shelf_test.rb test/test_other.rb").out, "3 runs");
}

#[test]
fn a_script_has_rubys_options_and_keeps_its_arguments() {
    let project = Project::with(&[("code/shelf.rb", SHELF), ("main.rb", "p Shelf.new.count(ARGV)\n")]);
    assert_eq!(project.foldstep("run -Icode -r shelf main.rb code/shelf.rb -I x").out, "3\n");
    assert_eq!(project.foldstep("run -r ./code/shelf main.rb").out, "0\n");
}

#[test]
fn a_required_files_syntax_error_has_an_excerpt() {
    let project = exercise();
    project.write("lib/shelf.rb", b"class Shelf\n  def total\n    1 +* 2)\n  end\nend\n");
    for command in ["run .", "why .", "folds ."] {
        let done = project.foldstep(command);
        assert_eq!(done.status, Some(1));
        assert_has(&done.err, "--> lib/shelf.rb:3:");
        assert_has(&done.err, "1 +* 2)");
    }
}

#[test]
fn bad_input_gets_one_sentence() {
    let scripts = Project::with(&[("one.rb", "p 1"), ("notes/a.txt", ""), ("all/bob/bob_test.rb", TEST)]);
    let unreadable = exercise();
    unreadable.write(".rspec", b"--require 'spec_helper\n");
    for (project, words, sentence) in [
        (&scripts, "notes", "notes has no Ruby files in it"),
        (&scripts, "all", "name a folder in it that has some: all/bob"),
        (&scripts, "one.rb:1", "one.rb has no tests"),
        (&unreadable, ".", "cannot read .rspec: its quotes do not match"),
        (&exercise(), "spec/total_spec.rb spec/gone_spec.rb", "spec/gone_spec.rb: no such file"),
        (&exercise(), "spec/gone_spec.rb:4", "spec/gone_spec.rb: no such file"),
        (&exercise(), "lib", "name the Ruby file to run: lib/shelf.rb"),
    ] {
        let done = project.foldstep(&format!("why {words}"));
        assert_eq!((done.status, done.err.lines().count()), (Some(2), 1), "{words}: {}", done.err);
        assert_has(&done.err, sentence);
    }
}
