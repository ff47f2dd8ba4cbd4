//! `list[i] = value` and `tally[key] += 1`: the commonest assignments to a call, whose operands need no list.

use super::call_site::{CallSite, Receiver};
use super::operators::Operator;
use super::{Code, Compiler, Operand};
use crate::runtime::Value;
use crate::syntax::ast::{CallStyle, Kind, NodeId};
use crate::syntax::sym;

pub(super) struct Element {
    receiver: Operand,
    index: Operand,
    reader: CallSite,
    writer: CallSite,
}

impl Compiler<'_> {
    /// The target, if it is an element with one plain index, of something other than `self`.
    pub(super) fn element(&self, target: NodeId) -> Option<Element> {
        let Kind::Call(call) = self.program.kind(target) else { return None };
        if call.style != CallStyle::Index || call.safe || self.receiver_of(call) != Receiver::Explicit {
            return None;
        }
        let ([index], receiver) = (self.plain_arguments(&call.args)?, self.operand(call.receiver?));
        let [reader, writer] =
            [sym!("[]"), sym!("[]=")].map(|name| CallSite::new(self.site(target), name, Receiver::Explicit));
        Some(Element { receiver, index, reader, writer })
    }
}

impl Element {
    pub(super) fn assign(self, value: Operand) -> Code {
        Box::new(move |vm, env| {
            borrow!(this = self.receiver.eval(vm, env));
            let mut args = [Value::NIL; 2];
            self.index.eval_into(vm, env, &mut args[0])?;
            value.eval_into(vm, env, &mut args[1])?;
            borrow!(_dropped = self.writer.call(vm, env, this, &args));
            Ok(args[1].clone())
        })
    }

    pub(super) fn update(self, operator: Operator, right: Operand) -> Code {
        Box::new(move |vm, env| {
            borrow!(this = self.receiver.eval(vm, env));
            let mut args = [Value::NIL; 2];
            self.index.eval_into(vm, env, &mut args[0])?;
            borrow!(old = self.reader.call(vm, env, this, &args[..1]));
            borrow!(new = right.eval(vm, env).and_then(|right| operator.apply(vm, env, old, right)));
            args[1].clone_from(new);
            borrow!(_dropped = self.writer.call(vm, env, this, &args));
            Ok(new.clone())
        })
    }
}
