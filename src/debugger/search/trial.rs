//! Trying one edit: first on the failed check alone, and if that then holds, on the whole program.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use crate::debugger::{Options, Progress, Recording};
use crate::insight::diagnosis::{Check, CheckId, Mend, Nearness, Tally, Untidiness};
use crate::runtime::Trial;
use crate::syntax::Program;
use crate::trace::Ending;

/// Half of all bugs have edits that never end. A run counts as endless after this many times the steps of the
/// original, and this many more, since the original may have been cut short by an error.
const STEP_FACTOR: u64 = 4;
const STEP_ALLOWANCE: u64 = 25_000;
const WHOLE_ALLOWANCE: u64 = 400_000;
/// Likewise for the depth of calls.
const DEPTH_ALLOWANCE: usize = 600;
/// An original that went this deep had run away itself, and says nothing about the depth that is needed.
const RUNAWAY_DEPTH: u16 = 10_000;

/// What it costs to start a run, to parse a byte and to make a call, in steps that take as long.
const START: u64 = 20_000;
const PER_BYTE: u64 = 4;
const PER_CALL: u64 = 2;

/// Where edits are tried.
pub struct Bench<'r> {
    /// The run that the edits are for.
    pub recording: &'r Recording,
    /// The checks of the user's own program, before any edit.
    before: &'r [Check],
    check: &'r Check,
    /// The example to run alone, if it fails in the same way by itself.
    alone: Option<usize>,
    /// The methods that earlier edits have changed.
    methods: Vec<Option<&'static str>>,
    steps: u64,
    whole_steps: u64,
    depth: usize,
    pub progress: &'r Arc<Progress>,
}

#[derive(Default)]
pub struct Tried {
    /// In steps.
    pub work: u64,
    pub nearness: Nearness,
    /// The check raised before, and now gets beyond that line.
    pub passes_the_error: bool,
    /// For an edit with which the check holds.
    pub whole: Option<(Tally, Untidiness)>,
}

impl<'r> Bench<'r> {
    /// `checks` are those of `recording`, and `check` is one of them.
    pub fn new(
        recording: &'r Recording,
        checks: &'r [Check],
        check: &'r Check,
        progress: &'r Arc<Progress>,
    ) -> Bench<'r> {
        let endless = checks.iter().find(|check| check.is_endless());
        let ended = endless.and_then(|it| it.steps.last()).map_or(recording.trace.len(), |it| it.start);
        // What a library does counts against the limit too, though it leaves no steps.
        let unrecorded = if endless.is_some() { 0 } else { recording.trace.calls / 4 };
        let whole = u64::from(ended) * STEP_FACTOR + unrecorded;
        let deepest = recording.trace.frames().iter().map(|frame| frame.depth).max();
        let deepest = deepest.filter(|&depth| depth < RUNAWAY_DEPTH).unwrap_or(0);
        let mut bench = Bench {
            recording,
            before: checks,
            check,
            alone: None,
            methods: Vec::new(),
            steps: whole + STEP_ALLOWANCE,
            whole_steps: whole + WHOLE_ALLOWANCE,
            depth: usize::from(deepest) * STEP_FACTOR as usize + DEPTH_ALLOWANCE,
            progress,
        };
        if let CheckId::Example(index) = check.id {
            let loading = recording.trace.examples.first().map_or(0, |first| u64::from(first.steps.start));
            let length = if check.is_endless() { 0 } else { check.length() as u64 };
            let steps = loading + length * STEP_FACTOR + unrecorded + STEP_ALLOWANCE;
            let alone = Bench { alone: Some(index), steps, methods: Vec::new(), ..bench };
            if alone.nearness(recording.snippet.program.clone()) == Nearness::of(check) {
                bench = alone;
            }
        }
        bench
    }

    /// For a recording that already has an edit in it, which changed these methods.
    pub fn after_an_edit(self, before: &'r [Check], methods: Vec<Option<&'static str>>) -> Bench<'r> {
        Bench { before, methods, ..self }
    }

    pub fn attempt(&self, mend: &Mend) -> Tried {
        self.progress.edits.fetch_add(1, Relaxed);
        let parsing = self.recording.trace.source(mend.file).text().len() as u64 * PER_BYTE;
        let Some(program) = self.recording.edit(mend) else { return Tried { work: parsing, ..Tried::default() } };
        let (first, check) = self.try_alone(program.clone());
        let nearness = check.as_ref().map(Nearness::of).unwrap_or_default();
        let passes_the_error =
            check.is_some_and(|after| self.check.raised_short_of(&self.recording.trace, &after, &first.trace));
        let mut tried = Tried { work: parsing + work(&first), nearness, passes_the_error, whole: None };
        if nearness.holds() {
            let whole = self.whole(program);
            let methods = [self.methods.clone(), mend.methods(&self.recording.trace)].concat();
            let tally = Tally::between(self.before, &whole.trace, &whole.checks(), &methods);
            tried.work += work(&whole) + whole.trace.examples.len() as u64 * START / 4;
            tried.whole = Some((tally, Untidiness::of(&whole.trace)));
        }
        tried
    }

    /// How near the check comes with an edited program.
    pub fn nearness(&self, program: Arc<Program>) -> Nearness {
        self.try_alone(program).1.as_ref().map(Nearness::of).unwrap_or_default()
    }

    fn try_alone(&self, program: Arc<Program>) -> (Recording, Option<Check>) {
        let id = self.alone.map_or(self.check.id, |_| CheckId::Example(0));
        let within = |steps| {
            let run = self.run(program.clone(), steps, self.alone);
            let check = run.checks().into_iter().find(|check| check.id == id);
            (run, check)
        };
        let assertions = |check: &Check| check.miss.as_ref().map_or(0, |miss| miss.assertions);
        match within(self.steps) {
            // An example that used to fail early may have much more to do.
            (_, Some(check)) if check.is_endless() && assertions(&check) > assertions(self.check) => {
                within(self.whole_steps)
            }
            tried => tried,
        }
    }

    pub fn whole(&self, program: Arc<Program>) -> Recording {
        self.run(program, self.whole_steps, None)
    }

    fn run(&self, program: Arc<Program>, steps: u64, example: Option<usize>) -> Recording {
        let options = Options {
            trial: Some(Trial { example, depth: self.depth }),
            progress: self.progress.clone(),
            ..Options::default()
        };
        self.recording.rerun(program, steps, options)
    }
}

fn work(run: &Recording) -> u64 {
    let was_stopped = matches!(run.trace.ending, Ending::Stopped(_));
    let steps = if was_stopped { run.debugger.limits.steps } else { u64::from(run.trace.len()) };
    START + steps + run.trace.calls * PER_CALL
}
