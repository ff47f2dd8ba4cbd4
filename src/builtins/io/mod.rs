//! IO and File, the standard streams, and the Kernel functions that use them.

mod printing;

pub use printing::put_lines;

use crate::runtime::{Native, Value, Vm, class};
use crate::trace::Stream;

struct Io(Stream);

impl Native for Io {}

pub fn install(vm: &mut Vm) {
    for (constant, global, stream) in [("STDOUT", "$stdout", Stream::Stdout), ("STDERR", "$stderr", Stream::Stderr)] {
        let io = Value::wrap(class::IO, Io(stream));
        vm.define_global(global, io.clone(), None);
        vm.define(class::OBJECT).constant(constant, io);
    }
    let argv = Value::array(vm.argv().iter().map(|arg| Value::str(arg.as_str())).collect());
    vm.define(class::OBJECT).constant("ARGV", argv);
    vm.define(class::IO).method("flush", 0, crate::builtins::kernel::itself).method("write", 0.., |vm, call| {
        let (stream, mut count) = (call.native::<Io>(vm)?.0, 0);
        for value in call.args {
            let bytes = vm.to_s(value)?.to_vec();
            vm.write(stream, &bytes)?;
            count += bytes.len();
        }
        Ok(count.into())
    });
    printing::install(vm);
}
