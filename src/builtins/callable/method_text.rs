//! How a Method or an UnboundMethod is written: `#<Method: Shelf(Store)#add(item) shelf.rb:3>`.

use super::method::Found;
use super::parameters::parameter_text;
use crate::builtins::enumerator::inspect_pieces;
use crate::runtime::{Piece, Res, Value, Vm};

pub struct MethodText {
    kind: &'static str,
    /// A singleton method is written with its receiver, and with the object that it inherits the method from.
    objects: Vec<Value>,
    rest: String,
}

impl MethodText {
    pub fn of(vm: &Vm, found: &Found) -> MethodText {
        let (method, name) = (&found.method, found.name);
        let owner = vm.module_name(method.owner);
        let (objects, lead) = match (&found.receiver, &vm.module(method.holder).attached) {
            (None, _) => (Vec::new(), format!("{owner}#")),
            (Some(receiver), Some(attached)) if receiver.same(attached) => (vec![receiver.clone()], ".".into()),
            (Some(receiver), Some(attached)) => (vec![receiver.clone(), attached.clone()], ").".into()),
            (Some(receiver), None) => {
                let class =
                    if receiver.as_module().is_some() { found.shown_class } else { vm.real_class(found.shown_class) };
                let inherited = if class == method.owner { String::new() } else { format!("({owner})") };
                (Vec::new(), format!("{}{inherited}#", vm.module_name(class)))
            }
        };
        let original = if method.name == name { String::new() } else { format!("({})", method.name) };
        let place = method.site().map(|site| format!(" {}", vm.place(site))).unwrap_or_default();
        let rest = format!("{lead}{name}{original}({}){place}>", parameter_text(&method.signature()));
        MethodText { kind: if found.receiver.is_some() { "Method" } else { "UnboundMethod" }, objects, rest }
    }

    pub fn pieces(&self) -> Vec<Piece> {
        let mut pieces = vec![Piece::Text(format!("#<{}: ", self.kind))];
        for (object, lead) in self.objects.iter().zip(["", "("]) {
            pieces.extend([Piece::Text(lead.into()), Piece::Value(object.clone())]);
        }
        pieces.push(Piece::Text(self.rest.clone()));
        pieces
    }

    pub fn inspect(&self, vm: &mut Vm) -> Res {
        Ok(inspect_pieces(vm, self.pieces())?.into())
    }
}
