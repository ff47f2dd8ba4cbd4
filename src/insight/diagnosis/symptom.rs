//! A failed check in words: what was wanted, what came, and how it came.

use super::checks::{Check, CheckId, Mismatch, Symptom};
use super::difference::{Difference, Part};
use super::evidence::{Crash, inputs, method_at};
use super::expr::Expr;
use super::methods::PRINTING;
use super::origin::{absence, story};
use super::{Hop, territory, words};
use crate::trace::query::shortened;
use crate::trace::{CalleeKind, Compared, Event, Exit, FrameId, StepId, Trace, Val};

const VALUE_WIDTH: usize = 90;
const NAME_WIDTH: usize = 70;
const ARGUMENT_WIDTH: usize = 28;

/// A path keeps this many hops at its end.
const HOPS: usize = 6;

/// How many of the things that a check printed are traced.
const PRINTS: usize = 16;

/// Wanted against got.
#[derive(Clone, Debug)]
pub struct Contrast {
    pub wanted: String,
    pub got: String,
    /// A sentence on where they first differ.
    pub difference: Option<String>,
}

impl Contrast {
    pub fn of(check: &Check) -> Option<Contrast> {
        let mismatch = check.mismatch().filter(|it| it.subject != Compared::Absence)?;
        let wanted = match (&mismatch.wanted, mismatch.subject) {
            (None, _) | (_, Compared::Part | Compared::Members) => format!("to {}", mismatch.phrase),
            (Some(wanted), _) => wanted.clone(),
        };
        Some(Contrast {
            got: shortened_beside(&mismatch.got_text, &wanted, VALUE_WIDTH),
            wanted: shortened_beside(&wanted, &mismatch.got_text, VALUE_WIDTH),
            difference: Difference::of(mismatch).and_then(|difference| difference.sentence()),
        })
    }
}

/// Cut to a width in such a way that its first difference from another text shows.
fn shortened_beside(text: &str, other: &str, width: usize) -> String {
    let same = text.chars().zip(other.chars()).take_while(|(one, other)| one == other).count();
    let both_fit = text.chars().count().max(other.chars().count()) <= width;
    if both_fit || same < width * 3 / 4 {
        return shortened(text.into(), width);
    }
    let opening: String = text.chars().take(width / 4).collect();
    let rest: String = text.chars().skip(same - width / 4).collect();
    shortened(format!("{opening}…{rest}"), width)
}

/// The frames in which a check called the user's own methods, in order.
pub fn entries<'t>(trace: &'t Trace, check: &Check) -> impl Iterator<Item = FrameId> + use<'t> {
    let is_users = move |frame: FrameId| {
        let callee = trace.callee(frame);
        callee.kind == CalleeKind::Method
            && callee.body.is_some_and(|site| !territory::is_test(trace, Expr::at(trace, site)))
    };
    let first_after = move |step: StepId| trace.frames().partition_point(|frame| frame.start < step) as FrameId;
    check.steps.clone().into_iter().flat_map(move |steps| {
        let next_entry = move |from: StepId| (first_after(from)..first_after(steps.end)).find(|&frame| is_users(frame));
        std::iter::successors(next_entry(steps.start), move |&entry| next_entry(trace.last_step_of(entry) + 1))
    })
}

/// `total([1, 2])`, with the values that the call was given.
pub fn call_with_values(trace: &Trace, frame: FrameId) -> String {
    let start = trace.frame(frame).start;
    let given: Vec<String> = trace.operands(start).map(|it| trace.preview(it.datum, start, ARGUMENT_WIDTH)).collect();
    let name = trace.callee(frame).name;
    if given.is_empty() { format!("`{name}`") } else { format!("`{name}({})`", given.join(", ")) }
}

/// The call whose own result was held against the expectation.
pub fn returning_call(trace: &Trace, check: &Check, got: Val) -> Option<FrameId> {
    let returns_it = |&frame: &FrameId| {
        let end = trace.last_step_of(frame);
        let is_handed_on = || trace.lineage(got).take(8).any(|it| it.handle == trace.value(end).handle);
        trace.step(end).event == Event::Return(Exit::Normal) && is_handed_on()
    };
    entries(trace, check).filter(returns_it).last()
}

/// One sentence on how the check failed.
pub fn sentence(trace: &Trace, check: &Check) -> String {
    let Some(miss) = &check.miss else { return String::new() };
    let asker = match (check.id, check.statement) {
        (CheckId::Example(index), _) => {
            format!("The example \"{}\"", last_words(&trace.examples[index].name))
        }
        (_, Some(statement)) => format!("Line {}", Expr::at(trace, statement).last_line()),
        _ => "The run".into(),
    };
    match &miss.symptom {
        Symptom::Mismatch(mismatch) if check.statement.is_some() => {
            format!("On {}, {}.", asker.to_lowercase(), complaint(trace, check, mismatch))
        }
        Symptom::Mismatch(mismatch) => format!("{asker} fails: {}.", complaint(trace, check, mismatch)),
        Symptom::Crash => format!("{asker} fails with {}.", Crash::at(trace, miss.step, None).headline()),
        Symptom::Endless => format!("{asker} never ends."),
        Symptom::Message(message) => {
            let words: Vec<&str> = message.split_whitespace().collect();
            format!("{asker} fails: {}.", shortened(words.join(" "), 240).trim_end_matches('.'))
        }
    }
}

