//! The table of built-in libraries. Those written in Ruby are stepped over, as builtins are.

use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{bridge, json};
use crate::builtins::{io, kernel};
use crate::runtime::{Res, Vm};
use crate::source::Source;
use crate::syntax::{Program, Sym};

enum Library {
    Ruby(&'static str),
    Native(fn(&mut Vm)),
    /// Another name for a library.
    Alias(&'static str),
    /// Part of the core, which Ruby counts as loaded from the start.
    Core,
}

fn library(name: &str) -> Option<Library> {
    use Library::{Alias, Core, Native, Ruby};
    Some(match name {
        "set" | "thread" | "fiber" | "enumerator" | "rational" | "complex" | "rubygems" => Core,
        "English" => Ruby(include_str!("english.rb")),
        "benchmark" => Ruby(include_str!("benchmark.rb")),
        "delegate" => Ruby(include_str!("delegate.rb")),
        "forwardable" => Ruby(include_str!("forwardable.rb")),
        "ostruct" => Ruby(include_str!("ostruct.rb")),
        "prime" => Ruby(include_str!("prime.rb")),
        "securerandom" => Ruby(include_str!("securerandom.rb")),
        "singleton" => Ruby(include_str!("singleton.rb")),
        "bundler" => Ruby(include_str!("bundler.rb")),
        "bundler/setup" => Alias("bundler"),
        "date" => Ruby(concat!(include_str!("date/date.rb"), include_str!("date/text.rb"))),
        "time" => Ruby(include_str!("date/time.rb")),
        "yaml" => Ruby(include_str!("yaml.rb")),
        "psych" => Alias("yaml"),
        "json" => Native(json::install),
        "pp" => Native(kernel::install_pp),
        "stringio" => Native(io::install_string_io),
        "minitest" => Ruby(concat!(
            include_str!("minitest/assertions.rb"),
            include_str!("minitest/test.rb"),
            include_str!("minitest/run.rb"),
        )),
        "minitest/spec" => Ruby(include_str!("minitest/spec.rb")),
        "minitest/mock" => Ruby(include_str!("minitest/mock.rb")),
        "minitest/autorun" => Ruby("require 'minitest/spec'; require 'minitest/mock'; Minitest.autorun"),
        "minitest/pride" => Ruby("require 'minitest'; Minitest.pride!"),
        "minitest/test" | "minitest/unit" | "minitest/assertions" | "minitest/hell" => Alias("minitest"),
        "rspec" => Ruby(concat!(
            include_str!("rspec/expectations.rb"),
            include_str!("rspec/matchers.rb"),
            include_str!("rspec/block_matchers.rb"),
            include_str!("rspec/mocks.rb"),
            include_str!("rspec/groups.rb"),
            include_str!("rspec/configuration.rb"),
            include_str!("rspec/selection.rb"),
            include_str!("rspec/run.rb"),
        )),
        "rspec/autorun" | "rspec/core" | "rspec/expectations" | "rspec/mocks" => Alias("rspec"),
        _ => return None,
    })
}

#[derive(Default)]
struct Loaded(FxHashSet<String>);

/// Whether this call loaded it; `None` if no such library is built in.
pub fn require_embedded(vm: &mut Vm, name: &str) -> Res<Option<bool>> {
    let Some(library) = library(name) else { return Ok(None) };
    if !vm.state::<Loaded>().0.insert(name.into()) {
        return Ok(Some(false));
    }
    match library {
        Library::Core => return Ok(Some(false)),
        Library::Alias(other) => return require_embedded(vm, other),
        Library::Native(install) => install(vm),
        Library::Ruby(code) => run(vm, name, code)?,
    }
    Ok(Some(true))
}

/// Parsing takes far longer than running, and a search for a fix runs a library thousands of times.
static PARSED: LazyLock<Mutex<FxHashMap<String, Arc<Program>>>> = LazyLock::new(Mutex::default);

/// Runs library code. A name always stands for the same code.
pub fn run(vm: &mut Vm, name: &str, code: &str) -> Res<()> {
    bridge::install(vm);
    let parsed = || PARSED.lock().unwrap_or_else(PoisonError::into_inner);
    let known = parsed().get(name).cloned();
    let program = known.map_or_else(|| vm.parse_file(Source::new(format!("<library>/{name}.rb"), code)), Ok)?;
    parsed().entry(name.into()).or_insert_with(|| program.clone());
    vm.load(program, true).map(drop)
}

/// Loads what a program may use without a `require`: a part of the core that is written in Ruby, or RSpec, since a
/// spec file is run by `rspec` rather than by `ruby`.
pub fn provide(vm: &mut Vm, name: Sym) -> Res<bool> {
    let has_minitest = vm.state::<Loaded>().0.contains("minitest");
    match name.as_str() {
        "Marshal" => run(vm, "marshal", include_str!("marshal.rb")).map(|()| true),
        "RSpec" | "describe" | "context" | "shared_examples" | "shared_examples_for" | "shared_context" => {
            Ok(require_embedded(vm, "rspec")? == Some(true))
        }
        // The real minitest loads these for itself, and exercises come to rely on that.
        "SimpleDelegator" | "Delegator" | "DelegateClass" if has_minitest => {
            Ok(require_embedded(vm, "delegate")? == Some(true))
        }
        "StringIO" if has_minitest => Ok(require_embedded(vm, "stringio")? == Some(true)),
        _ => Ok(false),
    }
}
