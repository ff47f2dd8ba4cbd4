//! An exercise folder, a breakpoint in the source, and a snippet that calls nothing.

use tempfile::TempDir;

use super::driver::Driver;
use crate::tui::action::Action;
use crate::tui::state::Document;
use crate::tui::state::Pane::{Output, Panel, Source, Variables};

const CODE: &str = "def odd_total(sizes)\n  sizes.inject(0) { |sum, size| sum + size if size.odd? }\nend\n";

const SPEC: &str = "require 'shelf'
describe 'odd_total' do
  it('adds one') { expect(odd_total([3])).to eq(3) }
  it('skips an even one') { expect(odd_total([3, 8, 5])).to eq(8) }
end
";

fn on_exercise() -> (Driver, TempDir) {
    let folder = TempDir::new().unwrap();
    for (within, name, text) in [("lib", "shelf.rb", CODE), ("spec", "shelf_spec.rb", SPEC)] {
        std::fs::create_dir(folder.path().join(within)).unwrap();
        std::fs::write(folder.path().join(within).join(name), text).unwrap();
    }
    let mut driver = Driver::start().sized(140, 40);
    let document = Document::File(folder.path().into());
    driver.act(Action::Open(document.clone(), document.load(&driver.app.debugger)));
    (driver, folder)
}

#[test]
fn a_failing_suite_opens_on_its_first_failing_example() {
    let (mut driver, _folder) = on_exercise();
    driver.shows_in(Panel, "1 of 2 failing").shows_in(Panel, "✓ odd_total adds one");
    driver.shows_in(Panel, "▶ ✗ odd_total skips an even one").shows_in(Source, "lib/shelf.rb");
    driver.keys("up enter").shows_in(Source, "spec/shelf_spec.rb").keys("r").shows_in(Panel, "▶ ✓");
    driver.keys("w").shows_in(Panel, "lib/shelf.rb:2");
}

#[test]
fn a_required_file_is_watched_edited_and_patched() {
    let (mut driver, folder) = on_exercise();
    let shelf = folder.path().join("lib/shelf.rb");
    assert!(driver.app.followed.contains(&shelf));
    assert_eq!(driver.keys("e").edited, Some((shelf.clone(), 2)));
    driver.keys("x").shows_in(Panel, "Verified").shows_in(Source, "size.odd? ? sum + size : sum").keys("x");
    std::fs::write(&shelf, "def odd_total\n  1)\nend\n").unwrap();
    driver.act(Action::FileChanged).shows("Syntax error on line 2 of lib/shelf.rb");
    std::fs::write(&shelf, "def odd_total(sizes) = sizes.select(&:odd?).sum\n").unwrap();
    driver.act(Action::FileChanged).hides("Syntax error").shows("no findings");
}

#[test]
fn it_opens_on_the_first_breakpoint_and_continues_to_the_next() {
    let mut driver = Driver::wide("[4, 5].each do |n|\n  binding.pry\nend\nnil + 1\n");
    driver.marks("binding.pry").shows_in(Variables, "n 4").keys("c").marks("binding.pry").shows_in(Variables, "n 5");
}

#[test]
fn a_snippet_that_calls_nothing_asks_for_the_call() {
    let mut driver = Driver::wide(CODE);
    driver.shows("only defines `odd_total`").shows("call p odd_total(").enter("[1,3])");
    driver.keys("G").shows_in(Output, "4").shows("the call that you added");
}
