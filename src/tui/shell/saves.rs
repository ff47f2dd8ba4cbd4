//! Saving the pad, and noticing that one of the snippet's files has been saved.

use std::collections::BTreeSet;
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
    pub fn watch(mut paths: Vec<PathBuf>, signals: Sender<Signal>) -> Saves {
        let (stir, stirred) = mpsc::channel();
        paths.retain(|path| path.is_file());
        let (known, touched) = (stamps(&paths), stir.clone());
        _ = std::thread::Builder::new().name("saves".into()).spawn(move || match watcher(&paths, touched) {
            Ok(_watcher) => report(&paths, known, &stirred, &signals),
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
fn watcher(paths: &[PathBuf], touched: Sender<Stir>) -> notify::Result<impl Watcher + use<>> {
    let real = paths.iter().map(|path| path.canonicalize()).collect::<io::Result<Vec<_>>>()?;
    let names: Vec<_> = real.iter().map(|path| path.file_name().map(ToOwned::to_owned)).collect();
    let is_followed = move |path: &PathBuf| names.iter().any(|name| name.as_deref() == path.file_name());
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
        if event.is_ok_and(|event| event.paths.iter().any(&is_followed)) {
            _ = touched.send(Stir::Touched);
        }
    })?;
    for folder in real.iter().filter_map(|path| path.parent()).collect::<BTreeSet<_>>() {
        watcher.watch(folder, RecursiveMode::NonRecursive)?;
    }
    Ok(watcher)
}

/// The first look comes before any event, for a save made while the watcher was being set up.
fn report(paths: &[PathBuf], mut known: Vec<Stamp>, stirred: &Receiver<Stir>, signals: &Sender<Signal>) {
    loop {
        match stirred.recv_timeout(SETTLING) {
            Ok(Stir::Stop) => return,
            Ok(Stir::Touched) => continue,
            Err(_) => {}
        }
        let now = stamps(paths);
        if known != now {
            known = now;
            _ = signals.send(Signal::Action(Action::FileChanged));
        }
        if !matches!(stirred.recv(), Ok(Stir::Touched)) {
            return;
        }
    }
}

fn stamps(paths: &[PathBuf]) -> Vec<Stamp> {
    paths.iter().map(|path| stamp(path)).collect()
}

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}
