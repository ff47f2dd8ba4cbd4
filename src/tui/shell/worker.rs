//! Jobs on threads of their own, so that the interface never waits for one.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::sync::mpsc::Sender;

use super::Signal;
use crate::debugger::Progress;
use crate::tui::job::{Job, Report};

/// As large as a main thread's, since parsing and diagnosis recurse.
const STACK_BYTES: usize = 16 << 20;

/// Runs one job at a time. A new job stops the old one, whose report is then dropped.
#[derive(Default)]
pub struct Worker(Option<Arc<Progress>>);

impl Worker {
    pub fn start(&mut self, job: Job, signals: &Sender<Signal>) {
        self.stop();
        let progress = self.0.insert(Arc::default()).clone();
        let (own, sender) = (progress.clone(), signals.clone());
        let thread = std::thread::Builder::new().name("job".into()).stack_size(STACK_BYTES).spawn(move || {
            let report = catch_unwind(AssertUnwindSafe(|| job.run(&own))).unwrap_or_else(|panic| {
                let text = panic.downcast_ref::<String>().map(String::as_str);
                let text = text.or_else(|| panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
                Report::Failed(format!("This is a bug in foldstep, not in your code: {text}"))
            });
            _ = sender.send(Signal::Finished(own, report));
        });
        if let Err(error) = thread {
            _ = signals.send(Signal::Finished(progress, Report::Failed(format!("Cannot start a thread: {error}"))));
        }
    }

    /// Asks the job to end early. It still reports what it has.
    pub fn stop(&self) {
        if let Some(progress) = &self.0 {
            progress.cancel.store(true, Ordering::Relaxed);
        }
    }

    /// Asks the job to end early, and drops its report.
    pub fn abandon(&mut self) {
        self.stop();
        self.0 = None;
    }

    pub fn edits(&self) -> u64 {
        self.0.as_ref().map_or(0, |progress| progress.edits.load(Ordering::Relaxed))
    }

    pub fn is_busy(&self) -> bool {
        self.0.is_some()
    }

    pub fn steps(&self) -> u64 {
        self.0.as_ref().map_or(0, |progress| progress.steps.load(Ordering::Relaxed))
    }

    /// Whether a finished job is this worker's current one. If so, the worker is free again.
    pub fn claim(&mut self, finished: &Arc<Progress>) -> bool {
        self.0.take_if(|current| Arc::ptr_eq(current, finished)).is_some()
    }
}
