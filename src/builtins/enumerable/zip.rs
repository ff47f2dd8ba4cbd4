//! `zip`: walking several collections side by side.

use super::each::each;
use super::filter::first_few;
use crate::runtime::{Array, Call, Res, Value, Vm, class};
use crate::syntax::sym;
use crate::trace::NilReason;

pub fn install(vm: &mut Vm) {
    vm.define(class::ENUMERABLE).method("zip", 0.., |vm, call| {
        let companions = Companions::new(vm, call.args)?;
        zip(vm, call, companions)
    });
    vm.define(class::ARRAY).method("zip", 0.., |vm, call| {
        let companions = Companions::taking(vm, call.args, call.array(vm)?.len())?;
        zip(vm, call, companions)
    });
}

fn zip(vm: &mut Vm, call: &Call, companions: Companions) -> Res {
    let block = call.block.cloned();
    let (rows, _) = each(vm, call, (Vec::new(), companions), move |vm, (rows, companions), item| {
        let row = companions.row(vm, item.value())?;
        match &block {
            Some(block) if block.arity() > 1 => drop(vm.call_block(block, &row)?),
            Some(block) => drop(vm.yield_one(block, &row.into())?),
            None => rows.push(Value::array(row)),
        }
        Ok(())
    })?;
    Ok(if call.block.is_some() { Value::NIL } else { rows.into() })
}

/// The arguments of `zip`, and how far it has got in them.
#[derive(Clone)]
pub struct Companions {
    columns: Vec<(Value, Column)>,
    index: usize,
}

#[derive(Clone)]
enum Column {
    Listed(Array),
    Unopened,
    /// An Enumerator, read with `next`.
    Open(Value),
    Exhausted,
}

fn check_each(vm: &mut Vm, argument: &Value) -> Res<()> {
    if vm.responds_to(argument, sym!("each"))? {
        return Ok(());
    }
    Err(vm.type_error(format!("wrong argument type {} (must respond to :each)", vm.class_name(argument))))
}

impl Companions {
    /// Unless all are Arrays, each is read one element at a time, so it may be endless.
    pub fn new(vm: &mut Vm, arguments: &[Value]) -> Res<Companions> {
        let mut columns = Vec::new();
        for argument in arguments {
            let Some(array) = vm.try_to_ary(argument)? else { break };
            columns.push((argument.clone(), Column::Listed(array)));
        }
        if columns.len() < arguments.len() {
            arguments.iter().try_for_each(|argument| check_each(vm, argument))?;
            columns = arguments.iter().map(|argument| (argument.clone(), Column::Unopened)).collect();
        }
        Ok(Companions { columns, index: 0 })
    }

    /// An Array knows its length, and takes that many from each argument at once.
    fn taking(vm: &mut Vm, arguments: &[Value], length: usize) -> Res<Companions> {
        let mut columns = Vec::new();
        for argument in arguments {
            let array = match vm.try_to_ary(argument)? {
                Some(array) => array,
                None if length == 0 => Array::new(Vec::new()),
                None => Array::new(check_each(vm, argument).and_then(|()| first_few(vm, argument, length))?),
            };
            columns.push((argument.clone(), Column::Listed(array)));
        }
        Ok(Companions { columns, index: 0 })
    }

    /// The receiver's element, then the next of each companion.
    pub fn row(&mut self, vm: &mut Vm, element: Value) -> Res<Vec<Value>> {
        let mut row = Vec::with_capacity(self.columns.len() + 1);
        row.push(element);
        for (argument, column) in &mut self.columns {
            let next = column.next(vm, argument, self.index)?;
            row.push(next.unwrap_or_else(|| vm.nil_because(NilReason::RanShort, &[argument])));
        }
        self.index += 1;
        Ok(row)
    }
}

impl Column {
    fn next(&mut self, vm: &mut Vm, argument: &Value, index: usize) -> Res<Option<Value>> {
        match self {
            Column::Listed(array) => Ok(array.get(index)),
            Column::Exhausted => Ok(None),
            Column::Unopened => {
                *self = Column::Open(vm.send(argument, sym!("to_enum"), &[sym!("each").into()])?);
                self.next(vm, argument, index)
            }
            Column::Open(enumerator) => vm.send(enumerator, sym!("next"), &[]).map(Some).or_else(|flow| {
                vm.rescue(flow, class::STOP_ITERATION)?;
                *self = Column::Exhausted;
                Ok(None)
            }),
        }
    }
}
