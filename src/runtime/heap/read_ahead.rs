//! The objects of a long array are rarely in the cache. Asking for a batch of them at once lets the processor wait
//! for all of them together, where a walk would wait for each in turn.

use std::hint::black_box;

use super::Value;
use super::object::Body;

pub(super) const BATCH: usize = 32;

/// Shorter arrays fit in the cache.
pub(super) const LONG: usize = 1024;

/// Reads the objects among the first [`BATCH`] values.
#[inline(never)]
pub(super) fn objects(values: &[Value]) {
    for object in values.iter().take(BATCH).map_while(Value::as_obj) {
        black_box((object.class(), std::mem::discriminant(object.body())));
    }
}

/// As [`objects`], and then their first fields, which are stored apart.
#[inline(never)]
pub(super) fn fields(values: &[Value]) {
    objects(values);
    for object in values.iter().take(BATCH).map_while(Value::as_obj) {
        black_box(match object.body() {
            Body::Fields(data) => data.values.try_borrow().ok().and_then(|all| all.first().map(Value::is_nil)),
            Body::Plain(ivars) => ivars.try_borrow().ok().and_then(|all| all.first().map(|(_, value)| value.is_nil())),
            _ => None,
        });
    }
}
