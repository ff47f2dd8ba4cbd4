//! The rules, one file for each kind of finding, and the choice among what they find.

mod early_exit;
pub mod error;
pub mod expectation;
mod ignored_block_value;
mod lost_update;
mod memo_replaced;
mod missing_block;
mod missing_seed;
mod mutated_while_iterating;
mod nil_error;
mod nil_memo;
mod nil_result;
mod shared_object;
mod spare_parameter;
mod swapped_params;
mod unused_block;

use super::evidence::Evidence;
use super::expr::Expr;
use super::origin::{descends, holders};
use super::{Check, CheckId, Finding};

/// The most specific first: an exception or a block goes to the first rule that accounts for it.
const RULES: &[fn(&Evidence) -> Vec<Finding>] = &[
    error::find_first,
    unused_block::find,
    missing_block::find,
    swapped_params::find,
    early_exit::find,
    mutated_while_iterating::find,
    missing_seed::find,
    memo_replaced::find,
    nil_memo::find,
    shared_object::find,
    lost_update::find,
    ignored_block_value::find,
    nil_error::find,
    nil_result::find,
    spare_parameter::find,
    error::find,
];

/// Whether a rule will want to know how this expression was evaluated.
pub fn watches(expr: Expr) -> bool {
    missing_seed::watches(expr) || shared_object::watches(expr) || lost_update::watches(expr)
}

pub fn judge(evidence: &Evidence, checks: &[Check]) -> Vec<Finding> {
    let mut findings: Vec<Finding> = Vec::new();
    for finding in RULES.iter().flat_map(|rule| rule(evidence)) {
        if is_vouched_for(evidence, checks) || findings.iter().any(|known| repeats(known, &finding)) {
            continue;
        }
        match findings.iter().position(|known| led_to(evidence, known, &finding)) {
            Some(cause) => {
                let crash = evidence.crashes.iter().find(|crash| Some(crash.step) == finding.crash);
                findings[cause] = findings[cause].clone().ending_in(crash);
            }
            None => findings.push(finding),
        }
    }
    // What has no part in any failure comes after what has.
    let failing = || checks.iter().filter(|check| !check.holds());
    let first_failed = |finding: &Finding| failing().position(|check| finding.bears_on(evidence.trace, check));
    findings.sort_by_cached_key(|finding| (first_failed(finding).unwrap_or(usize::MAX), finding.origin.step));
    for failure in failing().filter_map(|check| expectation::of_check(evidence.trace, check)) {
        if !findings.iter().any(|known| known.kind == failure.kind && repeats(known, &failure)) {
            findings.push(failure);
        }
    }
    for finding in findings.iter_mut().filter(|finding| finding.chain.is_empty()) {
        finding.chain.push(finding.origin.clone());
    }
    findings
}

fn repeats(known: &Finding, finding: &Finding) -> bool {
    let same_place = (known.origin.file, known.origin.span) == (finding.origin.file, finding.origin.span);
    let same_crash = known.crash.is_some() && known.crash == finding.crash;
    same_place || same_crash || (known.block.is_some() && known.block == finding.block && finding.crash.is_none())
}

/// Whether an exception is only the wrong value of a known mistake being put to use.
fn led_to(evidence: &Evidence, known: &Finding, finding: &Finding) -> bool {
    let crash = evidence.crashes.iter().find(|crash| Some(crash.step) == finding.crash);
    let (Some(product), Some(crash), true) = (known.product, crash, finding.is_about_an_error) else { return false };
    let is_part = |operand| holders(evidence.trace, operand).any(|holder| Some(holder) == product.object());
    known.crash.is_none() && crash.operands.iter().any(|&it| descends(evidence.trace, it, product) || is_part(it))
}

/// A program whose tests all pass is doing what its author meant. A `# =>` comment that holds proves no such thing:
/// it is how people show the very result that puzzles them.
fn is_vouched_for(evidence: &Evidence, checks: &[Check]) -> bool {
    let compares = checks.iter().any(|check| matches!(check.id, CheckId::Comparison(..)));
    let is_tested = evidence.trace.assertions > 0 || (compares && checks.iter().all(Check::holds));
    evidence.crashes.is_empty() && is_tested && evidence.trace.failures.is_empty()
}
