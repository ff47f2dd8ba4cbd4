//! `nil-error`: an uncaught exception caused by a nil that was not a memo.
//!
//! ```ruby
//! prices = { "tea" => 3 }
//! prices[:tea] * 2
//! ```

use crate::insight::diagnosis::evidence::{Crash, Evidence};
use crate::insight::diagnosis::origin::{Birth, origin};
use crate::insight::diagnosis::{Finding, FindingKind, mend, words};
use crate::trace::Trace;

pub fn find(evidence: &Evidence) -> Vec<Finding> {
    evidence.crashes.iter().filter_map(|crash| judge(evidence.trace, crash)).collect()
}

fn judge(trace: &Trace, crash: &Crash) -> Option<Finding> {
    let nil = crash.nil()?;
    let birth = Birth::of(trace, nil)?;
    let (code, line) = (words::code(crash.expr), crash.expr.line());
    let explanation =
        format!("{} That nil reached {code} on line {line}, and Ruby raised {}.", birth.sentence(), crash.headline());
    let title = format!("a nil caused {}", crash.class);
    let finding = Finding::new(FindingKind::NilError, title, explanation, birth.hop("the nil was born here"));
    Some(finding.through(origin(trace, nil)).ending_in(Some(crash)).mended_by(mend::avoid_nil(&birth, nil)))
}
