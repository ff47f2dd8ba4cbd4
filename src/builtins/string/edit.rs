//! The methods that come in pairs, such as `strip` and `strip!`: one edit serves both.

use std::ops::Range;

use crate::runtime::{Call, Encoding, Res, Str, Value, Vm};
use crate::trace::NilReason;

pub enum Edit {
    Unchanged,
    /// Only these bytes stay.
    Keep(Range<usize>),
    Become(Vec<u8>, Encoding),
}

pub type Editor = fn(&mut Vm, &Str, &Call) -> Res<Edit>;

impl Edit {
    /// `Unchanged` if these are the bytes that it has.
    pub fn to(text: &Str, bytes: Vec<u8>) -> Edit {
        if *text.bytes() == *bytes { Edit::Unchanged } else { Edit::Become(bytes, text.encoding()) }
    }

    /// Whether there was anything to do.
    fn apply(self, vm: &mut Vm, text: &Str) -> Res<bool> {
        match self {
            Edit::Unchanged => return Ok(false),
            Edit::Keep(kept) if kept.len() == text.len() => return Ok(false),
            Edit::Keep(kept) if kept.start == 0 => text.splice(vm, kept.end..usize::MAX, &[])?,
            Edit::Keep(kept) if kept.end == text.len() => text.splice(vm, 0..kept.start, &[])?,
            Edit::Keep(kept) => text.replace(vm, &text.part(kept).bytes())?,
            Edit::Become(bytes, encoding) => {
                text.replace(vm, &bytes)?;
                text.set_encoding(vm, encoding)?;
            }
        }
        Ok(true)
    }
}

#[inline]
pub fn on_copy(vm: &mut Vm, call: &Call, editor: Editor) -> Res {
    let text = call.str(vm)?;
    Ok(Value::from(match editor(vm, &text, call)? {
        Edit::Unchanged => text.copy(),
        Edit::Keep(kept) => text.part(kept),
        Edit::Become(bytes, encoding) => Str::new(bytes, encoding),
    }))
}

/// Gives nil when there was nothing to change.
pub fn in_place(vm: &mut Vm, call: &Call, editor: Editor) -> Res {
    let text = call.str(vm)?;
    text.check_unfrozen(vm)?;
    let changed = editor(vm, &text, call)?.apply(vm, &text)?;
    Ok(if changed { call.this.clone() } else { vm.nil_because(NilReason::Unchanged, &[]) })
}

/// For `reverse!` and the few others that give the string whether or not it changed.
pub fn on_self(vm: &mut Vm, call: &Call, editor: Editor) -> Res {
    let text = call.str(vm)?;
    text.check_unfrozen(vm)?;
    editor(vm, &text, call)?.apply(vm, &text)?;
    Ok(call.this.clone())
}

/// Declares `name` and `name!` from one [`Editor`].
macro_rules! pair {
    ($string:expr, $name:literal, $arity:expr, $editor:expr) => {
        $crate::builtins::string::edit::pair!($string, $name, $arity, $editor, in_place)
    };
    ($string:expr, $name:literal, $arity:expr, $editor:expr, $bang:ident) => {
        $string.method($name, $arity, |vm, call| $crate::builtins::string::edit::on_copy(vm, call, $editor)).method(
            concat!($name, "!"),
            $arity,
            |vm, call| $crate::builtins::string::edit::$bang(vm, call, $editor),
        )
    };
}
pub(super) use pair;
