//! The thread that waits for keys, so that an idle interface sleeps.

use std::io;
use std::sync::mpsc::{self, Sender};
use std::time::Duration;

use crossterm::event::{self, Event, KeyEventKind, MouseEventKind};

use super::Signal;
use crate::tui::action::Action;

/// Reads a batch of events each time that it is asked to. In between it leaves the terminal alone, for an editor.
pub struct Input {
    requests: Sender<()>,
    asked: bool,
}

impl Input {
    pub fn start(signals: Sender<Signal>) -> io::Result<Input> {
        // The first poll is what starts to listen for resizes.
        event::poll(Duration::ZERO)?;
        let (requests, asked) = mpsc::channel();
        std::thread::Builder::new().name("input".into()).spawn(move || {
            for () in asked {
                _ = signals.send(Signal::Input(pending_actions()));
            }
        })?;
        Ok(Input { requests, asked: false })
    }

    pub fn listen(&mut self) {
        if !std::mem::replace(&mut self.asked, true) {
            _ = self.requests.send(());
        }
    }

    pub fn answered(&mut self) {
        self.asked = false;
    }
}

/// Waits for one action, then takes all that are ready, so that a burst of keys costs one redraw.
fn pending_actions() -> io::Result<Vec<Action>> {
    let mut actions = Vec::new();
    while actions.is_empty() || event::poll(Duration::ZERO)? {
        actions.extend(match event::read()? {
            Event::Key(key) if key.kind != KeyEventKind::Release => Some(Action::Key(key.into())),
            Event::Mouse(mouse) if mouse.kind != MouseEventKind::Moved => Some(Action::Mouse(mouse)),
            Event::Paste(text) => Some(Action::Paste(text)),
            Event::Resize(width, height) => Some(Action::Resize(width, height)),
            _ => None,
        });
    }
    Ok(actions)
}
