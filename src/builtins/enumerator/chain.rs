//! `Enumerator::Chain`: several collections, one after another.

use std::cell::Cell;
use std::rc::Rc;

use super::recipe::{Enumerator, Recipe, enclose, recipe_of};
use super::{block_or_enumerator, external, methods};
use crate::runtime::{Call, Definer, MethodBody, Piece, Proc, Res, Value, Visibility, Vm, class};
use crate::syntax::sym;

pub fn install(vm: &mut Vm) {
    define_compound(vm, "Enumerator::Chain")
        .method("initialize", 0.., |vm, call| Enumerator::initialize(vm, call, Rc::new(Chain::new(call.args.to_vec()))))
        .method("each", 0.., each);
    vm.define(class::ENUMERABLE).method("chain", 0.., chain);
    vm.define(class::ENUMERATOR).method("+", 1, chain);
}

/// A class of enumerators that are made of others. Ruby gives these no external iteration.
pub fn define_compound<'vm>(vm: &'vm mut Vm, path: &str) -> Definer<'vm> {
    let mut class = vm.define_class(path, class::ENUMERATOR);
    class
        .method("initialize_copy", 1, methods::initialize_copy)
        .method("size", 0, methods::size)
        .method("inspect", 0, methods::inspect)
        .method("rewind", 0, external::rewind)
        .body(external::METHODS, Visibility::Public, MethodBody::Undefined);
    class
}

/// `each` of such a class, which gives its receiver.
pub fn each(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call);
    recipe_of(vm, call.this)?.run(vm, call.args, block)?;
    Ok(call.this.clone())
}

fn chain(vm: &mut Vm, call: &Call) -> Res {
    let links = [std::slice::from_ref(call.this), call.args].concat();
    let lazy = links.iter().any(|link| vm.is_a(link, class::LAZY));
    let chain = Enumerator::make(vm, vm.class_named("Enumerator::Chain"), Chain::new(links));
    if lazy { vm.send(&chain, sym!("lazy"), &[]) } else { Ok(chain) }
}

struct Chain {
    links: Vec<Value>,
    /// How many of the links have been run since the last `rewind`.
    begun: Cell<usize>,
}

impl Chain {
    fn new(links: Vec<Value>) -> Chain {
        Chain { links, begun: Cell::new(0) }
    }
}

impl Recipe for Chain {
    fn run(&self, vm: &mut Vm, extra: &[Value], block: &Proc) -> Res {
        for (index, link) in self.links.iter().enumerate() {
            self.begun.set(index + 1);
            vm.send_block(link, sym!("each"), extra, Some(block))?;
        }
        Ok(Value::NIL)
    }

    fn size(&self, vm: &mut Vm) -> Res {
        let mut total = Value::int(0);
        for link in &self.links {
            let size = vm.try_send(link, sym!("size"), &[])?.unwrap_or_default();
            if !size.is_integer() {
                return Ok(size);
            }
            total = vm.send(&total, sym!("+"), &[size])?;
        }
        Ok(total)
    }

    fn describe(&self, class: &str) -> Vec<Piece> {
        enclose(class, [Piece::Value(self.links.clone().into())])
    }

    fn sources(&self) -> Vec<Value> {
        self.links[..self.begun.take()].iter().rev().cloned().collect()
    }
}
