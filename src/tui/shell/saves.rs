//! Saving the pad, and noticing that the snippet's file has been saved.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, SystemTime};

use notify::{RecursiveMode, Watcher};

use super::Signal;
use crate::tui::action::Action;

/// An editor's save is several events, and the file may be empty or missing between them.
const SETTLING: Duration = Duration::from_millis(40);

type Stamp = Option<(SystemTime, u64)>;

enum Stir {
    Touched,
    Stop,
}

/// Reads a leading `~` as a shell would.
pub fn with_home(path: PathBuf) -> PathBuf {
    path.strip_prefix("~").ok().and_then(|rest| Some(dirs::home_dir()?.join(rest))).unwrap_or(path)
}

/// Without `replace`, a file that exists is an error.
pub fn write(path: &Path, text: &str, replace: bool) -> io::Result<()> {
    let mut file = if replace { File::create(path) } else { File::create_new(path) }?;
    file.write_all(text.as_bytes())
}

/// Reports saves until it is dropped.
pub struct Saves(Sender<Stir>);

impl Saves {
    /// Returns at once: the system's watcher is slow to set up, so that happens on another thread.
    pub fn watch(path: PathBuf, signals: Sender<Signal>) -> Saves {
        let (stir, stirred) = mpsc::channel();
        let (known, touched) = (stamp(&path), stir.clone());
        _ = std::thread::Builder::new().name("saves".into()).spawn(move || match watcher(&path, touched) {
            Ok(_watcher) => report(&path, known, &stirred, &signals),
            Err(error) => {
                let message = format!("Saves will not be noticed, since the file cannot be watched: {error}");
                _ = signals.send(Signal::Action(Action::Failed(message)));
            }
        });
        Saves(stir)
    }
}

impl Drop for Saves {
    fn drop(&mut self) {
        _ = self.0.send(Stir::Stop);
    }
}

/// Editors replace a file rather than write to it, so it is the folder that is watched.
fn watcher(path: &Path, touched: Sender<Stir>) -> notify::Result<impl Watcher + use<>> {
    let real = path.canonicalize()?;
    let name = real.file_name().map(ToOwned::to_owned);
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
        if event.is_ok_and(|event| event.paths.iter().any(|path| path.file_name() == name.as_deref())) {
            _ = touched.send(Stir::Touched);
        }
    })?;
    watcher.watch(real.parent().unwrap_or(&real), RecursiveMode::NonRecursive)?;
    Ok(watcher)
}

/// The first look comes before any event, for a save made while the watcher was being set up.
fn report(path: &Path, mut known: Stamp, stirred: &Receiver<Stir>, signals: &Sender<Signal>) {
    loop {
        match stirred.recv_timeout(SETTLING) {
            Ok(Stir::Stop) => return,
            Ok(Stir::Touched) => continue,
            Err(_) => {}
        }
        let now = stamp(path);
        if std::mem::replace(&mut known, now) != now {
            _ = signals.send(Signal::Action(Action::FileChanged));
        }
        if !matches!(stirred.recv(), Ok(Stir::Touched)) {
            return;
        }
    }
}

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}
