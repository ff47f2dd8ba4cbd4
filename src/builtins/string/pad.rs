//! Padding a string to a width.

use super::chars::Chars;
use super::common_encoding;
use crate::runtime::{Call, Definer, Res, Str, Vm};

pub fn install(string: &mut Definer) {
    string
        .method("ljust", 1..=2, |vm, call| justify(vm, call, |_| 0))
        .method("rjust", 1..=2, |vm, call| justify(vm, call, |room| room))
        .method("center", 1..=2, |vm, call| justify(vm, call, |room| room / 2));
}

fn push_padding(out: &mut Vec<u8>, pad: &Chars, count: usize) {
    let (whole, extra) = (count / pad.count(), count % pad.count());
    let length = whole * pad.bytes.len() + pad.skip(0, extra).unwrap_or(0);
    out.extend(pad.bytes.iter().cycle().take(length));
}

/// `leading` says how much of the spare room goes in front.
fn justify(vm: &mut Vm, call: &Call, leading: fn(usize) -> usize) -> Res {
    let (text, width) = (call.str(vm)?, vm.to_int(&call.args[0])?);
    let pad = call.arg(1).map_or_else(|| Ok(text.with_bytes(b" ".into())), |pad| vm.to_str(pad))?;
    let encoding = common_encoding(vm, &text, &pad)?;
    if pad.is_empty() {
        return Err(vm.argument_error("zero width padding"));
    }
    let (room, pad) = (usize::try_from(width).unwrap_or(0).saturating_sub(Chars::of(&text).count()), Chars::of(&pad));
    if room == 0 {
        return Ok(text.copy().into());
    }
    let size = room.saturating_mul(pad.bytes.len().div_ceil(pad.count())).saturating_add(text.len());
    vm.reserve(size)?;
    let mut out = Vec::with_capacity(size);
    push_padding(&mut out, &pad, leading(room));
    out.extend_from_slice(&text.bytes());
    push_padding(&mut out, &pad, room - leading(room));
    Ok(Str::new(out, encoding).into())
}