/// An example's name begins with those of its groups, and ends with what it is about.
fn last_words(name: &str) -> String {
    let mut tails = name.match_indices(' ').map(|(space, _)| &name[space + 1..]);
    match tails.find(|tail| tail.len() <= NAME_WIDTH) {
        Some(tail) if name.len() > NAME_WIDTH => format!("…{tail}"),
        _ => shortened(name.into(), 2 * NAME_WIDTH),
    }
}

fn complaint(trace: &Trace, check: &Check, mismatch: &Mismatch) -> String {
    let got = shortened_beside(&mismatch.got_text, mismatch.wanted.as_deref().unwrap_or(""), 44);
    let wanted = mismatch.wanted.as_ref().map(|wanted| shortened_beside(wanted, &mismatch.got_text, 44));
    let phrase = shortened(mismatch.phrase.clone(), 80);
    let call = mismatch.got.and_then(|got| returning_call(trace, check, got));
    let gave =
        call.map_or(format!("the value is {got}"), |call| format!("{} returned {got}", call_with_values(trace, call)));
    match (mismatch.subject, wanted) {
        (Compared::Output, Some(wanted)) => format!("{got} was printed, not {wanted}"),
        (Compared::Output, None) => format!("{got} was printed, and it should {phrase}"),
        (Compared::Arguments, Some(wanted)) => format!("the mocked method was given {got}, not {wanted}"),
        (Compared::Yields, _) => format!("the block was given {got}, and the method should {phrase}"),
        (Compared::Absence, _) => format!("what it checks should {phrase}"),
        (Compared::Value, Some(wanted)) => format!("{gave}, not {wanted}"),
        _ => format!("{gave}, which should {phrase}"),
    }
}

/// Where the check is written.
pub fn hop(trace: &Trace, check: &Check) -> Option<Hop> {
    let miss = check.miss.as_ref()?;
    if let Some(crash) = check.crash(trace) {
        return Some(crash.hop());
    }
    let text = match Contrast::of(check) {
        Some(Contrast { wanted, got, .. }) if wanted.starts_with("to ") => format!("This got {}.", shortened(got, 44)),
        Some(Contrast { wanted, got, .. }) => {
            let shown = |text, other| shortened_beside(text, other, 30);
            format!("This wanted {} and got {}.", shown(&wanted, &got), shown(&got, &wanted))
        }
        None => "This does not hold.".into(),
    };
    Some(match (check.statement, check.id) {
        (Some(statement), _) => Hop::at(Expr::at(trace, statement), miss.step, text),
        // An unmet mock fails only once its example is over.
        (None, CheckId::Example(index)) if trace.step(miss.step).event != Event::Raise => {
            let example = &trace.examples[index];
            Hop::on_line(trace, example.file, example.line, miss.step, text)
        }
        _ => Hop::of_step(trace, miss.step, text),
    })
}

/// The value that differs, within what came.
pub fn differing_value(trace: &Trace, check: &Check) -> Option<Val> {
    let mismatch = check.mismatch()?;
    let (got, at) = (mismatch.got?, check.miss.as_ref()?.step);
    Some(Difference::of(mismatch).map_or(got, |difference| difference.locate(trace, got, at)))
}

/// What a check tripped over: the value that differs, the operands of an error, or whatever was printed.
pub fn wrong_values(trace: &Trace, check: &Check) -> Vec<Val> {
    if let Some(crash) = check.crash(trace) {
        return crash.nil().map_or(crash.operands.clone(), |nil| vec![nil]);
    }
    let is_about_output =
        check.mismatch().is_none_or(|it| matches!(it.subject, Compared::Output | Compared::Arguments));
    let steps = check.steps.iter().cloned().flatten().filter(|&step| is_about_output && step < trace.len());
    let prints = steps.filter(|&step| PRINTING.has(method_at(trace, step))).take(PRINTS);
    let printed = prints.flat_map(|step| inputs(trace, step));
    let whole = check.mismatch().and_then(|mismatch| mismatch.got);
    differing_value(trace, check).into_iter().chain(whole).chain(printed).collect()
}

/// How the wrong value got from a step to the check.
pub fn path(trace: &Trace, check: &Check, from: StepId) -> Vec<Hop> {
    let Some(miss) = &check.miss else { return Vec::new() };
    let crashed_on = || check.crash(trace).and_then(|crash| crash.nil());
    let value = differing_value(trace, check).or_else(crashed_on);
    let mut hops = value.map(|value| story(trace, value, miss.step)).unwrap_or_default();
    let is_in_a_test = |hop: &Hop| {
        matches!(check.id, CheckId::Example(_)) && territory::is_test(trace, Expr::of_step(trace, hop.step))
    };
    hops.retain(|hop| (from..miss.step).contains(&hop.step) && !is_in_a_test(hop));
    if hops.len() > HOPS {
        hops.drain(HOPS / 2..hops.len() - HOPS / 2);
    }
    hops.extend(why_not(trace, check).filter(|hop| hop.step >= from));
    hops.sort_by_key(|hop| hop.step);
    hops.extend(hop(trace, check));
    hops
}

/// The test that kept out an element which was wanted.
pub fn why_not(trace: &Trace, check: &Check) -> Option<Hop> {
    let (Part::Missing(element) | Part::MissingKey(element)) = Difference::of(check.mismatch()?)?.part else {
        return None;
    };
    let hop = absence(trace, &element.to_string(), check.steps.iter().cloned().flatten())?;
    Some(Hop { text: words::tidied(hop.text.clone()), ..hop })
}
