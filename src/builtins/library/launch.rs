//! Loading the files that the command line and `.rspec` name, around the main file.

use super::{embedded, loading};
use crate::runtime::{Res, Vm};

pub fn before_main(vm: &mut Vm) -> Res<()> {
    let launch = vm.options().launch.clone();
    launch.load_path.iter().try_for_each(|folder| loading::add_to_load_path(vm, folder))?;
    launch.preloads.iter().try_for_each(|name| call(vm, "require", name))
}

pub fn after_main(vm: &mut Vm) -> Res<()> {
    let launch = vm.options().launch.clone();
    launch.later_files.iter().try_for_each(|path| call(vm, "load", path))
}

/// The call is made from library code, so that no line of the user's seems to make it.
fn call(vm: &mut Vm, function: &str, argument: &str) -> Res<()> {
    let code = format!("{function} '{}'", argument.replace('\\', "\\\\").replace('\'', "\\'"));
    embedded::run(vm, &code, &code)
}
