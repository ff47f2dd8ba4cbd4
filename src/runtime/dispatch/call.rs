//! A call's receiver, arguments and block, and the ways that builtins unpack them.

use crate::runtime::{Array, ClassId, Fields, Flow, Hash, Native, Proc, Res, Str, Value, Vm};
use crate::syntax::Sym;

#[derive(Clone, Copy)]
pub struct Call<'a> {
    pub this: &'a Value,
    /// The name that was called.
    pub name: Sym,
    pub args: &'a [Value],
    pub block: Option<&'a Proc>,
    /// The last argument is a fresh Hash of keywords.
    pub keywords: bool,
}

impl<'a> Call<'a> {
    #[inline(always)]
    pub fn new(this: &'a Value, name: Sym, args: &'a [Value]) -> Call<'a> {
        Call { this, name, args, block: None, keywords: false }
    }

    /// The same arguments and block, for another receiver or method.
    pub fn to(&self, this: &'a Value, name: Sym) -> Call<'a> {
        Call { this, name, ..*self }
    }

    /// The same call without its first `count` arguments.
    pub fn skip(&self, count: usize) -> Call<'a> {
        let args = self.args.get(count..).unwrap_or_default();
        Call { args, keywords: self.keywords && !args.is_empty(), ..*self }
    }

    /// An optional argument. The declared arity is checked first, so a required one is just `args[index]`.
    #[inline]
    pub fn arg(&self, index: usize) -> Option<&'a Value> {
        self.args.get(index)
    }

    /// The arguments without any keywords.
    pub fn positional(&self) -> &'a [Value] {
        &self.args[..self.args.len() - usize::from(self.keywords)]
    }

    pub fn keyword_hash(&self) -> Option<Hash> {
        self.args.last().filter(|_| self.keywords)?.as_hash()
    }

    /// The values of these keywords. Any other keyword is an `ArgumentError`.
    pub fn options<const N: usize>(&self, vm: &mut Vm, names: [&str; N]) -> Res<[Option<Value>; N]> {
        let (mut values, mut unknown) = ([const { None }; N], Vec::new());
        for (key, value) in self.keyword_hash().map(|hash| hash.entries()).unwrap_or_default() {
            match key.as_sym().and_then(|key| names.iter().position(|name| *name == key.as_str())) {
                Some(at) => values[at] = Some(value),
                None => unknown.push(key),
            }
        }
        if unknown.is_empty() { Ok(values) } else { Err(vm.keyword_error("unknown", &unknown)) }
    }

    /// What a block with one parameter's worth of interest makes of its arguments: nil, the one, or an Array.
    #[inline]
    pub fn packed(&self) -> Value {
        match self.args {
            [] => Value::NIL,
            [one] => one.clone(),
            many => Value::array(many.to_vec()),
        }
    }

    /// The block, or a `LocalJumpError`.
    pub fn need_block(&self, vm: &Vm) -> Res<&'a Proc> {
        self.block.ok_or_else(|| vm.no_block_error())
    }

    #[inline]
    pub fn array(&self, vm: &Vm) -> Res<Array> {
        self.this.as_array().ok_or_else(|| self.wrong_receiver(vm))
    }

    #[inline]
    pub fn str(&self, vm: &Vm) -> Res<Str> {
        self.this.as_str().ok_or_else(|| self.wrong_receiver(vm))
    }

    /// The table of a Hash or of a Set.
    #[inline]
    pub fn hash(&self, vm: &Vm) -> Res<Hash> {
        self.this.as_hash().or_else(|| self.this.as_set()).ok_or_else(|| self.wrong_receiver(vm))
    }

    #[inline]
    pub fn fields(&self, vm: &Vm) -> Res<Fields> {
        self.this.as_fields().ok_or_else(|| self.wrong_receiver(vm))
    }

    #[inline]
    pub fn proc(&self, vm: &Vm) -> Res<Proc> {
        self.this.as_proc().ok_or_else(|| self.wrong_receiver(vm))
    }

    pub fn module(&self, vm: &Vm) -> Res<ClassId> {
        self.this.as_module().ok_or_else(|| self.wrong_receiver(vm))
    }

    pub fn native<T: Native>(&self, vm: &Vm) -> Res<&'a T> {
        self.this.native().ok_or_else(|| self.wrong_receiver(vm))
    }

    /// For a receiver that was allocated but not initialized.
    pub fn wrong_receiver(&self, vm: &Vm) -> Flow {
        vm.type_error(format!("uninitialized {}", vm.class_name(self.this)))
    }
}

impl Vm {
    /// "unknown keyword: :a", "missing keywords: :a, :b"
    pub fn keyword_error(&mut self, problem: &str, keys: &[Value]) -> Flow {
        match keys.iter().map(|key| self.inspect(key)).collect::<Res<Vec<String>>>() {
            Ok(keys) => {
                let plural = if keys.len() == 1 { "" } else { "s" };
                self.argument_error(format!("{problem} keyword{plural}: {}", keys.join(", ")))
            }
            Err(flow) => flow,
        }
    }
}
