//! The Encoding class and its instances.

use crate::runtime::{Appearance, Call, Encoding, Hash, Native, Res, Str, Value, Vm, class};

/// `Encoding.list`, a word for each: its names, after `!` for a dummy and `~` if it does not extend ASCII.
const CATALOG: &str = include_str!("names.txt");
/// The first three of the catalog.
const SUPPORTED: [Encoding; 3] = [Encoding::Binary, Encoding::Utf8, Encoding::UsAscii];
/// The names that stand for the encoding of the outside world, which here is always UTF-8.
const ENVIRONMENT: [&str; 3] = ["locale", "external", "filesystem"];

#[derive(Clone, Copy)]
struct Entry {
    position: usize,
    word: &'static str,
}

impl Entry {
    fn all() -> impl Iterator<Item = Entry> {
        CATALOG.split_ascii_whitespace().enumerate().map(|(position, word)| Entry { position, word })
    }

    fn named(name: &str) -> Option<Entry> {
        Entry::all().find(|entry| entry.names().any(|known| known.eq_ignore_ascii_case(name)))
    }

    fn supported(self) -> Option<Encoding> {
        SUPPORTED.get(self.position).copied()
    }

    fn own_names(self) -> impl Iterator<Item = &'static str> {
        self.word.trim_start_matches(['!', '~']).split(',')
    }

    fn names(self) -> impl Iterator<Item = &'static str> {
        self.own_names().chain(ENVIRONMENT.into_iter().filter(move |_| self.supported() == Some(Encoding::Utf8)))
    }

    fn name(self) -> &'static str {
        self.own_names().next().unwrap_or_default()
    }

    fn is_dummy(self) -> bool {
        self.word.starts_with('!')
    }

    fn inspect(self) -> String {
        let label = self.supported().map_or(self.name(), super::encoding_label);
        format!("#<Encoding:{label}{}>", if self.is_dummy() { " (dummy)" } else { "" })
    }
}

impl Native for Entry {
    fn appearance(&self) -> Appearance {
        Appearance::Text(self.inspect())
    }
}

#[derive(Default)]
struct Instances(Vec<Value>);

pub fn install(vm: &mut Vm) {
    let encoding = &mut vm.define(class::ENCODING);
    encoding
        .without_new()
        .method("name to_s", 0, |vm, call| Ok(frozen_name(call.native::<Entry>(vm)?.name())))
        .method("names", 0, |vm, call| Ok(Value::array(call.native::<Entry>(vm)?.names().map(frozen_name).collect())))
        .method("inspect", 0, |vm, call| Ok(call.native::<Entry>(vm)?.inspect().into()))
        .method("dummy?", 0, |vm, call| Ok(call.native::<Entry>(vm)?.is_dummy().into()))
        .method("ascii_compatible?", 0, |vm, call| Ok((!call.native::<Entry>(vm)?.word.starts_with(['!', '~'])).into()))
        .class_method("list", 0, |vm, _| Ok(vm.state::<Instances>().0.clone().into()))
        .class_method("name_list", 0, |_, _| {
            Ok(Value::array(Entry::all().flat_map(Entry::names).map(frozen_name).collect()))
        })
        .class_method("aliases", 0, aliases)
        .class_method("find", 1, |vm, call| entry(vm, &call.args[0]).map(|entry| instance(vm, entry.position)))
        .class_method("default_external", 0, |vm, _| Ok(encoding_object(vm, Encoding::Utf8)))
        .class_method("default_internal", 0, |vm, _| Ok(vm.state::<DefaultInternal>().0.clone()))
        .class_method("default_external=", 1, |vm, call| only_utf8(vm, &call.args[0]))
        .class_method("default_internal=", 1, set_default_internal);
    for entry in Entry::all() {
        let instance = Value::wrap(class::ENCODING, entry);
        instance.freeze();
        for name in entry.own_names().flat_map(constant_names) {
            encoding.constant(&name, instance.clone());
        }
        encoding.vm.state::<Instances>().0.push(instance);
    }
}

/// `Shift_JIS` and `SHIFT_JIS`; `EucJP` and `EUCJP`.
fn constant_names(name: &str) -> impl Iterator<Item = String> {
    let mut written = name.replace(['-', '.', ':'], "_");
    let mixed = name.contains(|c: char| c.is_ascii_uppercase()) && name.contains(|c: char| c.is_ascii_lowercase());
    written[..1].make_ascii_uppercase();
    let capitals = name.starts_with(char::is_alphabetic).then(|| written.to_ascii_uppercase());
    mixed.then_some(written).into_iter().chain(capitals)
}

fn frozen_name(name: &str) -> Value {
    let name = Str::new(name.into(), Encoding::UsAscii);
    name.freeze();
    name.into()
}

fn aliases(vm: &mut Vm, _: &Call) -> Res {
    let pairs = |entry: Entry| entry.names().skip(1).map(move |alias| (frozen_name(alias), frozen_name(entry.name())));
    Hash::from_pairs(vm, Entry::all().flat_map(pairs)).map(Value::from)
}

/// Nil or UTF-8. Either way nothing that is read needs converting.
#[derive(Default)]
struct DefaultInternal(Value);

fn set_default_internal(vm: &mut Vm, call: &Call) -> Res {
    let encoding = call.args[0].present().map(|given| only_utf8(vm, given)).transpose()?;
    vm.state::<DefaultInternal>().0 = encoding.into();
    Ok(call.args[0].clone())
}

fn only_utf8(vm: &mut Vm, given: &Value) -> Res {
    match usable(vm, given)? {
        Encoding::Utf8 => Ok(encoding_object(vm, Encoding::Utf8)),
        _ => Err(vm.unsupported("a default encoding other than UTF-8")),
    }
}

fn instance(vm: &mut Vm, position: usize) -> Value {
    vm.state::<Instances>().0.get(position).cloned().into()
}

/// Its place in `Encoding.list`.
pub fn position(encoding: Encoding) -> usize {
    SUPPORTED.iter().take_while(|&&known| known != encoding).count()
}

pub fn encoding_object(vm: &mut Vm, encoding: Encoding) -> Value {
    instance(vm, position(encoding))
}

pub fn name(encoding: Encoding) -> &'static str {
    Entry::all().nth(position(encoding)).map(Entry::name).unwrap_or_default()
}

pub fn is_known(name: &str) -> bool {
    Entry::named(name).is_some()
}

fn entry(vm: &mut Vm, given: &Value) -> Res<Entry> {
    if let Some(entry) = given.native::<Entry>() {
        return Ok(*entry);
    }
    let name = vm.to_str(given)?.text();
    Entry::named(&name).ok_or_else(|| vm.argument_error(format!("unknown encoding name - {name}")))
}

/// The encoding that an Encoding or a name stands for, or the honest stop.
pub fn usable(vm: &mut Vm, given: &Value) -> Res<Encoding> {
    let entry = entry(vm, given)?;
    entry.supported().ok_or_else(|| vm.unsupported(format!("the {} encoding", entry.name())))
}
