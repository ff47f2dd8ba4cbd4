//! IO, File and StringIO, the standard streams, and the Kernel functions that use them.

mod argf;
mod disk;
mod file;
mod folder;
mod glob;
mod handle;
mod opening;
mod paths;
mod printing;
mod reading;
mod standard;
mod state;
mod string_io;

pub use disk::{entry, is_written, read_whole};
pub use paths::{absolute, folder_of, path_argument};
pub use printing::{put_lines, show_each};
pub use string_io::install as install_string_io;

use crate::runtime::{Definer, Vm, class};

pub fn install(vm: &mut Vm) {
    define_stream_methods(&mut vm.define(class::IO));
    standard::install(vm);
    printing::install(vm);
    argf::install(vm);
    opening::install(vm);
    file::install(vm);
    folder::install(vm);
    paths::install(vm);
}

/// What IO and StringIO have in common.
fn define_stream_methods(definer: &mut Definer) {
    definer.include(class::ENUMERABLE).allocator(|_, class| Ok(handle::Io::closed(class)));
    state::define(definer);
    reading::define(definer);
    printing::define(definer);
}
