//! The forms of `why` that are for other programs: `--diff`, `--short` and `--expect`.

use super::process::{Project, assert_has, on_code};

const ADULTS: &str = "def adults(ages)\n  ages.select { |age| age > 18 }\nend\n";

const SPEC: &str = "\
require_relative '../lib/adults'
describe 'adults' do
  it('counts 18') { expect(adults([17, 18, 30])).to eq [18, 30] }
end
";

fn project() -> Project {
    Project::with(&[("lib/adults.rb", ADULTS), ("spec/adults_spec.rb", SPEC)])
}

#[test]
fn the_diff_is_only_a_patch_to_the_users_file() {
    let patch = "\
--- ./lib/adults.rb
+++ ./lib/adults.rb
@@ -1,3 +1,3 @@
 def adults(ages)
-  ages.select { |age| age > 18 }
+  ages.select { |age| age >= 18 }
 end
";
    assert_eq!(project().foldstep("why --diff spec/adults_spec.rb").out, patch);
}

#[test]
fn the_short_form_has_one_line_for_a_finding() {
    let done = project().foldstep("why --short spec/adults_spec.rb");
    assert_eq!((done.status, done.out.lines().count()), (Some(1), 1));
    assert!(done.out.starts_with("lib/adults.rb:2:"), "{}", done.out);
}

#[test]
fn a_value_can_be_expected_from_the_command_line() {
    let code = format!("{ADULTS}adults([17, 18, 30])");
    assert_has(&on_code("why --expect [18,30]", &code).out, "age >= 18");
    assert_eq!(on_code("why --expect [30]", &code).status, Some(0));
}
