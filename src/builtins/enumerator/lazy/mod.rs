//! `Enumerator::Lazy`: a pipeline of stages, through which each item goes the whole way before the next starts.

mod stage;
mod stages;

use std::rc::Rc;

use stage::{Stage, StageSize};

use super::generator::yielder;
use super::method_call::{MethodCall, Size, to_enum};
use super::receiver_size;
use super::recipe::{Enumerator, Recipe, enclose};
use crate::runtime::{Call, Method, Piece, Proc, Res, Value, Visibility, Vm, class};
use crate::syntax::{Sym, sym};

/// The methods that Lazy overrides and keeps the eager form of, under a prefix, for `to_enum`.
const OVERRIDDEN: &str = "map collect flat_map collect_concat select find_all filter filter_map reject grep grep_v \
                          zip take take_while drop drop_while uniq with_index";

pub fn install(vm: &mut Vm) {
    for name in OVERRIDDEN.split(' ').map(Sym::new) {
        keep_eager_form(vm, name, eager_name(name), Visibility::Private);
    }
    keep_eager_form(vm, sym!("to_a"), sym!("force"), Visibility::Public);
    vm.define(class::ENUMERABLE).method("lazy", 0, lazy);
    vm.define(class::LAZY)
        .method("initialize", 1..=2, initialize)
        .method("lazy", 0, |_, call| Ok(call.this.clone()))
        .method("eager", 0, eager)
        .method("to_enum enum_for", 0.., lazy_to_enum)
        .method("chunk chunk_while slice_when slice_before slice_after", 0.., lazily);
    stages::install(vm);
}

fn eager_name(name: Sym) -> Sym {
    Sym::new(&format!("_enumerable_{name}"))
}

fn keep_eager_form(vm: &mut Vm, name: Sym, kept_as: Sym, visibility: Visibility) {
    if let Some(method) = vm.find_method(class::ENUMERATOR, name) {
        vm.store_method(class::LAZY, kept_as, Method { visibility, ..Method::clone(&method) });
    }
}

/// The start of a pipeline: the `each` of a collection.
struct Head(MethodCall);

impl Recipe for Head {
    fn run(&self, vm: &mut Vm, extra: &[Value], block: &Proc) -> Res {
        self.0.run(vm, extra, block)
    }

    fn size(&self, vm: &mut Vm) -> Res {
        self.0.size(vm)
    }

    fn describe(&self, class: &str) -> Vec<Piece> {
        enclose(class, [Piece::Value(self.0.receiver.clone())])
    }

    fn sources(&self) -> Vec<Value> {
        self.0.sources()
    }
}

fn lazy(vm: &mut Vm, call: &Call) -> Res {
    Ok(Enumerator::make(vm, class::LAZY, Head(MethodCall::each_of(call.this, Size::Builtin(receiver_size)))))
}

fn eager(vm: &mut Vm, call: &Call) -> Res {
    Ok(Enumerator::make(vm, class::ENUMERATOR, MethodCall::each_of(call.this, Size::Builtin(receiver_size))))
}

fn initialize(vm: &mut Vm, call: &Call) -> Res {
    let block = call.block.cloned().ok_or_else(|| vm.argument_error("tried to call lazy new without a block"))?;
    let size = StageSize::Given(call.arg(1).cloned().map_or(Size::Unknown, Size::Given));
    let stage = Stage::new(&Call::new(&call.args[0], sym!("each"), &[]), size, (), move |vm, (), item, out| {
        let args = [&[yielder(vm, out.consumer())], item.0].concat();
        vm.call_block(&block, &args).map(drop)
    });
    Enumerator::initialize(vm, call, Rc::new(stage))
}

fn lazy_to_enum(vm: &mut Vm, call: &Call) -> Res {
    let mut method_call = to_enum(vm, call)?;
    if OVERRIDDEN.split(' ').any(|name| name == method_call.method.as_str()) {
        method_call.method = eager_name(method_call.method);
    }
    Ok(method_call.into_enumerator(vm))
}

/// What the method gives on an ordinary Enumerator.
fn eagerly(vm: &mut Vm, call: &Call) -> Res {
    let method = vm.instance_method(class::ENUMERATOR, call.name)?;
    vm.invoke(&method, call)
}

fn lazily(vm: &mut Vm, call: &Call) -> Res {
    let enumerator = eagerly(vm, call)?;
    vm.send(&enumerator, sym!("lazy"), &[])
}
