//! Each file in `cases/` holds programs for one kind of finding, each under a `## title` line.
//!
//! `# <- KIND` marks the line where the only finding must begin. `# fixed: TEXT` asks for a verified fix whose result
//! ends with that line. A program with no mark is a look-alike, and must have no finding.

use std::path::Path;

use serde_json::Value;

struct Case<'t> {
    title: &'t str,
    code: String,
    finding: Option<(&'t str, u64)>,
    fixed: Option<&'t str>,
}

impl<'t> Case<'t> {
    fn read(section: &'t str) -> Case<'t> {
        let mut lines = section.lines();
        let mut case = Case { title: lines.next().unwrap_or(""), code: String::new(), finding: None, fixed: None };
        for (number, line) in (1..).zip(lines) {
            let (code, kind) = line.split_once(" # <- ").map_or((line, None), |(code, kind)| (code, Some(kind)));
            case.finding = case.finding.or(kind.map(|kind| (kind, number)));
            case.fixed = case.fixed.or(line.strip_prefix("# fixed: "));
            case.code.extend([code, "\n"]);
        }
        case
    }

    /// What is amiss, if anything.
    fn miss(&self) -> Option<String> {
        let (text, status) = super::why(&["--json"], &self.code);
        let report: Value = serde_json::from_str(&text).unwrap_or_default();
        let findings = report["findings"].as_array().map_or(&[][..], Vec::as_slice);
        // An unmet expectation may follow its cause.
        let causes = findings.iter().enumerate().filter(|(index, it)| *index == 0 || it["kind"] != "expectation");
        let found: Vec<_> =
            causes.filter_map(|(_, it)| it["kind"].as_str().zip(it["origin"]["line"].as_u64())).collect();
        if found != Vec::from_iter(self.finding) || status != Some(self.finding.is_some().into()) {
            return Some(format!("{}: wanted {:?}, got {found:?} and status {status:?}", self.title, self.finding));
        }
        let (wanted, fix) = (self.fixed?, &findings.first()?["fix"]);
        let result = fix["after"].as_str().and_then(|after| after.lines().last());
        (fix["verified"] != true || result != Some(wanted))
            .then(|| format!("{}: wanted {wanted}, got {fix}", self.title))
    }
}

fn check(file: &str, has_mistakes: bool) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/why/cases/{file}.rb"));
    let text = format!("\n{}", std::fs::read_to_string(path).expect("the cases can be read"));
    let cases: Vec<Case> = text.split("\n## ").skip(1).map(Case::read).collect();
    assert_eq!(cases.iter().any(|case| case.finding.is_some()), has_mistakes);
    assert!(cases.iter().any(|case| case.finding.is_none()), "{file} has no correct program");
    let misses: Vec<String> = cases.iter().filter_map(Case::miss).collect();
    assert!(misses.is_empty(), "\n{}", misses.join("\n"));
}

#[test]
fn correct_programs() {
    check("correct_programs", false);
}

macro_rules! kinds {
    ($($kind:ident)*) => {
        $(#[test]
        fn $kind() {
            check(stringify!($kind), true);
        })*
    };
}

kinds! {
    nil_memo nil_error nil_result memo_replaced missing_seed swapped_params lost_update ignored_block_value
    unused_block missing_block early_exit shared_object mutated_while_iterating expectation error
    wrong_value wrong_return misspelling
}
