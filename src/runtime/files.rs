//! The sources that a run has loaded, and the sites of their nodes.

use std::rc::Rc;
use std::sync::Arc;

use super::{Value, Vm, class};
use crate::source::Source;
use crate::syntax::ast::NodeId;
use crate::syntax::{InvalidSyntax, Program, sym};
use crate::trace::{LoadedFile, Site};

/// Sites from here on are in embedded libraries, so one comparison tells whether code is recorded.
pub(super) const LIBRARY_SITES: u32 = 1 << 31;

pub struct File {
    pub program: Arc<Program>,
    base: u32,
    /// What `eval`'s line argument adds to line numbers.
    line_offset: i64,
}

#[derive(Default)]
pub(super) struct Files {
    user: Vec<Rc<File>>,
    library: Vec<Rc<File>>,
    /// The last file that would not parse.
    pub last_invalid: Option<InvalidSyntax>,
}

impl File {
    pub fn site(&self, node: NodeId) -> Site {
        Site(self.base + node.0)
    }

    pub fn line(&self, node: NodeId) -> i64 {
        i64::from(self.program.line(node)) + self.line_offset
    }
}

pub(super) fn is_library(site: Site) -> bool {
    site.0 >= LIBRARY_SITES
}

impl Vm {
    pub(super) fn add_file(&mut self, program: Arc<Program>, library: bool, line_offset: i64) -> Rc<File> {
        let (files, first) = if library { (&mut self.files.library, LIBRARY_SITES) } else { (&mut self.files.user, 0) };
        let base = files.last().map_or(first, |last| last.base + last.program.nodes.len() as u32);
        if !library {
            self.recorder.trace.files.push(LoadedFile { program: program.clone(), base });
        }
        let file = Rc::new(File { program, base, line_offset });
        files.push(file.clone());
        file
    }

    pub(super) fn node_at(&self, site: Site) -> (&File, NodeId) {
        let files = if is_library(site) { &self.files.library } else { &self.files.user };
        let file = &files[files.partition_point(|file| file.base <= site.0) - 1];
        (file, NodeId(site.0 - file.base))
    }

    pub fn file_and_line(&self, site: Site) -> (&str, i64) {
        let (file, node) = self.node_at(site);
        (file.program.source.name(), file.line(node))
    }

    pub fn source_at(&self, site: Site) -> &Arc<Source> {
        &self.node_at(site).0.program.source
    }

    /// `file:line`
    pub fn place(&self, site: Site) -> String {
        let (file, line) = self.file_and_line(site);
        format!("{file}:{line}")
    }

    /// As [`Vm::place`], but for foldstep's own messages, which name a file within the project.
    pub fn shown_place(&self, site: Site) -> String {
        format!("{}:{}", self.source_at(site).label(), self.file_and_line(site).1)
    }

    /// The file whose text caused an exception, if it is a `SyntaxError`.
    pub(super) fn invalid_file(&mut self, exception: &Value) -> Option<InvalidSyntax> {
        let path = exception.ivar(sym!("path")).filter(|_| self.is_a(exception, class::SYNTAX_ERROR))?.as_str()?.text();
        self.files.last_invalid.take().filter(|invalid| invalid.source.name() == path)
    }

    /// The expression that is calling, which may be in a library.
    pub fn call_site(&self) -> Site {
        self.site
    }

    /// The innermost expression of the user's own that is running.
    #[inline]
    pub fn user_site(&self) -> Site {
        let callers = self.stack.iter().rev().map(|activation| activation.site);
        std::iter::once(self.site).chain(callers).find(|&site| !is_library(site)).unwrap_or_default()
    }
}
