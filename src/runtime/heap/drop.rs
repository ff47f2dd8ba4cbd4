//! Dropping a value nested half a million deep without a native stack to match.

use std::cell::{Cell, RefCell};

use super::ivars::Ivars;
use super::object::{Body, Object};
use crate::runtime::class;

const DEEPEST: u32 = 100;

type Contents = (Body, Option<Box<RefCell<Ivars>>>);

thread_local! {
    static DEPTH: Cell<u32> = const { Cell::new(0) };
    static ANY_DEFERRED: Cell<bool> = const { Cell::new(false) };
    static DEFERRED: RefCell<Vec<Contents>> = const { RefCell::new(Vec::new()) };
}

impl Drop for Object {
    #[inline]
    fn drop(&mut self) {
        if !matches!(self.body, Body::Str(_)) || self.ivars.get().is_some() {
            drop_contents((std::mem::replace(&mut self.body, Body::Module(class::OBJECT)), self.ivars.take()));
        }
    }
}

fn drop_contents(contents: Contents) {
    let depth = DEPTH.get();
    if depth >= DEEPEST {
        ANY_DEFERRED.set(true);
        DEFERRED.with_borrow_mut(|deferred| deferred.push(contents));
        return;
    }
    DEPTH.set(depth + 1);
    drop(contents);
    if depth == 0 && ANY_DEFERRED.get() {
        while let Some(contents) = DEFERRED.with_borrow_mut(Vec::pop) {
            drop(contents);
        }
        ANY_DEFERRED.set(false);
    }
    DEPTH.set(depth);
}
