//! What every kind of Enumerator has: a way to run, a size, a text, and a place for `next`.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

use super::external::Reader;
use crate::runtime::{Appearance, Call, ClassId, Hash, Native, Piece, Proc, Res, Value, Vm};
use crate::syntax::Sym;
use crate::trace::notation;

pub trait Recipe: Any {
    /// Yields every item to the block. `extra` has any arguments that `each` was given.
    fn run(&self, vm: &mut Vm, extra: &[Value], block: &Proc) -> Res;

    fn size(&self, vm: &mut Vm) -> Res;

    /// Its `inspect`, as an instance of the class of that name.
    fn describe(&self, class: &str) -> Vec<Piece>;

    /// Whether `each` need not run it at all, as after a lazy `take(0)`. CRuby's `with_index` and `with_object` do
    /// not ask, and there `take(0)` lets everything through.
    fn wants_nothing(&self) -> bool {
        false
    }

    /// The objects that `rewind` is passed on to, in order.
    fn sources(&self) -> Vec<Value> {
        Vec::new()
    }
}

pub struct Enumerator {
    /// For the debugger, which cannot ask the class.
    class_name: Option<Sym>,
    recipe: RefCell<Option<Rc<dyn Recipe>>>,
    pub reader: Reader,
}

impl Native for Enumerator {
    fn appearance(&self) -> Appearance {
        let class = self.class_name.map_or("Enumerator", Sym::as_str);
        self.recipe().map_or(Appearance::Plain, |recipe| Appearance::Template(recipe.describe(class)))
    }
}

impl Enumerator {
    fn wrap(vm: &Vm, class: ClassId, recipe: Option<Rc<dyn Recipe>>) -> Value {
        let (class_name, recipe) = (vm.module(class).name, RefCell::new(recipe));
        Value::wrap(class, Enumerator { class_name, recipe, reader: Reader::default() })
    }

    pub fn make(vm: &Vm, class: ClassId, recipe: impl Recipe) -> Value {
        Enumerator::wrap(vm, class, Some(Rc::new(recipe)))
    }

    pub fn allocate(vm: &mut Vm, class: ClassId) -> Res {
        Ok(Enumerator::wrap(vm, class, None))
    }

    /// Gives the receiver, as `initialize` does.
    pub fn initialize(vm: &mut Vm, call: &Call, recipe: Rc<dyn Recipe>) -> Res {
        if call.this.is_frozen() {
            return Err(vm.frozen_error(call.this));
        }
        call.native::<Enumerator>(vm)?.recipe.replace(Some(recipe));
        Ok(call.this.clone())
    }

    pub fn recipe(&self) -> Option<Rc<dyn Recipe>> {
        self.recipe.borrow().clone()
    }
}

pub fn recipe_of(vm: &Vm, enumerator: &Value) -> Res<Rc<dyn Recipe>> {
    enumerator.native().and_then(Enumerator::recipe).ok_or_else(|| {
        let kind = match vm.class_name(enumerator).as_str() {
            "Enumerator::Chain" => "chain",
            "Enumerator::Product" => "product",
            _ => "enumerator",
        };
        vm.argument_error(format!("uninitialized {kind}"))
    })
}

/// The recipe of an Enumerator, if it is of this kind.
pub fn recipe_as<T: Recipe>(enumerator: &Value) -> Option<Rc<T>> {
    (enumerator.native().and_then(Enumerator::recipe)? as Rc<dyn Any>).downcast().ok()
}

pub fn text(text: impl Into<String>) -> Piece {
    Piece::Text(text.into())
}

/// `#<Class: …>`
pub fn enclose(class: &str, inside: impl IntoIterator<Item = Piece>) -> Vec<Piece> {
    std::iter::once(text(format!("#<{class}: "))).chain(inside).chain([text(">")]).collect()
}

/// `name(1, by: 2)`. A last Hash with Symbols for keys is shown as keywords.
pub fn describe_call(name: Sym, args: &[Value]) -> Vec<Piece> {
    let entries = args.last().and_then(Value::as_hash).as_ref().map(Hash::entries).unwrap_or_default();
    let keyword =
        |(key, value): (Value, Value)| Some((format!("{} ", notation::symbol_key(key.as_sym()?.as_str())), value));
    let keywords: Vec<_> = entries.into_iter().map(keyword).collect::<Option<_>>().unwrap_or_default();
    let positional = args[..args.len() - usize::from(!keywords.is_empty())].iter();
    let mut pieces = vec![text(name.as_str())];
    for (index, (label, value)) in positional.map(|arg| (String::new(), arg.clone())).chain(keywords).enumerate() {
        pieces.extend([text(if index == 0 { "(" } else { ", " }), text(label), Piece::Value(value)]);
    }
    pieces.extend((!args.is_empty()).then(|| text(")")));
    pieces
}
