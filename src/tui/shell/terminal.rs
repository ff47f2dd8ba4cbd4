//! Taking the terminal over, and giving it back however the interface ends.

use std::io::{self, BufWriter, Stdout};
use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering};

use crossterm::event::{DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture};
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute, queue, style};
use ratatui::Frame;
use ratatui::backend::CrosstermBackend;

static TAKEN: AtomicBool = AtomicBool::new(false);

/// Large enough that a frame reaches the terminal in one write, and so never shows half drawn.
const FRAME_BYTES: usize = 1 << 17;

/// The terminal in raw mode on its alternate screen, until this is dropped.
pub struct Terminal(ratatui::Terminal<CrosstermBackend<BufWriter<Stdout>>>);

impl Terminal {
    pub fn take(mouse: bool) -> io::Result<Terminal> {
        static GUARDED: Once = Once::new();
        GUARDED.call_once(|| {
            give_back_before_a_panic_is_printed();
            #[cfg(unix)]
            give_back_when_terminated();
        });
        // The theme has already answered NO_COLOR, and crossterm's own answer also resets bold and reverse.
        style::force_color_output(true);
        let out = BufWriter::with_capacity(FRAME_BYTES, io::stdout());
        let mut taken = Terminal(ratatui::Terminal::new(CrosstermBackend::new(out))?);
        terminal::enable_raw_mode()?;
        TAKEN.store(true, Ordering::SeqCst);
        queue!(taken.0.backend_mut(), EnterAlternateScreen, Clear(ClearType::All), EnableBracketedPaste)?;
        if mouse {
            queue!(taken.0.backend_mut(), EnableMouseCapture)?;
        }
        Ok(taken)
    }

    pub fn draw(&mut self, paint: impl FnOnce(&mut Frame)) -> io::Result<()> {
        self.0.draw(paint).map(drop)
    }

    pub fn copy(&mut self, text: &str) -> io::Result<()> {
        execute!(self.0.backend_mut(), crossterm::clipboard::CopyToClipboard::to_clipboard_from(text))
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = io::Write::flush(self.0.backend_mut());
        give_back();
    }
}

fn give_back() {
    if TAKEN.swap(false, Ordering::SeqCst) {
        // A terminal that has gone needs no restoring, so errors are dropped.
        _ = execute!(io::stdout(), DisableMouseCapture, DisableBracketedPaste, LeaveAlternateScreen, cursor::Show);
        _ = terminal::disable_raw_mode();
    }
}

/// A panic on a worker is reported inside the interface instead, which stays up with the user's text in it.
fn give_back_before_a_panic_is_printed() {
    let (print, interface) = (std::panic::take_hook(), std::thread::current().id());
    std::panic::set_hook(Box::new(move |panic| {
        if std::thread::current().id() == interface {
            give_back();
        }
        if !TAKEN.load(Ordering::SeqCst) {
            print(panic);
        }
    }));
}

#[cfg(unix)]
fn give_back_when_terminated() {
    use signal_hook::consts::{SIGINT, SIGTERM};

    let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGTERM]) else { return };
    _ = std::thread::Builder::new().name("signals".into()).spawn(move || {
        // An interrupt while the terminal is lent out is meant for the editor.
        for signal in signals.forever().filter(|&signal| signal == SIGTERM || TAKEN.load(Ordering::SeqCst)) {
            let _no_more_frames = io::stdout().lock();
            give_back();
            _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
}

/// Stops the process as Ctrl-Z would outside raw mode, and returns when the shell continues it.
pub fn suspend() {
    #[cfg(unix)]
    let _ = signal_hook::low_level::raise(signal_hook::consts::SIGTSTP);
}

#[cfg(all(test, unix))]
#[path = "../../../tests/terminal/pty.rs"]
mod pty;

#[cfg(all(test, unix))]
mod tests {
    use portable_pty::CommandBuilder;

    use super::Terminal;
    use super::pty::Pty;

    const INSIDE: &str = "FOLDSTEP_TEST_PANICS";

    /// The test runs itself again in a pseudo-terminal, and that copy panics with the terminal taken.
    #[test]
    fn a_panic_is_printed_on_the_restored_terminal() {
        if std::env::var_os(INSIDE).is_some() {
            let mut terminal = Terminal::take(true).unwrap();
            terminal.draw(|frame| frame.render_widget("taken", frame.area())).unwrap();
            crossterm::event::read().unwrap();
            panic!("the message must stay readable");
        }
        let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
        command.args(["--nocapture", "a_panic_is_printed_on_the_restored_terminal"]);
        command.env(INSIDE, "1");
        command.env("RUST_BACKTRACE", "0");
        let mut pty = Pty::spawn(command, 100, 40);
        pty.wait_for("taken");
        assert!(pty.screen().alternate_screen());
        pty.resize(100, 50);
        pty.send("x");
        assert_ne!(pty.ends_restored(), 0);
        assert!(pty.screen().contents().contains("the message must stay readable"));
    }
}
