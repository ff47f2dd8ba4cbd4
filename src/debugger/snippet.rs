//! A snippet that is ready to run, and reading one.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Debugger;
use super::project::Plan;
use crate::runtime::Launch;
use crate::source::{self, Input, InputError, Source};
use crate::syntax::{self, InvalidSyntax, Program};

#[derive(Clone, Debug)]
pub struct Snippet {
    /// The main file.
    pub program: Arc<Program>,
    /// What was done to the input to make it Ruby.
    pub notices: Vec<String>,
    /// The working folder of its runs, from which its files are named. It is empty for the process's own.
    pub root: PathBuf,
    pub(super) launch: Arc<Launch>,
}

#[derive(Clone, Debug)]
pub enum LoadError {
    /// A short message that names the cause.
    Unreadable(String),
    /// With the folder from which the file is named.
    Syntax(InvalidSyntax, PathBuf),
}

impl Debugger {
    /// Reads a file, a folder's tests, or `FILE:LINE`.
    pub fn open(&self, path: &Path) -> Result<Snippet, LoadError> {
        let plan = Plan::of(path)?;
        let main = plan.files.first().map_or(path, PathBuf::as_path);
        self.prepare(source::read_file(&plan.root, main, &syntax::Ruby), plan)
    }

    pub fn open_text(&self, name: &str, bytes: &[u8]) -> Result<Snippet, LoadError> {
        self.prepare(source::read(name, bytes, &syntax::Ruby), Plan::default())
    }

    fn prepare(&self, input: Result<Input, InputError>, mut plan: Plan) -> Result<Snippet, LoadError> {
        let Input { mut source, mut notices } = input.map_err(|error| LoadError::Unreadable(error.to_string()))?;
        if let Some(call) = &self.added_call {
            let line_break = if source.text().ends_with('\n') { "" } else { "\n" };
            source = source.with_text(format!("{}{line_break}{call}\n", source.text()));
            notices.push(format!("line {} is the call that you added; it is not saved", source.line_count()));
        }
        let launch = Arc::new(plan.launch(&source, self)?);
        match Snippet::parse(source) {
            Ok(snippet) => Ok(Snippet { notices, root: plan.root, launch, ..snippet }),
            Err(invalid) => Err(LoadError::Syntax(invalid, plan.root)),
        }
    }
}

impl Snippet {
    pub fn parse(source: Source) -> Result<Snippet, InvalidSyntax> {
        let program = parse(source)?;
        Ok(Snippet { program, notices: Vec::new(), root: PathBuf::new(), launch: Arc::default() })
    }
}

pub(super) fn parse(source: Source) -> Result<Arc<Program>, InvalidSyntax> {
    let source = Arc::new(source);
    syntax::parse(source.clone()).map(Arc::new).map_err(|error| InvalidSyntax { source, error })
}
