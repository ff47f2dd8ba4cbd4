//! `Enumerator::Product`: every way of taking one element from each of several collections.

use std::rc::Rc;

use super::chain::{define_compound, each};
use super::recipe::{Enumerator, Recipe, enclose};
use crate::runtime::{Call, Piece, Proc, Res, Value, Vm, class};
use crate::syntax::sym;

pub fn install(vm: &mut Vm) {
    define_compound(vm, "Enumerator::Product").method("each", 0, each).method("initialize", 0.., |vm, call| {
        let product = Product::of(vm, call)?;
        Enumerator::initialize(vm, call, Rc::new(product))
    });
    vm.define(class::ENUMERATOR).class_method("product", 0.., product);
}

fn product(vm: &mut Vm, call: &Call) -> Res {
    let product = Product::of(vm, call)?;
    match call.block {
        Some(block) => product.run(vm, &[], block),
        None => Ok(Enumerator::make(vm, vm.class_named("Enumerator::Product"), product)),
    }
}

#[derive(Clone)]
struct Product(Rc<[Value]>);

impl Product {
    fn of(vm: &mut Vm, call: &Call) -> Res<Product> {
        call.options(vm, [])?;
        Ok(Product(call.positional().into()))
    }

    /// Yields every combination that begins with `chosen`.
    fn complete(&self, vm: &mut Vm, chosen: Vec<Value>, block: &Proc) -> Res {
        let Some(factor) = self.0.get(chosen.len()) else { return vm.yield_one(block, &chosen.into()) };
        let (product, block) = (self.clone(), block.clone());
        let choose =
            Proc::internal(move |vm, item| product.complete(vm, [&chosen[..], &[item.packed()]].concat(), &block));
        vm.send_block(factor, sym!("each_entry"), &[], Some(&choose))
    }
}

impl Recipe for Product {
    fn run(&self, vm: &mut Vm, _: &[Value], block: &Proc) -> Res {
        self.complete(vm, Vec::new(), block).map(|_| Value::NIL)
    }

    fn size(&self, vm: &mut Vm) -> Res {
        let mut sizes = Vec::new();
        for factor in self.0.iter() {
            match vm.try_send(factor, sym!("size"), &[])?.unwrap_or_default() {
                empty @ Value::Int(_, 0) => return Ok(empty),
                size => sizes.push(size),
            }
        }
        if !sizes.iter().all(|size| size.is_integer() || size.as_float() == Some(f64::INFINITY)) {
            return Ok(Value::NIL);
        }
        sizes.into_iter().try_fold(Value::int(1), |total, size| vm.send(&total, sym!("*"), &[size]))
    }

    fn describe(&self, class: &str) -> Vec<Piece> {
        enclose(class, [Piece::Value(self.0.to_vec().into())])
    }

    fn sources(&self) -> Vec<Value> {
        self.0.to_vec()
    }
}
