//! Libraries that exist and that foldstep lacks. Requiring one does nothing, and using it is the honest stop. Any other
//! name that is not found is Ruby's `LoadError`.

use super::{embedded, gemfile};
use crate::runtime::{Res, SkippedLibrary, Vm};
use crate::syntax::Sym;
use crate::syntax::libraries::{self, Standing};

/// Gems that only change how a test run looks, each with the constants that a test's helper names.
const DECORATIONS: [(&str, &str); 12] = [
    ("minitest/reporters", "Minitest::Reporters"),
    ("minitest/rg", ""),
    ("minitest/color", ""),
    ("minitest/emoji", ""),
    ("minitest/documentation", ""),
    ("minitest/profile", ""),
    ("simplecov", "SimpleCov"),
    ("coveralls", "Coveralls"),
    ("codeclimate-test-reporter", "CodeClimate"),
    ("fuubar", "Fuubar"),
    ("nyan_cat_formatter", "NyanCatFormatter"),
    ("rspec_junit_formatter", "RspecJunitFormatter"),
];

/// Whether the library is a real one. If it is, the run goes on without it.
pub fn skip(vm: &mut Vm, feature: &str) -> Res<bool> {
    let is_named =
        |name: &str| feature.strip_prefix(name).is_some_and(|it| it.is_empty() || it.starts_with(['-', '/']));
    if let Some((name, constant)) = DECORATIONS.iter().find(|(name, _)| is_named(name)) {
        return skip_decoration(vm, name, constant).map(|()| true);
    }
    let library = libraries::named(feature);
    let is_listed = |gem: &gemfile::Gem| is_named(&gem.name) || [gem.feature.as_deref()].contains(&Some(feature));
    if library.is_none() && !gemfile::gems(vm)?.iter().any(is_listed) {
        return Ok(false);
    }
    let names = match library {
        Some(library) => library.names().map(Sym::new).collect(),
        None => vec![Sym::new(&libraries::usual_constant(feature))],
    };
    // A missing part of a built-in library may change how the rest of it behaves.
    if library.is_some_and(|library| library.standing == Standing::BuiltIn) || is_named("rspec") {
        return Err(vm.unsupported(format!("the library {feature}")));
    }
    let is_open = library.is_some_and(|library| library.is_open());
    vm.skipped_libraries.push(SkippedLibrary { feature: feature.into(), names, is_open });
    Ok(true)
}

pub fn skip_decoration(vm: &mut Vm, name: &str, constant: &str) -> Res<()> {
    vm.notice(format!("skipped {name}, which only decorates a test run"));
    if name.starts_with("minitest") {
        embedded::require_embedded(vm, "minitest")?;
    }
    if constant.is_empty() {
        return Ok(());
    }
    let code = format!("{}\nmodule Foldstep; Decoration.named({constant:?}); end", include_str!("decorations.rb"));
    embedded::run(vm, name, &code)
}
