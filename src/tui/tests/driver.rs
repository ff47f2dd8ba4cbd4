//! Runs the interface without a terminal. Jobs run on the spot, and other effects are noted.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;

use crossterm::event::{KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use crate::debugger::Debugger;
use crate::tui::action::{Action, Effect};
use crate::tui::job::Job;
use crate::tui::keys::{Chord, Keymap};
use crate::tui::look::{Depth, Look, Role, Theme};
use crate::tui::panes::{self, Layout};
use crate::tui::state::{App, Document, Pane};
use crate::tui::text;
use crate::tui::update::update;

pub struct Driver {
    pub app: App,
    pub clipboard: String,
    pub saved: Vec<(PathBuf, String)>,
    pub edited: Option<(PathBuf, u32)>,
    pub has_quit: bool,
    /// While this is `Some`, jobs wait in it.
    pub held: Option<Vec<Job>>,
    pub stops: usize,
}

impl Driver {
    /// On the start screen, at 80×24.
    pub fn start() -> Driver {
        let look = Look::new(Theme::load("dark", None).unwrap(), Depth::Full, false);
        let app = App::new(Debugger::default(), look, Keymap::default());
        Driver { app, clipboard: String::new(), saved: Vec::new(), edited: None, has_quit: false, held: None, stops: 0 }
            .sized(80, 24)
    }

    pub fn open(code: &str) -> Driver {
        Driver::start().opening(code)
    }

    /// In a window with room for everything.
    pub fn wide(code: &str) -> Driver {
        Driver::open(code).sized(140, 40)
    }

    pub fn opening(mut self, code: &str) -> Driver {
        let document = Document::Text { name: "snippet.rb".into(), bytes: code.into() };
        self.act(Action::Open(document.clone(), document.load(&self.app.debugger)));
        self
    }

    pub fn sized(mut self, width: u16, height: u16) -> Driver {
        self.act(Action::Resize(width, height));
        self
    }

    pub fn act(&mut self, action: Action) -> &mut Driver {
        let mut actions = VecDeque::from([action]);
        while let Some(action) = actions.pop_front() {
            let effects = update(&mut self.app, action);
            actions.extend(effects.into_iter().filter_map(|effect| self.perform(effect)));
        }
        self
    }

    fn perform(&mut self, effect: Effect) -> Option<Action> {
        match (effect, &mut self.held) {
            (Effect::Start(job), Some(held)) => held.push(job),
            (Effect::Start(job), None) => return Some(Action::Finished(job.run(&Arc::default()))),
            (Effect::Save { path, replace: false, .. }, _) if self.saved.iter().any(|(known, _)| *known == path) => {
                return Some(Action::Saved(Err(std::io::ErrorKind::AlreadyExists.into()), path));
            }
            (Effect::Save { path, text, .. }, _) => {
                self.saved.push((path.clone(), text));
                return Some(Action::Saved(Ok(()), path));
            }
            (Effect::Copy(text), _) => self.clipboard = text,
            (Effect::Stop | Effect::StopWatches | Effect::StopSearch, _) => self.stops += 1,
            (Effect::Quit, _) => self.has_quit = true,
            (Effect::Edit { path, line }, _) => self.edited = Some((path, line)),
            (Effect::Follow(_) | Effect::Suspend, _) => {}
        }
        None
    }

    /// Keys as the config spells them, between spaces.
    pub fn keys(&mut self, keys: &str) -> &mut Driver {
        keys.split(' ').fold(self, |driver, key| driver.act(Action::Key(Chord::parse(key).unwrap())))
    }

    /// Types a line and presses Enter.
    pub fn enter(&mut self, line: &str) -> &mut Driver {
        let typed = line.chars().map(|c| Action::Key(Chord::parse(&c.to_string()).unwrap()));
        typed.fold(self, Driver::act).keys("enter")
    }

    /// Steps on until this code is the marked expression.
    pub fn step_to(&mut self, code: &str) -> &mut Driver {
        let found = (0..500).any(|_| self.keys("right").styled(Role::StepExpression) == code);
        assert!(found, "no step marks {code}");
        self
    }

    /// Moves the cursor of the focused pane down to the row with this text.
    pub fn select(&mut self, wanted: &str) -> &mut Driver {
        let is_selected = |line: &str| line.split(['│', '┃']).any(|part| part.contains('›') && part.contains(wanted));
        self.keys("pageup up");
        for _ in 0..200 {
            if self.screen().lines().any(is_selected) {
                return self;
            }
            self.keys("down");
        }
        panic!("no row has {wanted}:\n{}", self.screen());
    }

    pub fn mouse(&mut self, kind: MouseEventKind, column: u16, row: u16) -> &mut Driver {
        self.act(Action::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }))
    }

    /// On the first place in a pane where this text shows.
    pub fn click(&mut self, pane: Pane, wanted: &str) -> &mut Driver {
        let area = Layout::of(&self.app).inner(pane);
        let at = self.find(area, wanted);
        self.mouse(MouseEventKind::Down(MouseButton::Left), at.x, at.y)
    }

    pub fn find(&self, area: Rect, wanted: &str) -> Position {
        let shown = self.text_in(area);
        let found =
            (area.y..).zip(shown.lines()).find_map(|(y, line)| Some((y, text::width(&line[..line.find(wanted)?]))));
        let (y, x) = found.unwrap_or_else(|| panic!("{wanted} is not in:\n{shown}"));
        Position::new(area.x + x as u16, y)
    }

    pub fn buffer(&self) -> Buffer {
        let mut terminal = Terminal::new(TestBackend::new(self.app.area.width, self.app.area.height)).unwrap();
        terminal.draw(|frame| panes::draw(&self.app, frame)).unwrap().buffer.clone()
    }

    fn text_in(&self, area: Rect) -> String {
        let buffer = self.buffer();
        let line = |row: Rect| {
            let mut line = String::new();
            for (column, at) in row.positions().enumerate() {
                if text::width(&line) <= column {
                    line.push_str(buffer[at].symbol());
                }
            }
            line.trim_end().to_owned() + "\n"
        };
        area.rows().map(line).collect()
    }

    pub fn screen(&self) -> String {
        self.text_in(self.app.area)
    }

    /// The text that is drawn in a role's style.
    pub fn styled(&self, role: Role) -> String {
        let style = self.app.look.style(role);
        let has_style = |cell: &&ratatui::buffer::Cell| {
            style.fg.is_none_or(|fg| fg == cell.fg)
                && style.bg.is_none_or(|bg| bg == cell.bg)
                && cell.modifier == style.add_modifier
        };
        self.buffer().content.iter().filter(has_style).map(|cell| cell.symbol()).collect()
    }

    /// Counted from 1, as on screen.
    pub fn step(&self) -> u32 {
        self.app.replay.as_ref().unwrap().step + 1
    }

    /// A pane with its title, and with each run of blanks as one.
    pub fn pane(&self, pane: Pane) -> String {
        let (_, slot) =
            Layout::of(&self.app).panes.into_iter().find(|(shown, _)| *shown == pane).expect("the pane is hidden");
        squeezed(&self.text_in(slot.outer))
    }

    #[track_caller]
    pub fn shows(&mut self, wanted: &str) -> &mut Driver {
        assert!(squeezed(&self.screen()).contains(wanted), "{wanted:?} is not on:\n{}", self.screen());
        self
    }

    #[track_caller]
    pub fn hides(&mut self, unwanted: &str) -> &mut Driver {
        assert!(!squeezed(&self.screen()).contains(unwanted), "{unwanted:?} is on:\n{}", self.screen());
        self
    }

    #[track_caller]
    pub fn shows_in(&mut self, pane: Pane, wanted: &str) -> &mut Driver {
        assert!(self.pane(pane).contains(wanted), "{wanted:?} is not in {pane:?} on:\n{}", self.screen());
        self
    }

    #[track_caller]
    pub fn hides_in(&mut self, pane: Pane, unwanted: &str) -> &mut Driver {
        assert!(!self.pane(pane).contains(unwanted), "{unwanted:?} is in {pane:?} on:\n{}", self.screen());
        self
    }

    #[track_caller]
    pub fn marks(&mut self, code: &str) -> &mut Driver {
        assert_eq!(self.styled(Role::StepExpression), code, "on:\n{}", self.screen());
        self
    }
}

fn squeezed(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
