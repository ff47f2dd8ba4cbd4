//! Everything impure: the loop that feeds actions to `update`, carries out its effects, and draws.

mod editor;
mod input;
mod saves;
mod terminal;
mod worker;

use std::collections::VecDeque;
use std::io;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use super::action::{Action, Effect};
use super::job::{Job, Report};
use super::panes;
use super::state::App;
use super::update::update;
use crate::debugger::Progress;
use input::Input;
use saves::Saves;
use terminal::Terminal;
use worker::Worker;

/// A job that ends within this time never shows its progress, and keys typed ahead see its result.
const GRACE: Duration = Duration::from_millis(120);

/// What wakes the loop.
enum Signal {
    Input(io::Result<Vec<Action>>),
    Action(Action),
    Finished(Arc<Progress>, Report),
}

struct Shell {
    app: App,
    mouse: bool,
    /// `None` while an editor has it.
    terminal: Option<Terminal>,
    input: Input,
    sender: Sender<Signal>,
    signals: Receiver<Signal>,
    actions: VecDeque<Action>,
    foreground: Worker,
    watches: Worker,
    search: Worker,
    saves: Option<Saves>,
    next_tick: Option<Instant>,
    quitting: bool,
}

/// Gives the state as it was at the end.
pub fn run(app: App, mouse: bool, first: Option<Action>) -> io::Result<App> {
    let (sender, signals) = mpsc::channel();
    let (terminal, input) = (Terminal::take(mouse)?, Input::start(sender.clone())?);
    let (width, height) = crossterm::terminal::size()?;
    let mut shell = Shell {
        app,
        mouse,
        terminal: Some(terminal),
        input,
        sender,
        signals,
        actions: [Action::Resize(width, height)].into_iter().chain(first).collect(),
        foreground: Worker::default(),
        watches: Worker::default(),
        search: Worker::default(),
        saves: None,
        next_tick: None,
        quitting: false,
    };
    shell.run()?;
    Ok(shell.app)
}

impl Shell {
    fn run(&mut self) -> io::Result<()> {
        loop {
            while let Some(action) = self.actions.pop_front() {
                for effect in update(&mut self.app, action) {
                    self.perform(effect)?;
                }
                if self.quitting {
                    return Ok(());
                }
            }
            if let Some(terminal) = &mut self.terminal {
                terminal.draw(|frame| panes::draw(&self.app, frame))?;
            }
            self.input.listen();
            self.sleep()?;
        }
    }

    /// Until there is something to do. With nothing playing or running, there is no timer.
    fn sleep(&mut self) -> io::Result<()> {
        self.next_tick = self.app.pulse().map(|pulse| self.next_tick.unwrap_or_else(|| Instant::now() + pulse));
        while self.actions.is_empty() {
            if !self.receive(self.next_tick)? {
                self.next_tick = None;
                self.actions.push_back(Action::Tick { steps: self.foreground.steps(), edits: self.search.edits() });
            }
        }
        Ok(())
    }

    /// Whether a signal came before the deadline.
    fn receive(&mut self, deadline: Option<Instant>) -> io::Result<bool> {
        let signal = match deadline {
            Some(deadline) => self.signals.recv_timeout(deadline.saturating_duration_since(Instant::now())).ok(),
            None => self.signals.recv().ok(),
        };
        match signal {
            None => return Ok(false),
            Some(Signal::Action(action)) => self.actions.push_back(action),
            Some(Signal::Input(actions)) => {
                self.input.answered();
                self.actions.extend(actions?);
            }
            Some(Signal::Finished(job, report)) => {
                if self.foreground.claim(&job) || self.watches.claim(&job) || self.search.claim(&job) {
                    self.actions.push_front(Action::Finished(report));
                }
            }
        }
        Ok(true)
    }

    fn perform(&mut self, effect: Effect) -> io::Result<()> {
        match effect {
            Effect::Start(job @ Job::Watch(..)) => self.watches.start(job, &self.sender),
            Effect::Start(job @ Job::Inquire(..)) => self.search.start(job, &self.sender),
            Effect::Start(job) => {
                self.foreground.start(job, &self.sender);
                let deadline = Instant::now() + GRACE;
                while self.foreground.is_busy() && self.receive(Some(deadline))? {}
            }
            Effect::Stop => self.foreground.stop(),
            Effect::StopWatches => self.watches.stop(),
            Effect::StopSearch => self.search.abandon(),
            Effect::Follow(paths) => self.saves = (!paths.is_empty()).then(|| Saves::watch(paths, self.sender.clone())),
            Effect::Save { path, text, replace } => {
                let path = saves::with_home(path);
                self.actions.push_front(Action::Saved(saves::write(&path, &text, replace), path));
            }
            Effect::Copy(text) => self.terminal.as_mut().map_or(Ok(()), |terminal| terminal.copy(&text))?,
            Effect::Edit { path, line } => {
                let edited = self.lend_the_terminal(|| editor::edit(&path, line))?;
                self.actions.push_front(edited.map_or_else(Action::Failed, |()| Action::FileChanged));
            }
            Effect::Suspend => self.lend_the_terminal(terminal::suspend)?,
            Effect::Quit => self.quitting = true,
        }
        Ok(())
    }

    fn lend_the_terminal<T>(&mut self, borrower: impl FnOnce() -> T) -> io::Result<T> {
        self.terminal = None;
        let outcome = borrower();
        self.terminal = Some(Terminal::take(self.mouse)?);
        let (width, height) = crossterm::terminal::size()?;
        self.actions.push_front(Action::Resize(width, height));
        Ok(outcome)
    }
}
