//! A pasted irb or pry session, which goes on after an error and keeps the last value in `_`.

use super::{Code, Compiler};
use crate::runtime::{Value, Vm};
use crate::syntax::ast::{Call, CallStyle, NodeId};
use crate::syntax::sym;

#[derive(Default)]
struct LastValue(Value);

impl Compiler<'_> {
    pub(super) fn entries(&self, statements: &[NodeId]) -> Code {
        let entries: Vec<Code> = statements.iter().map(|&node| self.statement(node)).collect();
        Box::new(move |vm, env| {
            for entry in &entries {
                match entry(vm, env) {
                    Ok(value) => vm.state::<LastValue>().0 = value,
                    Err(mut flow) => {
                        vm.record_raise(&mut flow);
                        let exception = flow.exception().cloned().unwrap_or_default();
                        vm.report_and_go_on(flow)?;
                        let message = vm.detailed_message(&exception)?;
                        vm.record_failure(&exception, message);
                    }
                }
            }
            Ok(vm.state::<LastValue>().0.clone())
        })
    }

    /// The code for `call`, if it is a transcript's `_`.
    pub(super) fn last_value(&self, call: &Call) -> Option<Code> {
        let applies =
            call.style == CallStyle::Variable && call.name == sym!("_") && self.program.source.is_transcript();
        applies.then(|| Box::new(|vm: &mut Vm, _: &_| Ok(vm.state::<LastValue>().0.clone())) as Code)
    }
}
